"""The copy of its points that a chart stores, which is all that a file preview draws."""

import html
from collections.abc import Iterator

from lxml import etree

from xlrel.cells.values import Cell
from xlrel.recalc.calculate import Calculation
from xlrel.xlsx.editing import escaped
from xlrel.xlsx.package import Element, Package, xml_bytes
from xlrel.xlsx.references import cells_meant


def _points(values: list[Cell], words: bool) -> Iterator[str]:
    yield f'<ptCount val="{len(values)}"/>'
    for index, value in enumerate(values):
        if type(value) is float:
            yield f'<pt idx="{index}"><v>{value:.15g}</v></pt>'
        elif words and isinstance(value, str):
            yield f'<pt idx="{index}"><v>{html.escape(escaped(value), quote=False)}</v></pt>'


def _refresh(source: Element, result: Calculation, add: bool) -> None:
    namespace, _, kind = source.tag.removesuffix("Ref")[1:].partition("}")
    cells, cache = cells_meant(result.book, source.findtext("{*}f") or ""), source.find(f"{{*}}{kind}Cache")
    if not cells or min(cells.area.height, cells.area.width) > 1 or (cache is None and not add):
        return
    cache = etree.SubElement(source, f"{{{namespace}}}{kind}Cache") if cache is None else cache
    etree.strip_elements(cache, "{*}ptCount", "{*}pt")
    # Parsing text is several times faster than making each element.
    points = "".join(_points([value for row in result.rows(cells) for value in row], kind == "str"))
    start = len(cache.findall("{*}formatCode"))
    cache[start:start] = list(etree.fromstring(f'<points xmlns="{html.escape(namespace)}">{points}</points>'))


def chart_parts(package: Package, result: Calculation, add: bool = False) -> dict[str, bytes | None]:
    """The charts whose stored points change. With `add`, charts that store none are given them."""
    parts: dict[str, bytes | None] = {}
    for part in package.parts:
        if "/charts/chart" in part and part.endswith(".xml"):
            root = package.xml(part)
            before = xml_bytes(root)
            for source in list(root.iter("{*}numRef", "{*}strRef")):
                _refresh(source, result, add)
            if (after := xml_bytes(root)) != before:
                parts[part] = after
    return parts
