"""The service's description of itself, in ZeeRex."""

from urllib.parse import urlsplit

from django.http import HttpRequest

from authority.api.xml_replies import Element, Namespace
from authority.models import Installation

from .indexes import CONTEXT_SETS, INDEXES, RELATIONS, Index
from .parameters import DEFAULT_RECORDS, MARCXML, MAX_RECORDS, MAX_TERMS

ZEEREX = Namespace("http://explain.z3950.org/dtd/2.0/")


def description(request: HttpRequest, version: str) -> Element:
    address = urlsplit(request.build_absolute_uri(request.path))
    server = ZEEREX(
        "serverInfo",
        ZEEREX("host", address.hostname or ""),
        ZEEREX("port", address.port or (443 if request.is_secure() else 80)),
        ZEEREX("database", address.path.lstrip("/")),
        protocol="SRU",
        version=version,
        transport=address.scheme,
    )
    title = ZEEREX("title", f"gndweb {Installation.current().isil}".strip(), primary="true")
    indexes = ZEEREX(
        "indexInfo",
        *(ZEEREX("set", name=name, identifier=uri) for name, uri in CONTEXT_SETS.items()),
        *(_index(name, index) for name, index in INDEXES.items()),
    )
    schemas = (
        ZEEREX("schema", ZEEREX("title", "MARCXML"), name=name, identifier=MARCXML, retrieve="true")
        for name in ("marcxml", "MARC21-xml")
    )
    settings = ZEEREX(
        "configInfo",
        ZEEREX("default", DEFAULT_RECORDS, type="numberOfRecords"),
        ZEEREX("default", "marcxml", type="retrieveSchema"),
        ZEEREX("default", "dnb", type="contextSet"),
        ZEEREX("setting", MAX_RECORDS, type="maximumRecords"),
        ZEEREX("setting", MAX_TERMS, type="maximumTerms"),
        *(ZEEREX("supports", relation, type="relation") for relation in RELATIONS),
        ZEEREX("supports", "*", type="maskingCharacter"),
    )
    parts = (
        server,
        ZEEREX("databaseInfo", title),
        indexes,
        ZEEREX("schemaInfo", *schemas),
        settings,
    )
    return ZEEREX("explain", *parts)


def _index(name: str, index: Index) -> Element:
    names = (qualified.split(".") for qualified in (f"dnb.{name}", *index.aliases))
    return ZEEREX(
        "index",
        ZEEREX("title", index.title),
        *(ZEEREX("map", ZEEREX("name", short, set=context_set)) for context_set, short in names),
        search="true",
        scan="true" if index.types else "false",
        sort="false",
    )
