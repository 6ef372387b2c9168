"""Reads a request of SRU, whether it comes as a query string, as a form or in a SOAP envelope."""

from typing import Any

from django import forms
from django.http import HttpRequest

from authority.api.xml_replies import MARC_NAMESPACE
from authority.dnb.replies import parse_reply
from authority.forms.field_form import replace_nul

from .diagnostics import DiagnosticError, Problem

VERSIONS = ("1.1", "1.2")
SOAP_NAMESPACE = "http://schemas.xmlsoap.org/soap/envelope/"
MARCXML = "info:srw/schema/1/marcxml-v1.1"
DEFAULT_RECORDS, MAX_RECORDS = 10, 100
DEFAULT_TERMS, MAX_TERMS = 20, 100

_SCHEMAS = {MARCXML, MARC_NAMESPACE.lower(), "marcxml", "marc21-xml", "marc21"}
# A client that is set up for DNB sends its accessToken along.
_ALWAYS_ALLOWED = ("operation", "version", "accessToken")
_REFUSED = {
    "sortKeys": Problem.SORT_NOT_SUPPORTED,
    "recordXPath": Problem.XPATH_RETRIEVAL_UNSUPPORTED,
    "stylesheet": Problem.STYLESHEETS_NOT_SUPPORTED,
}


def _number(least: int, default: int) -> forms.IntegerField:
    return forms.IntegerField(required=False, min_value=least, max_value=10**12, initial=default)


class ExplainForm(forms.Form):
    recordPacking = forms.CharField(required=False, initial="xml")


class SearchForm(ExplainForm):
    query = forms.CharField()
    startRecord = _number(1, default=1)
    maximumRecords = _number(0, default=DEFAULT_RECORDS)
    recordSchema = forms.CharField(required=False, initial=MARCXML)
    resultSetTTL = _number(0, default=0)


class ScanForm(forms.Form):
    scanClause = forms.CharField()
    responsePosition = _number(-(10**12), default=1)
    maximumTerms = _number(1, default=DEFAULT_TERMS)


_FORMS: dict[str, type[forms.Form]] = {
    "explain": ExplainForm,
    "searchRetrieve": SearchForm,
    "scan": ScanForm,
}


class SruRequest:
    """The parameters of one request.

    `operation` and `version` are those of the reply, so they are valid whatever was sent.
    """

    def __init__(self, request: HttpRequest) -> None:
        self.is_soap = request.method == "POST" and request.content_type == "text/xml"
        pairs = _soap_pairs(request.body) if self.is_soap else _form_pairs(request)
        self._pairs = [(name, replace_nul(value)) for name, value in pairs if value]
        self._sent = dict(self._pairs)
        self._operation = self._sent.get("operation") or _implied_operation(self._sent)
        self.operation = self._operation if self._operation in _FORMS else "explain"
        version = self._sent.get("version", "")
        self.version = version if version in VERSIONS else VERSIONS[-1]

    def checked(self) -> dict[str, Any]:
        """Each parameter of the operation, or its default."""
        self._check_names()
        form = _FORMS[self.operation](self._sent)
        for name in form.errors:
            if name in self._sent:
                raise DiagnosticError(Problem.UNSUPPORTED_PARAMETER_VALUE, name)
            raise DiagnosticError(Problem.MANDATORY_PARAMETER_NOT_SUPPLIED, name)
        values = {
            name: form.fields[name].initial if value in (None, "") else value
            for name, value in form.cleaned_data.items()
        }
        if values.get("recordPacking", "xml") not in ("xml", "string"):
            raise DiagnosticError(Problem.UNSUPPORTED_RECORD_PACKING, values["recordPacking"])
        if values.get("recordSchema", MARCXML).lower() not in _SCHEMAS:
            raise DiagnosticError(Problem.UNKNOWN_SCHEMA_FOR_RETRIEVAL, values["recordSchema"])
        return values

    def _check_names(self) -> None:
        if self._sent.get("version", self.version) != self.version:
            raise DiagnosticError(Problem.UNSUPPORTED_VERSION, VERSIONS[-1])
        if self._operation != self.operation:
            raise DiagnosticError(Problem.UNSUPPORTED_OPERATION, self._operation)
        for name in ("operation", "version"):
            if name not in self._sent and self.operation != "explain":
                raise DiagnosticError(Problem.MANDATORY_PARAMETER_NOT_SUPPLIED, name)
        known = (*_ALWAYS_ALLOWED, *_FORMS[self.operation].base_fields)
        for name, value in self._pairs:
            if name not in known and not name.startswith("x-"):
                raise DiagnosticError(_REFUSED.get(name, Problem.UNSUPPORTED_PARAMETER), name)
            if value != self._sent[name]:  # It was sent twice.
                raise DiagnosticError(Problem.UNSUPPORTED_PARAMETER_VALUE, name)


def _implied_operation(sent: dict[str, str]) -> str:
    if "query" in sent:
        return "searchRetrieve"
    return "scan" if "scanClause" in sent else "explain"


def _form_pairs(request: HttpRequest) -> list[tuple[str, str]]:
    return [
        (name, value)
        for sent in (request.GET, request.POST)
        for name, values in sent.lists()
        for value in values
    ]


def _soap_pairs(body: bytes) -> list[tuple[str, str]]:
    envelope = parse_reply(body)
    call = None if envelope is None else envelope.find(f"{{{SOAP_NAMESPACE}}}Body/*")
    if call is None:
        return [("operation", "XML that is no SOAP request")]
    pairs = [(_local(item.tag), (item.text or "").strip()) for item in call.iterfind("*")]
    return [("operation", _local(call.tag).removesuffix("Request")), *pairs]


def _local(tag: str) -> str:
    _namespace, _brace, name = tag.rpartition("}")
    return name
