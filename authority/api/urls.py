from django.urls import path, re_path

from . import openapi, reconciliation, records
from .oai.repository import repository
from .sru.service import service as sru_service

# OpenRefine, catalogues and harvesters send no header, so their token is part of the address.
_TOKEN = r"(?:/(?P<token>gndweb_[\w-]+))?"
_SERVICE = "^reconcile" + _TOKEN

urlpatterns = [
    path("openapi.json", openapi.openapi),
    re_path(r"^records/(?P<number>[^/]+)/?$", records.record, name="api_record"),
    re_path(r"^titles/(?P<number>[^/]+)/?$", records.title),
    re_path(r"^search/?$", records.search_records),
    re_path(r"^validate/?$", records.validate),
    re_path(f"^sru{_TOKEN}/?$", sru_service),
    re_path(f"^oai{_TOKEN}/?$", repository),
    re_path(_SERVICE + "/?$", reconciliation.service),
    re_path(_SERVICE + "/suggest/(?P<kind>entity|type|property)$", reconciliation.suggest),
    re_path(_SERVICE + "/properties$", reconciliation.propose_properties),
    re_path(_SERVICE + "/preview$", reconciliation.preview),
    re_path(_SERVICE + "/view$", reconciliation.view),
]
