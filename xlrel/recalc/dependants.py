"""Which formulas depend on which cells."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product

from xlrel.xlsx.addresses import Area, Place
from xlrel.xlsx.references import Cells


class Readers:
    """The formulas that read each cell. Each read is handed out once.

    A range is filed in the four tiles at most that it meets, of a grid whose tiles are about its size. So a cell is
    looked up once for each size of range, however many ranges there are.
    """

    def __init__(self, reads: Mapping[Place, Iterable[Cells]]) -> None:
        self._formulas: dict[Cells, list[Place]] = defaultdict(list)
        for place, ranges in reads.items():
            for cells in ranges:
                self._formulas[cells].append(place)
        self._tiles: dict[tuple[int, ...], list[Cells]] = defaultdict(list)
        self._sizes: dict[int, set[tuple[int, int]]] = defaultdict(set)
        for cells in self._formulas:
            sheet, (top, left, bottom, right) = cells
            high, wide = (bottom - top).bit_length(), (right - left).bit_length()
            self._sizes[sheet].add((high, wide))
            for tile in product({top >> high, bottom >> high}, {left >> wide, right >> wide}):
                self._tiles[sheet, high, wide, *tile].append(cells)

    def of(self, sheet: int, area: Area) -> Iterator[Place]:
        for high, wide in self._sizes[sheet]:
            rows = range(area.top >> high, (area.bottom >> high) + 1)
            for tile in product(rows, range(area.left >> wide, (area.right >> wide) + 1)):
                if filed := self._tiles.get((sheet, high, wide, *tile)):
                    for cells in filed:
                        if cells.area.meets(area):
                            yield from self._formulas.pop(cells, ())
                    filed[:] = filter(self._formulas.__contains__, filed)


def dependants(
    sources: Iterable[Place],
    reads: Mapping[Place, Iterable[Cells]],
    cells_of: Callable[[Place], Cells],
    anywhere: Iterable[Place] = (),
) -> dict[Place, Place]:
    """Every formula that reads one of `sources`, directly or not, with that source. `anywhere` may read any cell."""
    waiting = [(source, source) for source in sources]
    if not waiting:
        return {}
    readers, found = Readers(reads), dict.fromkeys(anywhere, waiting[-1][0])
    waiting = [*found.items(), *waiting]
    while waiting:
        place, source = waiting.pop()
        for reader in readers.of(*cells_of(place)):
            if reader not in found:
                found[reader] = source
                waiting.append((reader, source))
    return found
