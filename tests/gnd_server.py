"""A strict local stand-in for DNB's SRU Record Update, with an SRU search of what it holds.

It follows DNB's documentation and what other clients send, and uses none of gndweb's code.
Where DNB's behaviour is not known, it takes the harshest reading.
"""

import re
import unicodedata
from xml.sax.saxutils import escape

from lxml import etree

TOKEN = "gndweb-test/s3cr<t&pass"
NAMESPACES = {
    "soap": "http://schemas.xmlsoap.org/soap/envelope/",
    "ucp": "http://www.loc.gov/zing/srw/update/",
    "srw": "http://www.loc.gov/zing/srw/",
    "diag": "http://www.loc.gov/zing/srw/diagnostic/",
    "marc": "http://www.loc.gov/MARC21/slim",
}
# Numbers of real records, so that none is invented.
NUMBERS = ("118540238", "118607626", "118584596", "118505602", "118508288")


class RefusalError(Exception):
    """With the number of the standard's diagnostic, and the messages."""


def require(condition, number, message):
    if not condition:
        raise RefusalError(number, message)


def values(record, tag, code=None):
    """The texts of a control field, or of a subfield, in a record without a namespace."""
    subfield = f"/subfield[@code='{code}']" if code else ""
    return [element.text for element in record.xpath(f"*[@tag='{tag}']{subfield}")]


def plain(record):
    return etree.fromstring(re.sub(rb' xmlns(:\w+)?="[^"]*"', b"", etree.tostring(record)))


def reply(status, identifier="", record=None, diagnostics=()):
    prefixes = "".join(f' xmlns:{name}="{uri}"' for name, uri in NAMESPACES.items())
    data = "" if record is None else etree.tostring(record, encoding="unicode")
    notes = "".join(
        f"<diag:diagnostic><diag:uri>info:srw/diagnostic/12/{number}</diag:uri>"
        "<diag:details>Cataloguing/validation error.</diag:details>"
        f"<diag:message>{escape(message)}</diag:message></diag:diagnostic>"
        for number, message in diagnostics
    )
    return (
        f"<soap:Envelope{prefixes}><soap:Body><ucp:updateResponse><srw:version>1.0</srw:version>"
        f"<ucp:operationStatus>{status}</ucp:operationStatus>"
        f"<ucp:recordIdentifier>{identifier}</ucp:recordIdentifier>"
        f"<srw:record><srw:recordData>{data}</srw:recordData></srw:record>"
        f"<srw:diagnostics>{notes}</srw:diagnostics></ucp:updateResponse></soap:Body></soap:Envelope>"
    ).encode()


class GndServer:
    """`records` are by GND number. `validate` gives the messages that refuse a record."""

    def __init__(self):
        self.records = {}
        self.writes = []
        self.validate = lambda record: []
        self._numbers = iter(NUMBERS)
        self._clock = iter(range(20260301100000, 20260301100060))

    def hold(self, marcxml):
        """Takes a record as though another library had written it."""
        record = plain(etree.fromstring(marcxml.encode())[0])
        self.records[self._gnd_number(record)] = record

    def answer(self, request):
        if "body" not in request:
            return self._search(request["query"])
        try:
            return self._update(request)
        except RefusalError as refusal:
            number, *messages = refusal.args
            notes = [(number, text) for text in (*messages, "TRACE at line 1", *messages)]
            return reply("fail", diagnostics=notes)

    def _update(self, request):
        require(request["Content-Type"].startswith("text/xml"), 12, "content type")
        require("SOAPAction" not in request and "Authorization" not in request, 12, "headers")
        envelope = etree.fromstring(request["body"])

        def text(path):
            return envelope.findtext(f"soap:Body/ucp:updateRequest/{path}", None, NAMESPACES)

        token = text("srw:extraRequestData/authenticationToken")
        require(token == TOKEN, 53, f"Login {token} is not authorised")
        require(len(envelope) == len(envelope[0]) == 1, 12, "one body with one request")
        action = text("ucp:action").removeprefix("info:srw/action/1/")
        require(action in ("create", "replace"), 12, "action")
        order = [etree.QName(child).localname for child in envelope[0][0]]
        identifier = ["recordIdentifier"] if action == "replace" else []
        require(
            order == ["version", "action", *identifier, "record", "extraRequestData"], 12, "order"
        )
        require(text("srw:version") == "1.0", 12, "version")
        require(text("srw:record/srw:recordPacking") == "xml", 12, "packing")
        require(text("srw:record/srw:recordSchema") == "MARC21-xml", 30, "schema")
        sent = envelope.findall(".//srw:recordData/marc:record[@type='Authority']", NAMESPACES)
        require(len(sent) == 1, 9, "one authority record")
        record = plain(sent[0])
        self._check(record)
        number = (
            self._replaced(record, text("ucp:recordIdentifier"))
            if identifier
            else self._mint(record)
        )
        for old in record.xpath("*[@tag='005']"):
            record.remove(old)
        record.insert(
            1, etree.fromstring(f'<controlfield tag="005">{next(self._clock)}.0</controlfield>')
        )
        [source] = record.xpath("*[@tag='040']")
        etree.SubElement(source, "subfield", code="d").text = "1250"
        self.records[number] = record
        self.writes.append((action, number))
        return reply("success", f"ppn:{values(record, '001')[0]}", record)

    def _check(self, record):
        content = "".join(record.itertext())
        require(unicodedata.is_normalized("NFD", content), 12, "not decomposed")
        require("LOK-" not in content, 22, "a local identifier")
        require(len(record.findtext("leader")) == 24, 12, "leader")
        require([len(data) for data in values(record, "008")] == [40], 12, "008")
        require(
            any(text.startswith("r:") for text in values(record, "040", "9")), 9, "903 $r fehlt"
        )
        known = {number for held in self.records.values() for number in values(held, "035", "a")}
        for field in record.xpath("datafield[starts-with(@tag, '5') or @tag='682']"):
            numbers = {item.text for item in field.xpath("subfield[@code='0']")}
            require(not numbers or numbers & known, 50, f"Feld {field.get('tag')}: Ziel unbekannt")
        if messages := self.validate(record):
            raise RefusalError(12, *messages)

    def _mint(self, record):
        require(not record.xpath("*[@tag='001' or @tag='005' or @tag='035']"), 12, "not new")
        number = next(self._numbers)
        added = etree.fromstring(
            f'<r><controlfield tag="001">{number}</controlfield>'
            '<controlfield tag="003">DE-101</controlfield>'
            + "".join(
                f'<datafield tag="035" ind1=" " ind2=" "><subfield code="a">({agency}){number}'
                "</subfield></datafield>"
                for agency in ("DE-101", "DE-588")
            )
            + "</r>"
        )
        record[1:1] = list(added)
        return number

    def _replaced(self, record, identifier):
        number = identifier.removeprefix("gnd:gnd")
        require(identifier.startswith("gnd:gnd") and number in self.records, 50, "not found")
        require(self._gnd_number(record) == number, 22, "another record")
        require(
            values(record, "005") == values(self.records[number], "005"), 55, "Version veraltet"
        )
        return number

    def _gnd_number(self, record):
        numbers = [text for text in values(record, "035", "a") if text.startswith("(DE-588)")]
        return numbers[0].removeprefix("(DE-588)") if numbers else ""

    def _search(self, query):
        terms = re.findall(r'"([^"]+)"', unicodedata.normalize("NFD", query))
        texts = [etree.tostring(record, encoding="unicode") for record in self.records.values()]
        hits = [text for text in texts if all(term in text for term in terms)]
        body = "".join(f"<record><recordData>{hit}</recordData></record>" for hit in hits)
        return (
            f"<searchRetrieveResponse><numberOfRecords>{len(hits)}</numberOfRecords>"
            f"<records>{body}</records></searchRetrieveResponse>"
        ).encode()
