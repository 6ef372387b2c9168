import ast
import re
import subprocess
import sys
from importlib import import_module

import pytest
from django.contrib.auth import BACKEND_SESSION_KEY

from authority.former_names import CURRENT_NAMES
from tests.helpers import ROOT


def test_a_former_path_gives_the_very_module():
    from authority.lookup.dnb.sru import search_online

    from authority.actions import saving

    assert saving is import_module("authority.actions.editing.saving")
    assert search_online is import_module("authority.dnb.sru").search_online


def test_a_former_path_works_as_a_programs_first_import():
    program = "from gndweb.server import listen; print(listen.__module__)"
    result = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True)
    assert result.stdout == b"authority.management.server\n"


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(ImportError):
        from authority.lookup.faults import no_such_name  # noqa: F401
    with pytest.raises(ImportError):
        import_module("authority.actions.no_such_module")


def test_a_login_from_before_the_upgrade_stays_valid(web):
    session = web.session
    session[BACKEND_SESSION_KEY] = "authority.views.sessions.Backend"
    session.save()
    assert web.get("/").status_code == 200


def test_the_released_http_helper_still_gives_the_standard_librarys_response(dnb):
    from authority.lookup.dnb.web import ServiceError, opened

    with pytest.raises(ServiceError, match="error 404"), opened(dnb.url, 5):
        pass
    dnb.answer = lambda request: b"reply"
    with opened(dnb.url, 5) as response:
        assert (response.length, response.getcode(), response.read()) == (5, 200, b"reply")


def imports_in(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else ()
            module = ".".join([*start, *filter(None, [node.module])])
            for alias in node.names:
                yield from (module, f"{module}.{alias.name}", f"{module}:{alias.name}")


def test_the_project_uses_no_former_name():
    former = set()
    for name, current in CURRENT_NAMES.items():
        module, colon, member = name.partition(":")
        if not current.startswith(name + "."):  # A module that has become a package keeps its path.
            former |= {name, CURRENT_NAMES.get(module, module) + colon + member if colon else name}
    used = {
        (path.name, name)
        for folder in ("authority", "gndweb", "tests")
        for path in ROOT.glob(f"{folder}/**/*.py")
        if path.parent.name != "promises"
        for name in (*imports_in(path), *re.findall(r'"(authority[\w.]+)\.\w+"', path.read_text()))
        if name in former
    }
    assert used == set()
