from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from authority.views import (
    accounts,
    editor,
    exports,
    held_updates,
    imports,
    index,
    online,
    records,
    search,
    text_lines,
)

urlpatterns = [
    path("", search.search_page, name="search"),
    path("login/", accounts.LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("setup/<str:token>/", accounts.setup, name="setup"),
    path("new/<str:record_type>/", editor.new, name="new"),
    path("records/<str:number>/", records.record_page, name="record"),
    path("records/<str:number>/edit/", editor.edit, name="edit"),
    path("records/<str:number>/copy/", editor.copy, name="copy"),
    path("records/<str:number>/incoming/", records.record_incoming, name="incoming"),
    path("records/<str:number>/notation/", records.record_notation, name="notation"),
    path("index/search/", index.index_search, name="index_search"),
    path("index/register/", index.index_register, name="index_register"),
    path("index/preview/<str:number>/", index.index_preview, name="index_preview"),
    path("index/online/", online.index_online, name="index_online"),
    path("index/online/store/", online.store_online, name="store_online"),
    path("held/", held_updates.held_list, name="held_list"),
    path("records/<str:number>/held/", held_updates.held_update, name="held_update"),
    path("codes/", index.code_options, name="code_options"),
    path("text-line/", text_lines.text_line, name="text_line"),
    path("import/", imports.import_page, name="import"),
    path("import/<uuid:upload_id>/", imports.import_confirm, name="import_confirm"),
    path("export/", exports.export_page, name="export"),
    path("download/", exports.download, name="download"),
    path("admin/", admin.site.urls),
]
