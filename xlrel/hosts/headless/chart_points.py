"""The copy of its points that a chart stores, which is all that a file preview draws."""

from lxml import etree

from xlrel.errors import show
from xlrel.hosts.headless.calculate import Calculation
from xlrel.hosts.headless.named_cells import cells_meant, rows_of
from xlrel.hosts.headless.package import Element, Package, xml_bytes
from xlrel.hosts.headless.store import escaped


def _refresh(source: Element, result: Calculation, add: bool) -> None:
    namespace, _, kind = source.tag.removesuffix("Ref").rpartition("}")
    namespace += "}"
    cells, cache = cells_meant(result.book, source.findtext("{*}f") or ""), source.find(f"{{*}}{kind}Cache")
    if not cells or min(cells.area.height, cells.area.width) > 1 or (cache is None and not add):
        return
    cache = etree.SubElement(source, f"{namespace}{kind}Cache") if cache is None else cache
    for old in [*cache.iterfind("{*}ptCount"), *cache.iterfind("{*}pt")]:
        cache.remove(old)
    values = [value for row in rows_of(result, cells) for value in row]
    points = [cache.makeelement(f"{namespace}ptCount", val=str(len(values)))]
    for index, value in enumerate(values):
        if type(value) is float or (kind == "str" and isinstance(value, str)):
            points.append(cache.makeelement(f"{namespace}pt", idx=str(index)))
            etree.SubElement(points[-1], f"{namespace}v").text = (
                escaped(value) if isinstance(value, str) else show(value)
            )
    start = len(cache.findall("{*}formatCode"))
    cache[start:start] = points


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
