"""Finds the records in XML of any wrapping, and parses each on its own.

So a damaged record costs only itself, memory stays flat, and no document type is ever read:
entities cannot be defined, let alone resolved.
"""

import codecs
import html
import re
from collections.abc import Iterable, Iterator

from lxml import etree

from ..messages import _, excerpt
from ..record import Record, Subfields
from .base import (
    MAX_RECORD_BYTES,
    MAX_XML_DEPTH,
    FormatError,
    check_field_count,
    composed,
    too_large,
)
from .decoding import Decoder
from .marc.model import LEADER, MarcField, control_field
from .marc.reading import record_from_marc
from .pica.mapping import PICA_TAG, PicaField, record_from_pica, with_occurrence
from .pieces import Piece, broken

_PREFIX = rb"(?:[\w.-]+:)?"
_TOKEN = re.compile(
    rb"<(?:(?P<end>/)?"
    + _PREFIX
    + rb"record(?:\s[^<>]*)?>|(?P<skip>!--|!\[CDATA\[)|(?P<entity>!ENTITY))"
)
_CONTENT = re.compile(rb"<" + _PREFIX + rb"(?:leader|controlfield|datafield|global)[\s>]")
_ESCAPED = re.compile(
    rb"recordData[^<>]*>\s*(?:<!\[CDATA\[(?P<cdata>.*)\]\]>|(?P<text>&lt;[^<]*))", re.DOTALL
)
_DELETED = re.compile(rb"""status=["']deleted["'].*?identifier>(?P<identifier>[^<]*)<""", re.DOTALL)
_SERVICE_ERROR = re.compile(
    rb"""<(?:\w+:)?(?P<name>diagnostics|error(?=\s+code=["'](?!noRecordsMatch)))[^<>]*>"""
    rb"(?P<content>.+?)</(?:\w+:)?(?P=name)>",
    re.DOTALL,
)
_ROOT = re.compile(
    rb"<(?P<tag>" + _PREFIX + rb"(?P<name>[A-Za-z_][\w.-]*))(?:\s[^<>]*?)?(?P<self_closing>/?)>"
)
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)
_NUMBERED_YAZ_LINES = re.compile(rb"<!-- Record [^<>]*-->\s*[0-9]{5}")
_KNOWN_ROOTS = {b"collection", b"record", b"oai-pmh", b"searchretrieveresponse"}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?P<encoding>[\w.-]+)""")
_USED_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]*):[A-Za-z_]", re.ASCII)
_PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
)


def is_xml(head: bytes) -> bool:
    """Whether the file is XML. `yaz-marcdump -p` puts XML's comments into its line format too."""
    start = head.lstrip()
    return start.startswith(b"<") and not _NUMBERED_YAZ_LINES.match(start)


def xml_pieces(head: bytes, blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Piece]:
    decoder.declared = _declared_encoding(head)
    root = _ROOT.search(_COMMENT.sub(b"", head))
    scanner = _Scanner(decoder)
    found = False
    for block in blocks:
        for piece in scanner.feed(block):
            found = True
            yield piece
    if scanner.in_record and _CONTENT.search(scanner.buffer):
        raise FormatError(_("The file is cut off in the middle of a record."), scanner.line)
    if error := _SERVICE_ERROR.search(scanner.buffer):
        pieces = re.split("<[^>]*>", error["content"].decode(errors="replace"))
        text = excerpt(" – ".join(html.unescape(p).strip() for p in pieces if p.strip()), 200)
        raise FormatError(_("The file is a service's error message: %(text)s", text=text))
    if not found and not (root and _is_empty_list(root)):
        raise FormatError(_("The XML holds neither MARC nor PICA records."))
    if (
        root
        and not root["self_closing"]
        and root["name"] != b"record"
        and b"</" + root["tag"] not in scanner.buffer
    ):
        raise FormatError(_("The file is cut off before its end; records may be missing."))


def _is_empty_list(root: re.Match[bytes]) -> bool:
    """Whether a file without records has none. A collection may hold another kind, as Turbomarc does."""
    name = root["name"].lower()
    holds_other_elements = name == b"collection" and _ROOT.search(root.string, root.end())
    return name in _KNOWN_ROOTS and not holds_other_elements


def _declared_encoding(head: bytes) -> str | None:
    if not (declaration := _DECLARED.match(head)):
        return None
    try:
        name = codecs.lookup(declaration["encoding"].decode()).name
        b"<".decode(name, errors="ignore")
    except (LookupError, UnicodeError):
        message = _(
            "The XML declares the unknown encoding %(name)s.", name=declaration["encoding"].decode()
        )
        raise FormatError(message) from None
    # Files that declare Latin-1 are Windows-1252 in practice.
    return None if name.startswith("utf") else {"iso8859-1": "cp1252"}.get(name, name)


class _Scanner:
    """Cuts out the innermost <record> elements; SRU and OAI-PMH wrap each in one of their own."""

    def __init__(self, decoder: Decoder) -> None:
        self.decoder = decoder
        self.buffer = b""
        self.line = 1
        self.in_record = False
        self._searched = 0

    def feed(self, block: bytes) -> Iterator[Piece]:
        buffer = self.buffer + block
        start, position = 0, self._searched
        while token := _TOKEN.search(buffer, position):
            if token["entity"]:
                raise FormatError(_("The XML defines entities. They are never resolved."))
            if token["skip"]:
                end = buffer.find(b"-->" if token["skip"] == b"!--" else b"]]>", token.end())
                if end < 0:
                    position = token.start()
                    break
                position = end
                continue
            position = token.end()
            cut = position if token["end"] else token.start()
            if self.in_record:
                yield from self._pieces(buffer[start:cut], closed=bool(token["end"]))
            elif token["end"] and _CONTENT.search(buffer, start, cut):
                yield broken(FormatError(_("The record has no start tag.")), self.line)
            self.line += buffer.count(b"\n", start, cut)
            start, self.in_record = cut, not token["end"]
        else:
            position = max(position, buffer.rfind(b"<"))
        self.buffer, self._searched = buffer[start:], position - start
        if len(self.buffer) > MAX_RECORD_BYTES:
            if not self.in_record:
                raise FormatError(_("The XML holds neither MARC nor PICA records."), self.line)
            yield broken(too_large(), self.line)
            raise FormatError(_("The rest of the file was not read."), self.line)

    def _pieces(self, data: bytes, *, closed: bool) -> Iterator[Piece]:
        if escaped := b"recordData" in data and _ESCAPED.search(data):
            data = escaped["cdata"] or _unescaped(escaped["text"])
            data = re.sub(rb"<\?xml[^>]*>", b"", data)
        if not _CONTENT.search(data):
            if closed and (deleted := _DELETED.search(data)):
                yield Piece(_deletion, deleted["identifier"].decode(errors="replace"), self.line)
            elif closed:
                yield broken(FormatError(_("The record has no MARC or PICA fields.")), self.line)
            return
        try:
            if not closed:
                raise FormatError(_("The record has no end tag."))
            yield Piece(_parse, (self.decoder.decode(data), self.line), self.line)
        except FormatError as error:
            yield broken(error, self.line)


def _unescaped(data: bytes) -> bytes:
    for name, char in (
        (b"lt", b"<"),
        (b"gt", b">"),
        (b"quot", b'"'),
        (b"apos", b"'"),
        (b"amp", b"&"),
    ):
        data = data.replace(b"&" + name + b";", char)
    return data


def _deletion(identifier: str) -> Record:
    """A deleted record for an OAI-PMH identifier.

    OAI-PMH reports a deletion by a header alone; DNB's identifiers end in the IDN.
    """
    idn = excerpt(identifier.strip().rsplit("/", 1)[-1].rsplit(":", 1)[-1])
    leader = control_field(LEADER, "00000dz  a2200000oc 4500")
    return record_from_marc([leader, control_field("001", idn), control_field("003", "DE-101")])


def _parse(data: tuple[str, int]) -> Record:
    text, line = data
    fields: list[MarcField] = []
    root = _root(text, line)
    if len(root) and _name(root[0]) == "global":
        return record_from_pica(list(_ppxml_fields(root, line)))
    for element in root:
        name = _name(element)
        if name == "datafield":
            tag = element.get("tag", "")
            if occurrence := element.get("occurrence"):
                tag = f"{tag}/{occurrence}"
            indicators = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
            fields.append(MarcField(tag, indicators, _subfields(element, tag, line)))
        elif name in ("leader", "controlfield") and not len(element):
            tag = LEADER if name == "leader" else element.get("tag", "")
            fields.append(control_field(tag, composed(element.text or "")))
        else:
            raise _unexpected(element, line)
    check_field_count(len(fields))
    if any(PICA_TAG.fullmatch(field.tag) for field in fields):
        return record_from_pica([(field.tag, field.subfields) for field in fields])
    return record_from_marc(fields)


def _name(element: etree._Element) -> str:
    _namespace, _brace, name = str(element.tag).rpartition("}")
    return name


def _ppxml_fields(parent: etree._Element, line: int, depth: int = 0) -> Iterator[PicaField]:
    """The fields of PicaPlus-xml, from all of its levels: global, local and copy."""
    for element in parent:
        if _name(element) == "tag":
            tag = with_occurrence(element.get("id", ""), element.get("occ", ""))
            yield tag, _subfields(element, tag, line, name="subf", code_attribute="id")
        elif _name(element) in ("global", "owner", "local", "copy") and depth < 2:
            yield from _ppxml_fields(element, line, depth + 1)
        else:
            raise _unexpected(element, line)


def _root(text: str, line: int) -> etree._Element:
    # The prefixes were declared somewhere outside the record; which namespace they name is moot.
    start = text[: text.find(">")]
    error = None
    for scope in (start, text):
        prefixes = set(_USED_PREFIX.findall(scope)) - {"xml", "xmlns"}
        declarations = "".join(f' xmlns:{prefix}="urn:{prefix}"' for prefix in prefixes)
        try:
            return etree.fromstring(f"<file{declarations}>{text}</file>", _PARSER)[0]
        except etree.XMLSyntaxError as syntax_error:
            error = syntax_error
    assert error is not None
    if "depth" in error.msg:
        raise _too_deep(line)
    reason = excerpt(re.sub(r",? line \d+(, column \d+)?", "", error.msg), 120)
    message = _("The XML is not well-formed: %(reason)s.", reason=reason)
    raise FormatError(message, line + (error.lineno or 1) - 1)


def _subfields(
    field: etree._Element,
    tag: str,
    line: int,
    *,
    name: str = "subfield",
    code_attribute: str = "code",
) -> Subfields:
    subfields = []
    for element in field:
        if len(element) or not str(element.tag).endswith(name):
            raise _unexpected(element[0] if len(element) else element, line)
        code = element.get(code_attribute, "")
        if len(code) != 1:
            message = _("A subfield of field %(tag)s has no code.", tag=excerpt(tag))
            raise FormatError(message, _line_of(element, line))
        subfields.append((code, composed(element.text or "")))
    if (field.text or "").strip() or any((element.tail or "").strip() for element in field):
        message = _("Field %(tag)s has text outside its subfields.", tag=excerpt(tag))
        raise FormatError(message, _line_of(field, line))
    return tuple(subfields)


def _unexpected(element: etree._Element, line: int) -> FormatError:
    if any(len(list(inner.iterancestors())) > MAX_XML_DEPTH for inner in element.iter()):
        return _too_deep(line)
    name = excerpt(_name(element))
    message = _("The element <%(name)s> does not belong here.", name=name)
    return FormatError(message, _line_of(element, line))


def _too_deep(line: int) -> FormatError:
    return FormatError(_("The XML is nested deeper than %(limit)s.", limit=MAX_XML_DEPTH), line)


def _line_of(element: etree._Element, record_line: int) -> int:
    return record_line + (element.sourceline or 1) - 1  # type: ignore[operator]
