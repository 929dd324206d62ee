"""XML as a tree whose elements know their lines."""

from typing import NoReturn
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from planemap.errors import InputError
from planemap.formats.limits import require_shallow

PLACE = " place"  # the attribute for an element's line; no real one can have a space in its name


def parse_xml(text: str) -> Element:
    """Parse XML into a tree without namespace prefixes. Declarations of entities are refused."""
    body = text.lstrip()
    skipped_lines = text.count("\n", 0, len(text) - len(body))
    builder = ElementTree.TreeBuilder()
    parser = expat.ParserCreate()
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        require_shallow(depth)
        place = f"line {skipped_lines + parser.CurrentLineNumber}"
        builder.start(tag.rpartition(":")[2], attributes | {PLACE: place})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse(*_: object) -> NoReturn:
        raise InputError("XML entities and other declarations are refused, as they may expand")

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse
    parser.AttlistDeclHandler = refuse
    parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body, True)
    except InputError as error:
        raise InputError(f"line {skipped_lines + parser.CurrentLineNumber}: {error}") from None
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise InputError(
            f"line {skipped_lines + error.lineno}: the XML is truncated or malformed: {reason}"
        ) from None
    return builder.close()


def required_attribute(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise InputError(f"<{element.tag}> has no {name}")
    return element.attrib[name]
