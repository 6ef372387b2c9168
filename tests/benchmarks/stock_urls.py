"""Django admin's stock autocomplete, over the preferred names alone and of any type."""

from django.contrib import admin
from django.urls import path

from authority.models import AuthorityRecord
from gndweb.urls import urlpatterns as product_patterns

site = admin.AdminSite(name="stock")
site.register(AuthorityRecord, search_fields=["heading"], ordering=["id"])

urlpatterns = [path("stock/", site.urls), *product_patterns]
