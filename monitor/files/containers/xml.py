"""Parses untrusted XML, without ever expanding entities."""

from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import errors

from defusedxml import DefusedXmlException, ElementTree

from monitor.files.reading import CutOffFile, UnreadableFile

_ENDS_EARLY = {
    errors.codes[message]
    for message in (
        errors.XML_ERROR_NO_ELEMENTS,
        errors.XML_ERROR_UNCLOSED_TOKEN,
        errors.XML_ERROR_PARTIAL_CHAR,
        errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


def parse_xml(origin: str, content: bytes) -> Element:
    """Returns the root. Tags lose their namespaces, which vary; the root keeps its own in the attribute `namespace`."""
    try:
        root: Element = ElementTree.fromstring(content.lstrip(b" \t\r\n"))
    except DefusedXmlException:
        raise UnreadableFile(
            f"{origin}: the XML declares entities, which are never read. Get the original file."
        ) from None
    except (ParseError, ValueError, LookupError) as error:
        error_type = CutOffFile if getattr(error, "code", None) in _ENDS_EARLY else UnreadableFile
        raise error_type(f"{origin}: the XML is damaged or cut off ({error}). Get the file again.") from None
    root.set("namespace", root.tag[1:].partition("}")[0] if root.tag.startswith("{") else "")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
