"""Calculating a whole workbook: arrays that change size, and formulas that cannot be evaluated here."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from xlrel.cells.values import MOST_CELLS, Cell, CellError, Rows
from xlrel.errors import Refused
from xlrel.recalc.evaluator import CIRCULAR, Evaluator, Value, element, size
from xlrel.recalc.translate import Layout, Translation, Translator
from xlrel.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Place, Spot
from xlrel.xlsx.book import Book
from xlrel.xlsx.formula import Unevaluable
from xlrel.xlsx.references import Cells

MOST_PASSES = 50
MOST_RUNS = 50  # of one evaluator, whose memory grows with each
BLOCKED = CellError("#SPILL!", "its answer needs cells that are not empty")


@dataclass
class Calculation:
    book: Book
    inputs: Mapping[Place, Cell]
    arrays: dict[Place, Area]
    values: dict[Place, Cell] = field(default_factory=dict)  # of every calculated cell
    unevaluable: dict[Place, str] = field(default_factory=dict)  # with the reason
    doubtful: dict[Place, Place] = field(default_factory=dict)  # with the unevaluable cell it depends on
    translations: dict[Place, Translation] = field(default_factory=dict)

    def value(self, place: Place) -> Cell:
        return self.values[place] if place in self.values else self.inputs.get(place, self.book.stored(place))

    def rows(self, cells: Cells) -> Rows:
        sheet, (top, left, bottom, right) = cells
        if cells.area.size > MOST_CELLS:  # whole columns or rows end where the sheet does
            spots = [*self.book.sheets[sheet].values, *(place[1:] for place in self.values if place.sheet == sheet)]
            rows, columns = zip((top, left), *(spot for spot in spots if cells.area.holds(*spot)))
            bottom, right = max(rows), max(columns)
        return [[self.value(Place(sheet, r, c)) for c in range(left, right + 1)] for r in range(top, bottom + 1)]

    def cells_of(self, formula: Place) -> Cells:
        return Cells(formula.sheet, self.arrays.get(formula) or Area(*formula[1:], *formula[1:]))


class Calculator:
    """Calculates one workbook, any number of times, with different inputs."""

    def __init__(self, book: Book) -> None:
        self.book = book
        sheets = list(enumerate(book.sheets))
        self.formulas = {Place(n, *spot): formula for n, sheet in sheets for spot, formula in sheet.formulas.items()}
        self.constants: list[dict[Spot, Cell]] = []
        for sheet in book.sheets:
            calculated = sheet.calculated()
            self.constants.append({spot: value for spot, value in sheet.values.items() if spot not in calculated})
        used = [[(1, 1), *sheet.values, *sheet.formulas] for sheet in book.sheets]
        self.ends = [(max(spots)[0], max(column for _, column in spots)) for spots in used]
        self._translations: dict[Place, Translation] = {}
        self._evaluator: Evaluator | None = None
        self._loaded: Calculation | None = None  # what the evaluator holds, if it may be run again

    def __del__(self) -> None:
        if self._evaluator:
            self._evaluator.close()

    def calculate(self, inputs: Mapping[Place, Cell] | None = None) -> Calculation:
        arrays = {place: formula.area for place, formula in self.formulas.items() if formula.area}
        result = Calculation(self.book, inputs or {}, arrays)
        blocked: set[Place] = set()
        for _ in range(MOST_PASSES):
            evaluator = self._evaluate(result, blocked)
            missing = [
                place for place in result.translations if place not in evaluator.answers and place not in blocked
            ]
            # Only the loop itself goes unanswered. What hangs on it is tried again, from its stored values.
            refusals = {place: evaluator.refusals.get(place, CIRCULAR) for place in missing} or evaluator.refusals
            for place in refusals.keys() & result.arrays.keys():
                result.arrays[place] = self.formulas[place].area or result.arrays[place]
            result.unevaluable.update(refusals)
            if not refusals and not self._resize(result, evaluator.answers, blocked):
                self._collect(result, {**evaluator.answers, **dict.fromkeys(blocked, BLOCKED)})
                return result
        raise Refused("has dynamic arrays whose sizes never settle")

    def _layout(self, result: Calculation) -> Layout:
        ends = list(self.ends)
        corners = [Place(place.sheet, area.bottom, area.right) for place, area in result.arrays.items()]
        for sheet, row, column in [*corners, *result.inputs]:
            ends[sheet] = max(ends[sheet][0], row), max(ends[sheet][1], column)
        return Layout(result.arrays, ends)

    def _translate(self, result: Calculation) -> None:
        layout = self._layout(result)
        result.translations = {}
        for place, formula in self.formulas.items():
            if place in result.unevaluable:
                continue
            translation = self._translations.get(place)
            try:
                if translation is None or translation.follows_layout:
                    translation = self._translations[place] = Translator(self.book, layout, place).translate(formula)
                result.translations[place] = translation
            except Unevaluable as error:
                result.unevaluable[place] = str(error)

    def _load(self, result: Calculation, blocked: set[Place]) -> Evaluator:
        if self._evaluator:
            self._evaluator.close()
        self._evaluator = evaluator = Evaluator(self.book)
        for number, constants in enumerate(self.constants):
            given = {place[1:]: value for place, value in result.inputs.items() if place.sheet == number}
            evaluator.put(number, {**constants, **given} if given else constants)
        for place in result.unevaluable:
            stored = self.book.sheets[place.sheet].values
            evaluator.put(place.sheet, {spot: stored.get(spot) for spot in result.cells_of(place).area.spots()})
        for place, translation in result.translations.items():
            if place in blocked:
                evaluator.put(place.sheet, {place[1:]: BLOCKED})
            else:
                evaluator.put_formula(place, translation.text, result.arrays.get(place))
        return evaluator

    def _reload(self, result: Calculation) -> Evaluator | None:
        """The last evaluator with new inputs, if nothing else differs. That saves loading the formulas again."""
        evaluator, before = self._evaluator, self._loaded
        if not evaluator or not before or evaluator.runs >= MOST_RUNS:
            return None
        restored = {place: self.constants[place.sheet].get(place[1:]) for place in before.inputs}
        inputs = {**restored, **result.inputs}
        if None in inputs.values() or (before.translations, before.arrays) != (result.translations, result.arrays):
            return None
        for place, value in inputs.items():
            evaluator.put(place.sheet, {place[1:]: value})
        return evaluator

    def _evaluate(self, result: Calculation, blocked: set[Place]) -> Evaluator:
        self._translate(result)
        # Where a formula chooses what it reads, the order is not known, and it could read an earlier run's answer.
        plain = not (blocked or result.unevaluable or any(each.reads_anywhere for each in result.translations.values()))
        evaluator, self._loaded = (plain and self._reload(result)) or self._load(result, blocked), None
        try:
            evaluator.run()
        except Exception as error:
            raise Refused(f"cannot be calculated here ({error})") from None
        if plain and len(evaluator.answers) == len(result.translations) and not evaluator.refusals:
            self._loaded = Calculation(self.book, result.inputs, dict(result.arrays), translations=result.translations)
        return evaluator

    def _resize(self, result: Calculation, answers: Mapping[Place, Value], blocked: set[Place]) -> bool:
        """Fit dynamic arrays to their answers. True if any changed."""
        wanted = {}
        for place, area in result.arrays.items():
            if self.formulas[place].dynamic and place in answers and size(answers[place]) != (area.height, area.width):
                height, width = size(answers[place])
                wanted[place] = Area(*place[1:], place.row + height - 1, place.column + width - 1)
        result.arrays.update({place: Area(*place[1:], *place[1:]) for place in wanted})
        for place, area in wanted.items():
            if self._has_room(result, place, area):
                result.arrays[place] = area
            else:
                blocked.add(place)
        return bool(wanted)

    def _has_room(self, result: Calculation, place: Place, area: Area) -> bool:
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN or area.size > MOST_CELLS:
            return False
        sheet, constants = self.book.sheets[place.sheet], self.constants[place.sheet]
        others = [other for anchor, other in result.arrays.items() if anchor.sheet == place.sheet and anchor != place]
        spots = (spot for spot in area.spots() if spot != place[1:])
        taken = (
            spot in sheet.formulas or result.inputs.get(Place(place.sheet, *spot), constants.get(spot)) is not None
            for spot in spots
        )
        return area.size == 1 or not (any(map(area.meets, others + sheet.no_spill)) or any(taken))

    def _collect(self, result: Calculation, answers: dict[Place, Value]) -> None:
        result.doubtful = _dependants(result, list(result.unevaluable), or_perhaps=True)
        never_calculated = [place for place in result.unevaluable if self.book.stored(place) is None]
        # With no stored value to start from, a dependant's answer would be invented. It keeps what it has.
        for place in _dependants(result, never_calculated, or_perhaps=False):
            answers.pop(place, None)
            if stored_area := self.formulas[place].area:
                result.arrays[place] = stored_area
        for place in answers.keys() & result.arrays.keys():
            before = self.formulas[place].area or result.arrays[place]
            result.values.update({Place(place.sheet, *spot): None for spot in before.spots()})
        for place, answer in answers.items():
            if area := result.arrays.get(place):
                for row, column in area.spots():
                    result.values[Place(place.sheet, row, column)] = element(answer, row - area.top, column - area.left)
            else:
                result.values[place] = element(answer, 0, 0)


def _dependants(result: Calculation, sources: list[Place], or_perhaps: bool) -> dict[Place, Place]:
    """Every formula that reads one of `sources`, directly or not, with that source. INDIRECT perhaps does."""
    if not sources:
        return {}
    of_cell: dict[Place, list[Place]] = {}
    of_range: dict[Cells, list[Place]] = {}
    for place, translation in result.translations.items():
        for cells in translation.reads:
            if cells.area.size == 1:
                of_cell.setdefault(Place(cells.sheet, *cells.area[:2]), []).append(place)
            else:
                of_range.setdefault(cells, []).append(place)
    found: dict[Place, Place] = {}
    anywhere = [
        place for place, translation in result.translations.items() if translation.reads_anywhere and or_perhaps
    ]
    waiting = [(source, source) for source in sources]
    while waiting:
        place, source = waiting.pop()
        sheet, area = result.cells_of(place)
        readers = [reader for spot in area.spots() for reader in of_cell.pop(Place(sheet, *spot), [])]
        for cells in [cells for cells in of_range if cells.sheet == sheet and cells.area.meets(area)]:
            readers += of_range.pop(cells)
        for reader in readers + anywhere:
            if reader not in found:
                found[reader] = source
                waiting.append((reader, source))
        anywhere = []
    return found
