from django import template
from django.urls import reverse

from authority.bundles import bundle

register = template.Library()


@register.simple_tag
def bundle_url(name: str) -> str:
    return reverse("bundle", args=[bundle(name).version, name])
