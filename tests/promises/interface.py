"""Lists what a checkout offers to programs: its routes, commands, flags, functions and classes.

To record a release, run this file in a checkout of that release, and keep the output beside it:

    PYTHONPATH=. python PATH/TO/interface.py > interface-VERSION.txt
    PYTHONPATH=. python PATH/TO/interface.py tuples > tuples-VERSION.txt
"""

import inspect
import os
import pkgutil
import re
import sys
import tempfile
from functools import cached_property
from importlib import import_module
from pathlib import Path

import django
from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver

PACKAGES = ("authority", "gndweb")
_PREFIXES = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}


def routes(resolver=None, prefix="", namespace=""):
    """Each route with its name, or "-" if it has none."""
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry, prefix + str(entry.pattern), inner)
        else:
            yield f"route /{prefix}{entry.pattern} {namespace + entry.name if entry.name else '-'}"


def command_arguments(name):
    parser = load_command_class("authority", name).create_parser("gndweb", name)
    return parser._actions


def commands():
    for name in sorted(name for name, app in get_commands().items() if app == "authority"):
        yield f"command {name}"
        for action in command_arguments(name):
            for flag in action.option_strings or [action.dest]:
                yield f"argument {name} {flag} {action.dest} {action.nargs}"
                yield from (f"choice {name} {flag} {choice}" for choice in action.choices or ())
                if action.required:
                    yield f"required {name} {flag}"


def parameters(function):
    """As in a signature, with "=" behind those that have a default. Empty if Python cannot tell."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    words, last_kind = [], None
    for parameter in found:
        if last_kind == parameter.POSITIONAL_ONLY != parameter.kind:
            words.append("/")
        if parameter.kind == parameter.KEYWORD_ONLY and not any(w[0] == "*" for w in words):
            words.append("*")
        default = "" if parameter.default is parameter.empty else "="
        words.append(_PREFIXES.get(parameter.kind, "") + parameter.name + default)
        last_kind = parameter.kind
    return [*words, "/"] if last_kind == inspect.Parameter.POSITIONAL_ONLY else words


def modules():
    for package in PACKAGES:
        yield package
        for found in pkgutil.walk_packages(import_module(package).__path__, package + "."):
            # Importing the WSGI module would switch this process to lasting connections.
            if found.name != "gndweb.wsgi":
                yield found.name


def _members(owner):
    """The methods and properties that the class defines in this project's source."""
    for name, member in vars(owner).items():
        member = getattr(member, "__func__", member)
        if name.startswith("_"):
            continue
        if inspect.isfunction(member) and member.__module__ == owner.__module__:
            yield " ".join([name, *parameters(getattr(owner, name))])
        elif isinstance(member, property | cached_property):
            yield name


def _is_constant(name, module):
    """Whether the module assigns it, alone or beside others, and does not just import it."""
    assignment = rf"^([A-Z_]+, )*{name}(, [A-Z_]+)*(:| =)"
    return name.isupper() and re.search(assignment, Path(module.__file__).read_text(), re.MULTILINE)


def names():
    for module_name in modules():
        yield f"module {module_name}"
        module = import_module(module_name)
        for name, value in sorted(vars(module).items()):
            if name.startswith("_"):
                continue
            is_defined_here = getattr(value, "__module__", "") == module_name
            if callable(value) and (is_defined_here or name in getattr(module, "__all__", ())):
                yield " ".join([f"name {module_name}:{name}", *parameters(value)])
                if inspect.isclass(value) and is_defined_here:
                    yield from (f"name {module_name}:{name}.{m}" for m in _members(value))
            elif _is_constant(name, module):
                yield f"name {module_name}:{name}"


def tuples():
    """Each named tuple with its fields, which programs may unpack."""
    for module_name in modules():
        module = import_module(module_name)
        for name, value in sorted(vars(module).items()):
            if name.startswith("_") or not (inspect.isclass(value) and hasattr(value, "_asdict")):
                continue
            if value.__module__ == module_name or name in getattr(module, "__all__", ()):
                yield " ".join([f"tuple {module_name}:{name}", *value._fields])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="gndweb.settings", GNDWEB_DATA_DIR=folder)
        django.setup()
        lines = tuples() if "tuples" in sys.argv else [*routes(), *commands(), *names()]
        print(*lines, sep="\n")
