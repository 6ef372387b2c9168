"""What the schemas of SRU 1.1 and 1.2, OAI-PMH 2.0 and MARCXML demand of the elements that we write.

Their own files are no part of the project, so this stands in for them. It lacks the optional
elements that we never write, and does not look into an explain record.
"""

import re
from typing import NamedTuple

from lxml import etree

PREFIXES = {
    "http://www.loc.gov/zing/srw/": "sru",
    "http://www.loc.gov/zing/srw/diagnostic/": "diag",
    "http://explain.z3950.org/dtd/2.0/": "zeerex",
    "http://www.openarchives.org/OAI/2.0/": "oai",
    "http://www.openarchives.org/OAI/2.0/oai_dc/": "oai_dc",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://www.loc.gov/MARC21/slim": "marc",
}
SCHEMA_LOCATION = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"

ANY = ".*"
COUNT = "[0-9]+"
POSITION = "[1-9][0-9]*"
DATE = r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?"
WORD = r"[\w.!~*'()-]+"
SET = f"{WORD}(:{WORD})*"
VERB = "Identify|ListMetadataFormats|ListSets|GetRecord|ListIdentifiers|ListRecords"
ERROR = (
    "badArgument|badResumptionToken|badVerb|cannotDisseminateFormat|idDoesNotExist"
    "|noMetadataFormats|noRecordsMatch|noSetHierarchy"
)


class Shape(NamedTuple):
    """Patterns for an element's children, text and attributes. A missing attribute counts as "".

    A child in the element's own namespace has no prefix.
    """

    children: str = ""
    text: str = r"\s*"
    attributes: dict = {}


def leaves(names, text=ANY):
    return dict.fromkeys(names.split(), Shape(text=text))


SRU = {
    "searchRetrieveResponse": Shape(
        "version numberOfRecords records? nextRecordPosition? diagnostics?"
    ),
    "scanResponse": Shape("version terms? diagnostics?"),
    "explainResponse": Shape("version record diagnostics?"),
    "records": Shape("record+"),
    "record": Shape("recordSchema recordPacking recordData recordPosition?"),
    "recordData": Shape("(marc:record|zeerex:explain)?", ANY),
    "terms": Shape("term+"),
    "term": Shape("value numberOfRecords? displayTerm?"),
    "diagnostics": Shape("diag:diagnostic+"),
    **leaves("version recordSchema recordPacking value displayTerm"),
    **leaves("numberOfRecords", COUNT),
    **leaves("recordPosition nextRecordPosition", POSITION),
}
OAI = {
    "OAI-PMH": Shape(f"responseDate request (error+|{VERB})"),
    "request": Shape(
        text=ANY,
        attributes={
            "verb": f"({VERB})?",
            "identifier": ANY,
            "metadataPrefix": f"({WORD})?",
            "from": f"({DATE})?",
            "until": f"({DATE})?",
            "set": f"({SET})?",
            "resumptionToken": ANY,
        },
    ),
    "error": Shape(text=ANY, attributes={"code": ERROR}),
    "Identify": Shape(
        "repositoryName baseURL protocolVersion adminEmail+ earliestDatestamp deletedRecord"
        " granularity"
    ),
    "ListMetadataFormats": Shape("metadataFormat+"),
    "ListSets": Shape("set+ resumptionToken?"),
    "GetRecord": Shape("record"),
    "ListIdentifiers": Shape("header+ resumptionToken?"),
    "ListRecords": Shape("record+ resumptionToken?"),
    "metadataFormat": Shape("metadataPrefix schema metadataNamespace"),
    "set": Shape("setSpec setName"),
    "record": Shape("header metadata?"),
    "header": Shape("identifier datestamp setSpec*", attributes={"status": "(deleted)?"}),
    "metadata": Shape("marc:record|oai_dc:dc"),
    **leaves("repositoryName baseURL schema metadataNamespace setName identifier resumptionToken"),
    **leaves("responseDate earliestDatestamp datestamp", DATE),
    **leaves("protocolVersion", r"2\.0"),
    **leaves("adminEmail", r"\S+@\S+\.\S+"),
    **leaves("deletedRecord", "no|persistent|transient"),
    **leaves("granularity", "YYYY-MM-DD(Thh:mm:ssZ)?"),
    **leaves("metadataPrefix", WORD),
    **leaves("setSpec", SET),
}
MARC = {
    "record": Shape("leader controlfield* datafield*", attributes={"type": "(Authority)?"}),
    "leader": Shape(text=r"(?i)[\d ]{5}[a-z\d ][a-z\d][a-z\d ]{3}[2 ]{2}[\d ]{5}[a-z\d ]{3}4500"),
    "controlfield": Shape(text=ANY, attributes={"tag": "00[1-9A-Za-z]"}),
    "datafield": Shape(
        "subfield+",
        attributes={"tag": r"(?!00)[\dA-Z]{3}", "ind1": r"[\da-z ]", "ind2": r"[\da-z ]"},
    ),
    "subfield": Shape(text=ANY, attributes={"code": "(?![@|])[!-~]"}),
}
SHAPES = {
    "sru": SRU,
    "diag": {"diagnostic": Shape("uri details? message?"), **leaves("uri details message")},
    "oai": OAI,
    "oai_dc": {"dc": Shape("(dc:title|dc:type|dc:identifier|dc:description)*")},
    "dc": leaves("title type identifier description"),
    "marc": MARC,
}


def departures(element):
    """Where the element and those inside it do not have their shapes."""
    prefix, name = _prefix_and_name(element)
    if prefix == "zeerex":
        return []
    shape = SHAPES.get(prefix, {}).get(name)
    if shape is None:
        return [f"{element.tag} is unknown"]
    children = "".join(
        "<{}:{}>".format(*_prefix_and_name(child)).replace(f"<{prefix}:", "<") for child in element
    )
    order = re.sub(r"[\w:-]+", r"(?:<\g<0>>)", shape.children).replace(" ", "")
    attributes = {*element.attrib, *shape.attributes} - {SCHEMA_LOCATION}
    checks = [
        ("children", order, children),
        ("text", shape.text, element.text or ""),
        *((key, shape.attributes.get(key, "(?!)"), element.get(key, "")) for key in attributes),
    ]
    found = [
        f"{name} has the {part} {value!r}"
        for part, pattern, value in checks
        if not re.fullmatch(pattern, value, re.DOTALL | re.ASCII)
    ]
    return found + [departure for child in element for departure in departures(child)]


def _prefix_and_name(element):
    qualified = etree.QName(element)
    return PREFIXES.get(qualified.namespace), qualified.localname
