"""Keeps the import paths and names of earlier releases working. The project itself uses none.

An old module path imports the very module that has replaced it, and an old name is looked up when
a program first asks for it. The table is in former_names.tsv.
"""

import pkgutil
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_TABLE = Path(__file__).with_suffix(".tsv")
# "module", "module:name" or "module:Class.member" as it was released, and as it is today.
CURRENT_NAMES = dict(line.split("\t") for line in _TABLE.read_text().splitlines()[1:])


def current_path(dotted_path: str) -> str:
    """Today's "module.name" for one that an earlier release has stored."""
    module, _dot, name = dotted_path.rpartition(".")
    current = CURRENT_NAMES.get(f"{module}:{name}") or f"{CURRENT_NAMES.get(module, module)}:{name}"
    return current.replace(":", ".")


def _lost_names() -> dict[str, dict[str, str]]:
    """By today's module: the names that it had once, each with where it is now."""
    lost: dict[str, dict[str, str]] = {}
    for former, current in CURRENT_NAMES.items():
        module, _colon, name = former.partition(":")
        if name:
            lost.setdefault(CURRENT_NAMES.get(module, module), {})[name] = current
    return lost


_LOST_NAMES = _lost_names()
# By "module:name": what stood there before a program assigned to the former name.
_REPLACED: dict[str, object] = {}


def _has_become_package(module: str) -> bool:
    return CURRENT_NAMES.get(module, "").startswith(module + ".")


def _current_name(module: str, name: str) -> str:
    """Today's "module:name" for a name that the module has lost, and else nothing."""
    return _LOST_NAMES.get(module, {}).get(name, "")


def _star_names(module: str) -> list[str]:
    """What `from module import *` gives: today's public names and the former ones."""
    names = [*vars(sys.modules[module]), *_LOST_NAMES.get(module, {})]
    if _has_become_package(module):
        names += _star_names(import_module(CURRENT_NAMES[module]).__name__)
    return [name for name in names if not name.startswith("_") and "." not in name]


def _find_former_name(module: str, name: str) -> object:
    if name == "__all__":
        return _star_names(module)
    if current := _current_name(module, name):
        return pkgutil.resolve_name(current)
    if _has_become_package(module) and not name.startswith("_"):
        return getattr(import_module(CURRENT_NAMES[module]), name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _add_former_member(named_class: type, former: str, current: str) -> None:
    """On each base class that has the member too, so that its other subclasses keep the name."""
    owners = [owner for owner in named_class.__mro__ if current in vars(owner)]
    for owner in owners:
        setattr(owner, former, vars(owner)[current])
    _pass_on_overrides(owners[-1], former, current)


def _pass_on_overrides(base: Any, former: str, current: str) -> None:
    """A subclass that overrides the method under one of its names does so under both."""
    earlier_hook = vars(base).get("__init_subclass__")

    def init_subclass(subclass: Any, /, **options: object) -> None:
        if earlier_hook:
            earlier_hook.__func__(subclass, **options)
        else:
            super(base, subclass).__init_subclass__(**options)
        # The nearest class with either name decides; it may be a program's mixin.
        nearest = next(vars(c) for c in subclass.__mro__ if {former, current} & vars(c).keys())
        for name, other in ((former, current), (current, former)):
            if name not in nearest:
                setattr(subclass, name, nearest[other])

    base.__init_subclass__ = classmethod(init_subclass)


class _ModuleWithFormerNames(ModuleType):
    """Assigning to a former name, as a program does to change a limit, also sets today's name."""

    def __setattr__(self, name: str, value: object) -> None:
        if current := _current_name(self.__name__, name):
            _REPLACED.setdefault(current, pkgutil.resolve_name(current))
            _assign(current, value)
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        """This is how `mock.patch` takes its value back."""
        super().__delattr__(name)
        if (current := _current_name(self.__name__, name)) in _REPLACED:
            _assign(current, _REPLACED.pop(current))


def _assign(path: str, value: object) -> None:
    module, _colon, name = path.partition(":")
    setattr(import_module(module), name, value)


class _AliasLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # Python hands out whatever stands in sys.modules once this returns.
        sys.modules[module.__name__] = import_module(CURRENT_NAMES[module.__name__])


class _LoaderWithFormerNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_find_former_name, module.__name__)
        module.__class__ = _ModuleWithFormerNames
        for former, current in _LOST_NAMES.get(module.__name__, {}).items():
            class_name, _dot, member = former.partition(".")
            if member:
                _owner, _dot, current_member = current.rpartition(".")
                _add_former_member(getattr(module, class_name), member, current_member)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in CURRENT_NAMES and not _has_become_package(name):
            return ModuleSpec(name, _AliasLoader())
        if name not in _LOST_NAMES and name not in CURRENT_NAMES:
            return None
        spec = PathFinder.find_spec(name, path, target)
        if spec and spec.origin:
            spec.loader = _LoaderWithFormerNames(name, spec.origin)
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
