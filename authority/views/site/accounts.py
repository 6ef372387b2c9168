"""Login, passwords, the choice of labels, and the first start."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.site.preferences import choose_labels
from authority.actions.site.setup import complete_setup, is_setup_token, needs_setup
from authority.forms.login import LoginForm
from authority.forms.setup import SetupForm
from authority.views.access import Request


class LoginView(auth_views.LoginView):
    template_name = "site/login.html"
    form_class = LoginForm

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_invalid(form)
        if form.has_error(NON_FIELD_ERRORS, "throttled"):
            response.status_code = 429
        return response

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(needs_setup=needs_setup(), **kwargs)


class PasswordView(auth_views.PasswordChangeView):
    template_name = "form_page.html"
    success_url = reverse_lazy("search")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"title": _("Change your password")}

    def form_valid(self, form: PasswordChangeForm) -> HttpResponse:
        messages.success(self.request, _("Your password is changed."))
        return super().form_valid(form)


@require_POST
def set_labels(request: Request) -> HttpResponse:
    choose_labels(shows_tags=request.POST.get("labels") == "tags", by=request.user)
    target = request.POST.get("next", "")
    is_own = url_has_allowed_host_and_scheme(target, request.get_host())
    return HttpResponseRedirect(target if is_own else reverse("search"))


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not is_setup_token(token):
        return render(request, "site/setup_spent.html", status=404)
    form = SetupForm(request.POST or None)
    if not form.is_valid():
        return render(request, "site/setup.html", {"form": form})
    values = form.cleaned_data
    admin = complete_setup(
        token=token,
        username=values["username"],
        password=values["password1"],
        isil=values["isil"],
        with_examples=values["with_examples"],
        shows_tags=values["shows_tags"],
    )
    login(request, admin)
    messages.success(request, _("gndweb is ready. Add your colleagues under Administration."))
    return redirect("search")
