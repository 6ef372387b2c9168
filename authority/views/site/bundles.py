from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from authority.bundles import BUNDLES, bundle

_FOR_A_YEAR = "public, max-age=31536000, immutable"


@login_not_required
@require_safe
def bundle_file(request: HttpRequest, version: str, name: str) -> HttpResponse:
    """A page from before an upgrade gets today's text, which must not be kept under its address."""
    if name not in BUNDLES:
        raise Http404
    found = bundle(name)
    kind = "css" if name.endswith(".css") else "javascript"
    caching = _FOR_A_YEAR if version == found.version else "no-store"
    return HttpResponse(
        found.text, f"text/{kind}; charset=utf-8", headers={"Cache-Control": caching}
    )
