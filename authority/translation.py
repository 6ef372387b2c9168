"""Shows the messages and labels of the GND package in the active language."""

from django.utils.translation import get_language, gettext

from .gnd.messages import Label, Message


def translated(text: Message | Label) -> str:
    language = get_language() or "en"
    return text.in_language(language) if isinstance(text, Label) else text.render(gettext, language)
