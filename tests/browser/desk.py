"""A person at a keyboard."""

import re

from playwright.sync_api import expect

PASSWORD = "lang-genug-588"

_KEY = re.compile(
    r"(?:(?:Control|Alt|Shift)\+)+\w+|Tab|Enter|Escape|Delete|F\d|Arrow\w+|Page(?:Up|Down)|End"
)


class Desk:
    def __init__(self, chromium, address, **options):
        defaults = {"locale": "de-DE", "viewport": {"width": 1360, "height": 860}}
        self.context = chromium.new_context(base_url=address, **defaults | options)
        self.context.set_default_timeout(15_000)
        self.errors = []
        # A refused save and a conflict come with these statuses, which Chromium logs as errors.
        self.expected_errors = ["a status of 409", "a status of 422"]
        self.context.on("weberror", lambda event: self.errors.append(str(event.error)))
        self.context.on("console", self._note_error)
        self.page = self.context.new_page()
        self.page.on("dialog", lambda dialog: dialog.accept())

    def _note_error(self, line):
        if line.type == "error" and not any(text in line.text for text in self.expected_errors):
            self.errors.append(f"{line.text} ({line.location['url']})")

    def expect_errors(self, *texts):
        """From now on, an error in the console that holds one of these does not fail the test."""
        self.expected_errors += texts

    def allow_late_routes(self):
        """Turns interception on, for a test that sets a route once its page has loaded.

        Chromium may let a loaded page's next request pass the first route that is set.
        """
        self.page.route("**/never-requested", lambda route: route.abort())

    def close(self):
        self.context.close()
        assert self.errors == [], self.errors

    def log_in(self, username):
        self.go("/")
        self.type(username, "Tab", PASSWORD, "Enter")
        expect(self.page.get_by_role("searchbox")).to_be_focused()
        self.page.wait_for_load_state()  # The box has the focus before the scripts take keys.
        return self

    def go(self, path):
        self.page.goto(path)
        # The browser applies autofocus only when it first paints the page.
        for control in self.page.locator("[autofocus]:visible").all():
            expect(control).to_be_focused()

    def type(self, *strokes):
        """Each is the name of a key, or else text."""
        for stroke in strokes:
            (self.page.keyboard.press if _KEY.fullmatch(stroke) else self.page.keyboard.type)(
                stroke
            )

    def paste(self, text):
        self.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.type("Control+v")

    def row(self, tag, occurrence=0):
        return self.page.locator(f"#rows > [data-tag='{tag}']").nth(occurrence)

    def input(self, tag, code, occurrence=0):
        return self.row(tag, occurrence).locator(f"[data-code='{code}'] .value").first

    def enter(self, tag, *strokes):
        self.type("F2", tag, "Enter", *strokes)

    @property
    def selected(self):
        return self.page.locator("#index [aria-selected=true]")

    @property
    def choices(self):
        return self.page.locator("#popup [role=option] code")

    def link(self, name):
        self.type("F3")
        expect(self.selected).to_contain_text(name)
        self.type("Enter")

    def new_subject(self, name):
        self.go("/new/s/")
        self.enter("065", "6.5")
        self.enter("670", "Wikipedia")
        self.enter("150", name)

    def save(self):
        """Gives the saved record's lines in PICA3."""
        self.type("Control+s")
        self.page.wait_for_url(re.compile(r"/records/[^/]+/$"))
        return self.export("pica3").splitlines()

    def export(self, format_name):
        number = self.page.url.split("/")[-2]
        return self.page.request.get(f"/download/?id={number}&format={format_name}").text()
