"""What is generated must match what it is generated from."""

import ast
import doctest
import re
from importlib import import_module

import polib
import pytest
from django.core.management import call_command
from django.utils.translation.template import templatize

from tests.helpers import ROOT
from tests.rule_list import rule_list

CATALOGUE = ROOT / "authority/locale/de/LC_MESSAGES/django.po"


def messages_in(source):
    for node in ast.walk(ast.parse(source)):
        is_marked = isinstance(node, ast.Call) and getattr(node.func, "id", "") in (
            "_",
            "gettext",
            "gettext_noop",
        )
        if is_marked and isinstance(node.args[0], ast.Constant):
            yield node.args[0].value


def test_every_message_has_a_german_translation():
    used = {
        message
        for path in (*ROOT.glob("authority/**/*.py"), *ROOT.glob("gndweb/**/*.py"))
        for message in messages_in(path.read_text())
    }
    for path in ROOT.glob("templates/**/*.html"):
        literals = re.findall(
            r"""gettext\(u('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""", templatize(path.read_text())
        )
        used |= set(map(ast.literal_eval, literals))
    assert used == {entry.msgid for entry in polib.pofile(str(CATALOGUE)).translated_entries()}


def test_translations_keep_their_placeholders_and_are_compiled():
    entries = polib.pofile(str(CATALOGUE)).translated_entries()
    for entry in entries:
        placeholders = [
            set(re.findall(r"%\(\w+\)s|\{\w+\}", text))
            for text in (entry.msgid, entry.msgstr or entry.msgstr_plural[1])
        ]
        assert placeholders[0] == placeholders[1], entry.msgid
    compiled = polib.mofile(str(CATALOGUE.with_suffix(".mo")))
    assert {(e.msgid, e.msgstr) for e in compiled} == {(e.msgid, e.msgstr) for e in entries}


@pytest.mark.django_db
def test_the_migrations_match_the_models(capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out


def test_the_list_of_rules_is_current():
    assert (ROOT / "docs/rules.md").read_text() == rule_list()


@pytest.mark.parametrize(
    "path",
    [path for path in sorted((ROOT / "authority").rglob("*.py")) if ">>> " in path.read_text()],
    ids=lambda path: path.stem,
)
def test_the_examples_in_docstrings_hold(path):
    module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    result = doctest.testmod(module)
    assert (result.failed, result.attempted > 0) == (0, True)
