"""Text for people, kept untranslated until it is shown, because this package has no Django."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class Label(NamedTuple):
    """A name that the data holds in both interface languages."""

    de: str
    en: str = ""

    def in_language(self, language: str) -> str:
        return self.en if self.en and not language.startswith("de") else self.de


@dataclass(frozen=True)
class Message:
    template: str
    parameters: tuple[tuple[str, object], ...] = ()

    def render(self, translate: Callable[[str], str] = str, language: str = "en") -> str:
        def text(value: object) -> object:
            if isinstance(value, Message):
                return value.render(translate, language)
            return value.in_language(language) if isinstance(value, Label) else value

        return translate(self.template) % {name: text(value) for name, value in self.parameters}

    def __str__(self) -> str:
        return self.render()


def _(template: str, /, **parameters: object) -> Message:
    """Named like gettext so that `makemessages` collects the templates."""
    return Message(template, tuple(parameters.items()))


def excerpt(value: str, length: int = 60) -> str:
    """A piece of the input, short and printable enough to quote in a message."""
    shown = "".join(char if char.isprintable() else "\ufffd" for char in value[:length])
    return shown + "…" if len(value) > length else shown
