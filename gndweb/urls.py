from django.contrib import admin
from django.urls import include, path

from authority.views.site import accounts

urlpatterns = [
    path("", include("authority.urls")),
    # The admin's own login would not be throttled.
    path("admin/login/", accounts.LoginView.as_view()),
    path("admin/", admin.site.urls),
]
