"""Answers explain, searchRetrieve and scan."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from lxml import etree

from authority.api.access import endpoint
from authority.api.xml_replies import Element, Namespace, marc_element, served_records, xml_reply
from authority.lookup.filters.matches import NotIndexedError, TooSlowError, matches
from authority.lookup.filters.scan import ScanTerm, terms_around
from authority.models import User, write_options

from . import cql
from .diagnostics import DiagnosticError, Problem
from .explain import ZEEREX, description
from .indexes import criterion_of, index_of, plain_term
from .parameters import MARCXML, MAX_RECORDS, MAX_TERMS, SOAP_NAMESPACE, SruRequest

_SRU = Namespace("http://www.loc.gov/zing/srw/")
_DIAGNOSTIC = Namespace("http://www.loc.gov/zing/srw/diagnostic/", "diag")
_SOAP = Namespace(SOAP_NAMESPACE, "SOAP-ENV")


@endpoint("GET", "POST")
def service(request: HttpRequest, user: User | None) -> HttpResponse:
    asked = SruRequest(request)
    try:
        content = _answer(request, user, asked)
    except DiagnosticError as error:
        # The schema demands these parts even of a refusal.
        content = [_SRU("numberOfRecords", 0)] if asked.operation == "searchRetrieve" else []
        if asked.operation == "explain":
            content.append(_explain_record(request, asked.version, "xml"))
        content.append(_diagnostics(error))
    root = _SRU(f"{asked.operation}Response", _SRU("version", asked.version), *content)
    return xml_reply(_SOAP("Envelope", _SOAP("Body", root)) if asked.is_soap else root)


def _answer(request: HttpRequest, user: User | None, asked: SruRequest) -> list[Element]:
    values = asked.checked()
    try:
        if asked.operation == "searchRetrieve":
            return _search(values, user)
        if asked.operation == "scan":
            return _scan(values)
    except NotIndexedError:
        problem = Problem.SYSTEM_TEMPORARILY_UNAVAILABLE
        raise DiagnosticError(problem, "The index is being built.") from None
    except TooSlowError:
        problem = Problem.TOO_MANY_MATCHING_RECORDS
        raise DiagnosticError(problem, "The search takes too long. Narrow it.") from None
    return [_explain_record(request, asked.version, values["recordPacking"])]


def _explain_record(request: HttpRequest, version: str, packing: str) -> Element:
    return _record(ZEEREX.uri, packing, description(request, version))


def _search(values: dict[str, Any], user: User | None) -> list[Element]:
    start, wanted = values["startRecord"], min(values["maximumRecords"], MAX_RECORDS)
    found = matches(criterion_of(cql.parse(values["query"])), start - 1, wanted)
    content = [_SRU("numberOfRecords", found.total)]
    if start > max(found.total, 1) and wanted:
        error = DiagnosticError(Problem.FIRST_RECORD_POSITION_OUT_OF_RANGE, start)
        return [*content, _diagnostics(error)]
    if not found.rows:
        return content
    options = write_options()
    records = _SRU("records")
    for position, record in enumerate(served_records(found.rows, user).values(), start):
        element = _record(MARCXML, values["recordPacking"], marc_element(record, options))
        element.append(_SRU("recordPosition", position))
        records.append(element)
    content.append(records)
    if (following := start + len(found.rows)) <= found.total:
        content.append(_SRU("nextRecordPosition", following))
    return content


def _record(schema: str, packing: str, data: Element) -> Element:
    packed = data if packing == "xml" else etree.tostring(data, encoding="unicode")
    return _SRU(
        "record",
        _SRU("recordSchema", schema),
        _SRU("recordPacking", packing),
        _SRU("recordData", packed),
    )


def _scan(values: dict[str, Any]) -> list[Element]:
    clause, position, most = (
        cql.parse(values["scanClause"]),
        values["responsePosition"],
        values["maximumTerms"],
    )
    if not isinstance(clause, cql.Clause):
        raise DiagnosticError(Problem.QUERY_SYNTAX_ERROR, "A scan takes one clause.")
    types, start = index_of(clause).types, plain_term(clause)
    if not types:
        raise DiagnosticError(Problem.UNSUPPORTED_INDEX, f"{clause.index_name} cannot be scanned.")
    if "*" in start:
        raise DiagnosticError(Problem.MASKING_CHARACTER_NOT_SUPPORTED, "*")
    if most > MAX_TERMS:
        raise DiagnosticError(Problem.TOO_MANY_TERMS_REQUESTED, MAX_TERMS)
    if not 0 <= position <= most + 1:
        raise DiagnosticError(Problem.RESPONSE_POSITION_OUT_OF_RANGE, position)
    terms = terms_around(start, types, position, most)
    return [_SRU("terms", *map(_term, terms))] if terms else []


def _term(term: ScanTerm) -> Element:
    return _SRU(
        "term",
        _SRU("value", term.value),
        _SRU("numberOfRecords", term.records),
        _SRU("displayTerm", term.text),
    )


def _diagnostics(error: DiagnosticError) -> Element:
    parts = {"uri": error.uri, "details": error.details, "message": error.message}
    diagnostic = _DIAGNOSTIC(
        "diagnostic", *(_DIAGNOSTIC(name, text) for name, text in parts.items())
    )
    return _SRU("diagnostics", diagnostic)
