import ast
import pickle
import re
import subprocess
import sys
from importlib import import_module
from unittest.mock import patch

import pytest
from django.contrib.auth import BACKEND_SESSION_KEY

from authority.former_names import CURRENT_NAMES
from tests.helpers import ROOT, SUBJECT, stored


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


def test_the_form_for_titles_is_still_an_editor():
    from authority.views.editor_page import Editor

    from authority.views.titles.editor import TitleEditor

    assert issubclass(TitleEditor, Editor)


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


def test_a_limit_that_is_set_under_its_former_name_holds():
    from authority.actions import cleaning

    shipped = cleaning.MAX_PER_BATCH
    with patch.object(cleaning, "MOST_PER_BATCH", 3):
        assert cleaning.MAX_PER_BATCH == 3
    assert cleaning.MAX_PER_BATCH == cleaning.MOST_PER_BATCH == shipped


def test_a_star_import_gives_the_former_names():
    names = {}
    exec("from authority.actions.checking import *; from authority.lookup.titles import *", names)
    assert names["catch_up"] is names["check_due_records"]
    assert {"titles_using", "load_titles"} <= names.keys()


def test_a_method_that_is_overridden_under_its_former_name_is_called():
    from authority.views.editor_page import Editor

    class Stamped:
        def page(self, context, status=200):
            return f"page {status}"

    class OwnEditor(Stamped, Editor):
        def opened(self):
            return "own"

    class NewerEditor(OwnEditor):
        def render_form(self):
            return f"newer than {super().opened()}"

    own, newer = object.__new__(OwnEditor), object.__new__(NewerEditor)
    assert (own.render_form(), own.render_page({})) == ("own", "page 200")
    assert newer.opened() == "newer than own"


def test_a_tuple_that_has_grown_unpacks_as_released_and_keeps_its_new_fields():
    from authority.gnd.formats.reading import Place

    place = Place(3, 17, member="a.mrc")
    position, line, offset = place
    assert (position, line, offset) == (3, 17, None)
    for copied in (place._replace(line=18), pickle.loads(pickle.dumps(place))):
        assert copied._asdict()["member"] == "a.mrc"


def test_a_program_adds_a_notation_to_the_released_tables():
    from authority.gnd.formats.base import WriteOptions
    from authority.gnd.formats.reading import LINE_PARSERS
    from authority.gnd.formats.registry import REGISTRY
    from authority.gnd.formats.writing import FORMATS, Format
    from authority.gnd.record import Field, Record

    def term(text):
        return Record((Field("150", (("a", text),)),))

    before, formats = list(REGISTRY), FORMATS.copy()
    try:
        FORMATS["term"] = Format("term", "Term", "", "txt", "", lambda r, _: r.get("150", "a"))
        assert FORMATS["term"].text(term("Oper"), WriteOptions()) == "Oper"
        LINE_PARSERS["term"] = lambda lines: term(lines[0].text)
        assert FORMATS["term"].read_back("Oper") == term("Oper")
        assert list(FORMATS | {}) == [*formats, "term"]
    finally:
        REGISTRY[:] = before


def test_retired_helpers_still_answer(db):
    from authority.lookup.scope import Scope
    from authority.lookup.words import completions

    from authority.gnd.formats.source import split_blocks

    assert list(split_blocks([b"a;b", b"c;d"], b";")) == [(0, b"a"), (2, b"bc"), (5, b"d")]
    stored(SUBJECT + "150 Oper\n450 Opern\n450 Musik")
    assert completions("op", Scope(), 5) == ["soper", "sopern"]
