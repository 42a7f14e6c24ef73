"""Turning our functions' names back into plain ones, where Excel or Calc saved them with a link or a prefix."""

import re

from xlrel.functions.spellings import LITE_PREFIX, our_function
from xlrel.xlsx.calls import formula_holders, unguarded, with_calls
from xlrel.xlsx.formula import STRING
from xlrel.xlsx.package import Element, Package, relationship_id, relationships_part, xml_bytes
from xlrel.xlsx.reading import workbook_part

# A link's number stands before a sheet or "!". In Table[1] it is a column's name.
_LINK = re.compile(rf"{STRING}|(?<![\w\]\[])\[(?P<number>\d+)\](?=[^\[\]\"]*!)")


def plain_formula(formula: str) -> str:
    def plain(name: str, arguments: list[str]) -> str | None:
        if not (function := our_function(name)):
            return None
        return f"{function.name}({','.join(map(unguarded, arguments) if LITE_PREFIX in name else arguments)})"

    return with_calls(formula, plain) if "(" in formula else formula


def _links_in(formula: str) -> set[int]:
    return {int(found["number"]) for found in _LINK.finditer(formula) if found["number"]}


def _renumbered(formula: str, dropped: set[int]) -> str:
    def moved(found: re.Match[str]) -> str:
        number = int(found["number"] or 0)
        return f"[{number - sum(gone < number for gone in dropped)}]" if number else found[0]

    return _LINK.sub(moved, formula)


def _without(root: Element, attribute: str, value: str) -> Element:
    for entry in list(root):
        if entry.get(attribute, "").lower() == value.lower():
            root.remove(entry)
    return root


def _drop_links(package: Package, main: str, root: Element, dropped: set[int]) -> dict[str, bytes | None]:
    listing, types = package.xml(relationships_part(main)), package.xml("[content_types].xml")
    related = package.relationships(main)
    parts: dict[str, bytes | None] = {}
    for links in root.findall("{*}externalReferences"):
        for number, link in list(enumerate(links, 1)):
            if number in dropped:
                part = related[relationship_id(link)].target
                parts[part] = parts[relationships_part(part)] = None
                _without(listing, "Id", relationship_id(link))
                _without(types, "PartName", f"/{part}")
                links.remove(link)
        if not len(links):
            root.remove(links)
    return {**parts, relationships_part(main): xml_bytes(listing), "[content_types].xml": xml_bytes(types)}


def _add_in_links(package: Package, main: str, root: Element) -> set[int]:
    related, found = package.relationships(main), set()
    for number, link in enumerate(root.iterfind("{*}externalReferences/{*}externalReference"), 1):
        targets = package.relationships(related[relationship_id(link)].target).values()
        if any(re.search(r"xlrel[^/]*\.xlam$", each.target, re.IGNORECASE) for each in targets):
            found.add(number)
    return found


def relinked(package: Package) -> Package:
    """The link to the add-in goes too, or Excel would go on asking for the missing file."""
    main = workbook_part(package)
    listed = list(formula_holders(package))
    roots = {part: root for part, root, _ in listed}
    holders = [(part, holder) for part, _, found in listed for holder in found if holder.text]
    plain = [plain_formula(holder.text or "") for _, holder in holders]
    with package.undamaged():
        dropped = _add_in_links(package, main, roots[main]).difference(*map(_links_in, plain))
        parts = _drop_links(package, main, roots[main], dropped) if dropped else {}
    changed = {main} if dropped else set()
    for (part, holder), text in zip(holders, plain):
        if (text := _renumbered(text, dropped) if dropped else text) != holder.text:
            holder.text = text
            changed.add(part)
    return package.edited({**parts, **{part: xml_bytes(roots[part]) for part in changed}})
