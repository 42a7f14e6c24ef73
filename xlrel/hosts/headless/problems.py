"""What a user must be told after a calculation: each cell that holds an error or is not fresh, and why."""

from typing import NamedTuple

from xlrel.cells.values import CellError
from xlrel.hosts.headless.addresses import Place
from xlrel.hosts.headless.calculate import Calculation

_PLAIN_REASONS = {
    "#DIV/0!": "it divides by zero",
    "#N/A": "a value that it looks for is not available",
    "#NAME?": "it uses a name that is not defined",
    "#NUM!": "a number in it is out of range",
    "#REF!": "it refers to a cell that does not exist",
    "#VALUE!": "a value in it is of the wrong kind",
}


class Problem(NamedTuple):
    place: Place
    text: str  # to follow the address
    inherited: bool  # the cause lies in another cell


def explained(error: CellError) -> CellError:
    return (
        error if error.reason else CellError(error.code, _PLAIN_REASONS.get(error.code, "its formula gives this error"))
    )


def _source(result: Calculation, formula: Place, code: str, errors: dict[Place, CellError]) -> Place | None:
    """A cell that the formula reads, and that holds the same error."""
    for cells in result.translations[formula].reads:
        few = cells.area.size <= len(errors)
        places = (Place(cells.sheet, *spot) for spot in cells.area.spots()) if few else filter(cells.holds, errors)
        for place in places:
            if place in errors and errors[place].code == code:
                return place
    return None


def problems(result: Calculation) -> list[Problem]:
    """In the order of the sheets, causes before their consequences."""
    book, found = result.book, []
    for place, reason in result.unevaluable.items():
        kept = "it has no stored value" if book.stored(place) is None else "its stored value is kept"
        found.append(Problem(place, f"not calculated: {reason}; {kept}", False))
    for place, source in result.doubtful.items():
        verb = "may depend" if result.translations[place].reads_anywhere else "depends"
        found.append(Problem(place, f"may be stale: it {verb} on {book.label(source)}, which was not calculated", True))
    failing = {place: value for place, value in result.values.items() if type(value) is CellError}
    if failing:
        sheets = enumerate(book.sheets)
        stored = (
            Place(n, *spot) for n, sheet in sheets for spot, value in sheet.values.items() if type(value) is CellError
        )
        errors = {place: value for place in [*stored, *failing] if isinstance(value := result.value(place), CellError)}
        anchors = {
            Place(anchor.sheet, *spot): anchor for anchor, area in result.arrays.items() for spot in area.spots()
        }
        for place, error in failing.items():
            passed_on = not error.reason or error.reason.endswith("mend that first")
            origin = _source(result, anchors.get(place, place), error.code, errors) if passed_on else None
            reason = f"the error comes from {book.label(origin)}" if origin else explained(error).reason
            found.append(Problem(place, f"{error.code}: {reason}", bool(origin)))
    return sorted(found, key=lambda problem: (problem.inherited, problem.place))
