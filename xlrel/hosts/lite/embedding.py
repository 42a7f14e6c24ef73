"""Storing main.py in a workbook as xlwings Lite does: in the settings of an Office add-in's task pane."""

import json
import posixpath
from itertools import count
from uuid import NAMESPACE_URL, uuid5
from xml.sax.saxutils import quoteattr

from lxml import etree

from xlrel.errors import Refused
from xlrel.functions import FUNCTIONS
from xlrel.functions.spellings import LITE_PREFIX
from xlrel.hosts.lite.module import MARK, REQUIREMENTS
from xlrel.xlsx.package import Element, Package, relationships_part, xml_bytes

STORE_ID, PYODIDE = "wa200008175", "0.27.7"
_OFFICE, _OPEN_XML = "http://schemas.microsoft.com/office", "http://schemas.openxmlformats.org"
_PANES = f"{_OFFICE}/webextensions/taskpanes/2010/11"
_TYPES = "[content_types].xml"


def _extension(main: str) -> bytes:
    reference = f'<we:reference id="{STORE_ID}" version="1.0.0.0" store="en-US" storeType="OMEX"/>'
    settings = {"main.py": main, "requirements.txt": REQUIREMENTS, "pyodideVersion": PYODIDE}
    properties = "".join(
        f'<we:property name="{name}" value={quoteattr(json.dumps(text))}/>' for name, text in settings.items()
    )
    names = "".join(f"<we:customFunctionIds>{LITE_PREFIX}{name}</we:customFunctionIds>" for name in FUNCTIONS)
    text = (
        f'<we:webextension xmlns:we="{_OFFICE}/webextensions/webextension/2010/11" '
        f'xmlns:a="{_OPEN_XML}/drawingml/2006/main" id="{{{str(uuid5(NAMESPACE_URL, MARK)).upper()}}}">'
        f"{reference}<we:alternateReferences>{reference}</we:alternateReferences>"
        f"<we:properties>{properties}</we:properties><we:bindings/><we:snapshot/><we:extLst>"
        '<a:ext uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}"><we:containsCustomFunctions/></a:ext>'
        '<a:ext uri="{7C84B067-C214-45C3-A712-C9D94CD141B2}">'
        f"<we:customFunctionIdList>{names}</we:customFunctionIdList></a:ext></we:extLst></we:webextension>"
    )
    return xml_bytes(etree.fromstring(text))


def _add(parent: Element, tag: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{etree.QName(parent).namespace}}}{tag}", attributes)


def _relate(package: Package, parts: dict[str, Element], source: str, kind: str, target: str) -> str:
    """Lists a new part, and returns the relationship's id."""
    listing = relationships_part(source)
    empty = etree.fromstring(f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships"/>')
    root = parts[listing] = package.xml(listing) if listing in package else empty
    name = next(f"rId{number}" for number in count(1) if f"rId{number}" not in package.relationships(source))
    path = posixpath.relpath(f"/{target}", posixpath.dirname(f"/{source}"))
    _add(root, "Relationship", Id=name, Type=f"{_OFFICE}/2011/relationships/{kind}", Target=path)
    _add(parts[_TYPES], "Override", PartName=f"/{target}", ContentType=f"application/vnd.ms-office.{kind}+xml")
    return name


def carrying_parts(package: Package, main: str) -> dict[str, bytes | None]:
    (panes, *_) = *package.related("", "webextensiontaskpanes"), "xl/webextensions/taskpanes.xml"
    for part in package.related(panes, "webextension"):
        root = package.xml(part)
        if any(each.get("id", "").lower() == STORE_ID for each in root.iter("{*}reference")):
            code = (each.get("value", "") for each in root.iter("{*}property") if each.get("name", "").endswith(".py"))
            if not all(each.startswith(f'"{MARK}') for each in code):
                raise Refused(
                    "already holds Python code for xlwings Lite, which would be lost; paste main.py beside it"
                )
            return {part: _extension(main)}
    parts = {_TYPES: package.xml(_TYPES)}
    parts[panes] = (
        package.xml(panes) if panes in package else etree.fromstring(f'<wetp:taskpanes xmlns:wetp="{_PANES}"/>')
    )
    if panes not in package:
        _relate(package, parts, "", "webextensiontaskpanes", panes)
    part = next(name for number in count(1) if (name := f"xl/webextensions/webextension{number}.xml") not in package)
    pane = _add(parts[panes], "taskpane", dockstate="right", visibility="0", width="350", row="0")
    link = _relate(package, parts, panes, "webextension", part)
    _add(pane, "webextensionref").set(f"{{{_OPEN_XML}/officeDocument/2006/relationships}}id", link)
    return {part: _extension(main), **{name: xml_bytes(root) for name, root in parts.items()}}
