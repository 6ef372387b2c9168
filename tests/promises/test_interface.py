"""A program that was written against a release keeps working."""

import inspect
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from pkgutil import resolve_name

import pytest

from tests.promises import interface

LISTS = sorted(Path(__file__).parent.glob("interface-*.txt"))
each_release = pytest.mark.parametrize("release", LISTS, ids=lambda path: path.stem)


def listed(release, *kinds):
    lines = [line for line in release.read_text().splitlines() if line.split()[0] in kinds]
    assert lines
    return lines


def released_calls(words):
    """The fullest and the barest call that a signature allowed, by position and by keyword."""
    names = [word for word in words if word != "/" and word[0] != "*"]
    stars = [at for at, word in enumerate(words) if word[0] == "*"]
    positional = [word for word in words[: min(stars, default=len(words))] if word != "/"]
    only_positional = words[: words.index("/")] if "/" in words else []
    for given in (names, [name for name in names if not name.endswith("=")]):
        for by_position in (positional, only_positional):
            yield (
                [name.rstrip("=") for name in given if name in by_position],
                {name.rstrip("="): name.rstrip("=") for name in given if name not in by_position},
            )


def break_in(function, words):
    """Why a call with the released parameters would fail or mean something else, if it would."""
    today = interface.parameters(function)
    for stars in ("*", "**"):
        takes_any = [
            any(word.strip("*") and word == stars + word.strip("*") for word in signature)
            for signature in (words, today)
        ]
        if takes_any == [True, False]:
            return f"no longer takes {stars}"
    for arguments, keywords in released_calls(words):
        try:
            bound = inspect.signature(function).bind(*arguments, **keywords)
        except TypeError as error:
            return str(error)
        except ValueError:  # An exception class without a signature of its own.
            return "has lost its parameters" if words else None
        for name, value in bound.arguments.items():
            if isinstance(value, str) and value != name and "/" not in words:
                return f"{value} now arrives as {name}"
    return None


@each_release
def test_every_route_is_still_there_under_its_name(release):
    assert set(listed(release, "route")) - set(interface.routes()) == set()


@each_release
def test_every_command_takes_its_arguments_and_requires_no_more(release):
    today = set(interface.commands())
    assert set(listed(release, "command", "argument", "choice")) - today == set()
    commands = {line.split()[1] for line in listed(release, "command")}
    required = {
        line for line in today if line.startswith("required") and line.split()[1] in commands
    }
    assert required <= set(listed(release, "required"))


@each_release
def test_every_module_imports(release):
    assert all(import_module(line.split()[1]) for line in listed(release, "module"))


@each_release
def test_every_name_is_there_and_takes_its_parameters(release):
    breaks = {}
    for line in listed(release, "name"):
        _kind, path, *words = line.split()
        module, name = path.split(":")
        try:
            value = attrgetter(name)(import_module(module))
        except (ImportError, AttributeError):
            breaks[path] = "is gone"
            continue
        if callable(value) and not name.isupper() and (reason := break_in(value, words)):
            breaks[path] = reason
    assert breaks == {}


@each_release
def test_every_named_tuple_unpacks_to_its_released_fields(release):
    breaks = []
    for line in listed(release.with_name(release.name.replace("interface", "tuples")), "tuple"):
        _kind, path, *fields = line.split()
        named_tuple = resolve_name(path)
        if list(named_tuple(*named_tuple._fields)) != fields:
            breaks.append(path)
    assert breaks == []


@pytest.mark.parametrize(
    ("function", "is_break"),
    [
        (lambda row, limit=1, *, by: None, False),
        (lambda row, limit=1, more=2, *, by, batch=None: None, False),
        (lambda record, limit=1, *, by: None, True),
        (lambda row, limit, *, by: None, True),
        (lambda row, more=2, limit=1, *, by: None, True),
        (lambda row, *, limit=1, by: None, True),
        (lambda row, limit=1, *, by, batch: None, True),
        (lambda row, limit=1: None, True),
    ],
)
def test_a_changed_signature_is_told_from_a_wider_one(function, is_break):
    assert bool(break_in(function, ["row", "limit=", "*", "by"])) == is_break
