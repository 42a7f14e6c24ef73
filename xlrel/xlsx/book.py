"""What a workbook holds: cells, names and tables."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from xlrel.cells.values import Cell
from xlrel.xlsx.addresses import Area, Place, Spot, address, sheet_label

MOST_ARRAY_CELLS = 5_000_000


class Formula(NamedTuple):
    text: str
    shift: Spot = (0, 0)  # from the cell where a shared formula is written out
    area: Area | None = None  # what an array formula fills
    dynamic: bool = False  # the area follows the answer's size
    data_table: bool = False


@dataclass
class Sheet:
    name: str
    part: str = ""
    hidden: bool = False
    values: dict[Spot, Cell] = field(default_factory=dict)  # as stored, for formulas too
    formulas: dict[Spot, Formula] = field(default_factory=dict)
    dates: set[Spot] = field(default_factory=set)  # cells formatted as dates
    hidden_rows: set[int] = field(default_factory=set)
    no_spill: list[Area] = field(default_factory=list)  # merged cells and tables

    def calculated(self) -> set[Spot]:
        """Formula cells, and the cells that their arrays fill."""
        areas = (formula.area for formula in self.formulas.values() if formula.area)
        return {*self.formulas, *(spot for area in areas for spot in area.spots())}


class Table(NamedTuple):
    sheet: int
    area: Area
    header_rows: int
    totals_rows: int
    columns: list[str]


class DefinedName(NamedTuple):
    name: str
    formula: str
    sheet: int | None  # where it holds, or None for the whole workbook


@dataclass
class Book:
    sheets: list[Sheet]
    names: dict[tuple[int | None, str], DefinedName] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    from_1904: bool = False
    rounds_as_shown: bool = False
    asks_to_be_calculated: bool = False  # its stored values may be old, or mere placeholders
    date_styles: set[str] = field(default_factory=set)

    def sheet_number(self, name: str) -> int | None:
        return next((number for number, sheet in enumerate(self.sheets) if sheet.name.lower() == name.lower()), None)

    def defined(self, name: str, sheet: int | None) -> DefinedName | None:
        return self.names.get((sheet, name.lower())) or self.names.get((None, name.lower()))

    def label(self, place: Place) -> str:
        return f"{sheet_label(self.sheets[place.sheet].name)}!{address(place.row, place.column)}"

    def stored(self, place: Place) -> Cell:
        return self.sheets[place.sheet].values.get(place[1:])

    def date_text(self, serial: float) -> str:
        moment = datetime(2000, 1, 1) + timedelta(seconds=round((serial - self.serial(date(2000, 1, 1))) * 86400))
        return moment.isoformat(" ").removesuffix(" 00:00:00")

    def serial(self, moment: date | time | timedelta) -> float:
        """The number that a cell holds for a date or time."""
        day = timedelta(days=1)
        if isinstance(moment, timedelta):
            return moment / day
        if isinstance(moment, time):
            return (datetime.combine(date.min, moment.replace(tzinfo=None)) - datetime.min) / day
        moment = moment.replace(tzinfo=None) if isinstance(moment, datetime) else datetime.combine(moment, time())
        days = (moment - (datetime(1904, 1, 1) if self.from_1904 else datetime(1899, 12, 30))) / day
        return days - 1 if days < 61 and not self.from_1904 else days  # Excel counts 29 February 1900
