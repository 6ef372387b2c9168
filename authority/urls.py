"""The routes of the pages and the API."""

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import include, path
from django.views.i18n import set_language

from authority.views.editorial import history, merging, requests, worklist
from authority.views.exchange import approvals, deliveries, exports, held_updates, imports, sending
from authority.views.finding import index, online, search
from authority.views.form import editor, old_records, record_templates, row_offers, text_lines
from authority.views.record import incoming, records, unloaded
from authority.views.site import accounts, bundles, health
from authority.views.titles import editor as title_editor
from authority.views.titles import pages as title_pages
from authority.views.titles import processes as title_processes

urlpatterns = [
    path("", search.search_page, name="search"),
    path("login/", accounts.LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("labels/", accounts.set_labels, name="set_labels"),
    path("setup/<str:token>/", accounts.setup, name="setup"),
    path("new/<str:record_type>/", editor.new, name="new"),
    path("templates/", record_templates.template_list, name="templates"),
    path("templates/<int:template_id>/", record_templates.change_template, name="change_template"),
    path("records/<str:number>/", records.record_page, name="record"),
    path("records/<str:number>/edit/", editor.edit, name="edit"),
    path("records/<str:number>/copy/", editor.copy, name="copy"),
    path("records/<str:number>/incoming/", incoming.record_incoming, name="incoming"),
    path("records/<str:number>/fetch/", unloaded.fetch, name="fetch_record"),
    path("records/<str:number>/notation/", records.record_notation, name="notation"),
    path("records/<str:number>/history/", history.history, name="history"),
    path("records/<str:number>/merge/", merging.choose_duplicate, name="choose_duplicate"),
    path("records/<str:number>/merge/<str:other>/", merging.merge, name="merge"),
    path("records/<str:number>/delete/", merging.delete, name="delete"),
    path("records/<str:number>/number/", deliveries.number_record, name="number_record"),
    path("records/<str:number>/request/", requests.new_request, name="new_request"),
    path("requests/", requests.request_list, name="requests"),
    path("requests/<int:request_id>/", requests.settle_request, name="settle_request"),
    path("records/<str:number>/approval/", approvals.approval, name="approval"),
    path("records/<str:number>/unanswered/", sending.unanswered, name="unanswered"),
    path("deliveries/", deliveries.deliveries, name="deliveries"),
    path("deliveries/<int:delivery_id>/", deliveries.delivery_file, name="delivery_file"),
    path("batches/", history.batch_list, name="batches"),
    path("batches/<int:batch_id>/undo/", history.undo, name="undo"),
    path("worklist/", worklist.worklist, name="worklist"),
    path("worklist/progress/", worklist.worklist_progress, name="worklist_progress"),
    path("worklist/items/", worklist.worklist_items, name="worklist_items"),
    path("worklist/batch/", worklist.worklist_batch, name="worklist_batch"),
    path("old-record/", old_records.old_record, name="old_record"),
    path("titles/", title_pages.title_search, name="titles"),
    path("new-title/", title_editor.new_title, name="new_title"),
    path("title-export/", title_pages.title_export, name="title_export"),
    path("title-processes/", title_processes.processes, name="title_processes"),
    path("title-processes/<slug:name>/", title_processes.run_process, name="run_process"),
    path("title-lists/", title_processes.load_list, name="load_list"),
    path("titles/<str:number>/", title_pages.title_page, name="title"),
    path("titles/<str:number>/edit/", title_editor.edit_title, name="edit_title"),
    path("titles/<str:number>/history/", title_pages.title_history, name="title_history"),
    path("index/search/", index.index_search, name="index_search"),
    path("index/register/", index.index_register, name="index_register"),
    path("index/preview/<str:number>/", index.index_preview, name="index_preview"),
    path("index/online/", online.index_online, name="index_online"),
    path("index/online/store/", online.store_online, name="store_online"),
    path("held/", held_updates.held_list, name="held_list"),
    path("records/<str:number>/held/", held_updates.held_update, name="held_update"),
    path("codes/", index.code_options, name="code_options"),
    path("row-kinds/", row_offers.row_kinds, name="row_kinds"),
    path("text-line/", text_lines.text_line, name="text_line"),
    path("import/", imports.import_page, name="import"),
    path("import/<uuid:upload_id>/", imports.import_confirm, name="import_confirm"),
    path("export/", exports.export_page, name="export"),
    path("download/", exports.download, name="download"),
    path("password/", accounts.PasswordView.as_view(), name="password"),
    path("health/", health.health, name="health"),
    path("bundles/<str:version>/<str:name>", bundles.bundle_file, name="bundle"),
    path("api/", include("authority.api.urls")),
]
