"""Someone who fills in the form by what its labels say, with the mouse or with the keyboard."""

from typing import NamedTuple

from playwright.sync_api import expect


class Entry(NamedTuple):
    """`typed` goes into the `input` of the `row`; then the option that shows `chosen` is taken.

    A row that the form does not have is added: from its `group`, or by the word `asked_as`.
    """

    row: str
    typed: str
    input: str = ""
    chosen: str = ""
    group: str = ""
    asked_as: str = ""


class Newcomer:
    def __init__(self, desk):
        self.desk, self.page = desk, desk.page

    def row(self, name):
        return self.page.locator("#rows").get_by_role("group", name=name, exact=True).first

    def input(self, row, label=""):
        return self.row(row).get_by_label(label or row, exact=True)

    def option(self, text):
        return self.page.locator("#popup").get_by_role("option").filter(has_text=text).first

    def enter(self, entry):
        if entry.group:
            self.add(entry)
        self.go_to(self.input(entry.row, entry.input))
        if entry.typed.startswith("https:"):
            self.desk.paste(entry.typed)
        else:
            self.page.keyboard.insert_text(entry.typed)
        if entry.chosen:
            self.choose(self.option(entry.chosen))


class WithMouse(Newcomer):
    def start(self, type_label):
        self.page.get_by_role("button", name="Neuer Datensatz").click()
        self.page.get_by_role("dialog").get_by_role("link", name=type_label).first.click()

    def add(self, entry):
        self.page.get_by_role("button", name=f"Hinzufügen : {entry.group}").click()
        self.option(entry.row).click()

    def go_to(self, control):
        control.click()

    def choose(self, option):
        option.click()

    def save(self):
        self.page.get_by_role("button", name="Speichern").click()


class WithKeyboard(Newcomer):
    def start(self, type_label):
        self.desk.type("Alt+n")
        self.go_to(self.page.get_by_role("dialog").get_by_role("link", name=type_label).first)
        self.desk.type("Enter")

    def add(self, entry):
        self.desk.type("Enter", entry.asked_as, "Enter")

    def go_to(self, control):
        self._press_until("Tab", control, "control => control === document.activeElement")

    def choose(self, option):
        self._press_until("ArrowDown", option, "option => option.ariaSelected === 'true'")
        self.desk.type("Enter")

    def save(self):
        self.desk.type("Control+s")

    def _press_until(self, key, locator, condition):
        expect(locator).to_be_visible()
        element = locator.element_handle()
        for _press in range(30):
            if element.evaluate(condition):
                return
            self.desk.type(key)
        raise AssertionError(f"{key} does not reach {locator}")
