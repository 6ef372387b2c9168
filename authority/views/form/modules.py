"""Names all of a script's modules in the page, so that the browser does not find them in turns."""

import re
from functools import cache

from django.templatetags.static import static
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from authority.resources import RESOURCE_DIR

_IMPORT = re.compile(r'^import .*"\./(\w+\.js)";$', re.MULTILINE)


@cache
def module_links(script: str) -> SafeString:
    modules = [script]
    for module in modules:
        source = (RESOURCE_DIR / "static" / "js" / module).read_text(encoding="utf-8")
        modules += [name for name in _IMPORT.findall(source) if name not in modules]
    addresses = ([static(f"js/{module}")] for module in modules[1:])
    return format_html_join("", '<link rel="modulepreload" href="{}">', addresses)
