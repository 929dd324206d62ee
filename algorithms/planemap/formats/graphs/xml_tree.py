"""XML as a tree whose elements know their lines."""

from typing import NoReturn
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from planemap.errors import InputError
from planemap.formats.limits import require_shallow

PLACE = " place"  # no XML attribute can have this name


def parse_xml(text: str) -> Element:
    """The tree, with each element's line and without namespaces. Entities are refused."""
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    builder, parser, depth = ElementTree.TreeBuilder(), expat.ParserCreate(), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        require_shallow(depth)
        place = f"line {skipped + parser.CurrentLineNumber}"
        builder.start(tag.rpartition(":")[2], attributes | {PLACE: place})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse(*_: object) -> NoReturn:
        raise InputError("XML entities and other declarations are refused, as they may expand")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body, True)
    except InputError as error:
        raise InputError(f"line {skipped + parser.CurrentLineNumber}: {error}") from None
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise InputError(
            f"line {skipped + error.lineno}: the XML is truncated or malformed: {reason}"
        ) from None
    return builder.close()
