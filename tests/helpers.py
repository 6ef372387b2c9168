"""Short ways to make records, to run commands, and to fill in the form as a browser does."""

import io
import json
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple
from urllib.parse import urlencode

import pytest
from django.core.management import call_command
from lxml import html

from authority.actions.exchange.import_items import prepare
from authority.actions.exchange.importing import import_batch
from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.reading import RecordFile
from authority.gnd.formats.writing import FORMATS
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
CORPUS = ROOT.parent / "shared" / "corpus"

needs_corpus = pytest.mark.skipif(
    not CORPUS.is_dir(), reason="the corpus of real records is not beside the checkout"
)

SUBJECT = "005 Ts1\n008 saz\n011 s\n065 6.5\n670 Wikipedia\n"
PERSON = "005 Tp3\n008 piz\n011 f\n043 XA-DE\n"
PLACE = "005 Tg1\n008 gik\n011 f\n043 XA-DE-TH\n"
WORK = "005 Tu1\n008 wit\n011 f\n"
BODY = "005 Tb1\n008 kiz\n011 f\n043 XA-DE\n"


def entries(content, **options):
    data = dedent(content).encode() if isinstance(content, str) else content
    return list(RecordFile(io.BytesIO(data), **options))


def records(content):
    found = entries(content.read_bytes() if isinstance(content, Path) else content)
    return [entry.record for entry in found if entry.record]


def record(content):
    [entry] = entries(content)
    assert entry.record, entry.problem
    return entry.record


def written(format_name, *items, **options):
    file_format = FORMATS[format_name]
    texts = [file_format.text(item, WriteOptions(**options)) for item in items]
    return file_format.start + file_format.separator.join(texts) + file_format.end


def lines(format_name, item):
    return written(format_name, item).splitlines()


def imported(*texts, **options):
    content = "\n\n".join(texts) if isinstance(texts[0], str) else texts[0]
    return import_batch(list(map(prepare, entries(content))), **{"by": SYSTEM} | options)


def stored(text):
    [item] = imported(text)
    return find_record(min(item.rows.numbers))


def named(heading):
    return next(hit.record for hit in search(heading, Scope()) if hit.record.heading == heading)


def pica3_of(row):
    return lines("pica3", load(find_record(row.number)))


def found(text, **scope):
    return [hit.record.heading for hit in search(text, Scope(**scope))]


def page(client, url, **parameters):
    response = client.get(url, parameters)
    assert response.status_code == 200
    return html.fromstring(response.text)


def words(element):
    return " ".join(element.text_content().split())


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json_lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


def command(*arguments):
    out, err = io.StringIO(), io.StringIO()
    try:
        call_command(*map(str, arguments), stdout=out, stderr=err)
    except SystemExit as stop:
        return Result(stop.code, out.getvalue(), err.getvalue())
    return Result(0, out.getvalue(), err.getvalue())


class Form:
    """The record form in a response, posted with exactly the values that its HTML holds."""

    def __init__(self, client, url, response=None):
        self.client, self.url = client, url
        self.response = response or client.get(url)
        self.page = html.fromstring(self.response.content.decode())

    def rows(self, tag):
        return self.page.xpath("//div[@id='rows']/div[@data-tag=$tag]", tag=tag)

    def input(self, tag, code, occurrence=0):
        return self.rows(tag)[occurrence].xpath(
            ".//span[@data-code=$code]//*[@class='value']", code=code
        )[0]

    def fill(self, tag, code, value, occurrence=0):
        self.input(tag, code, occurrence).value = value
        return self

    def link(self, tag, number, occurrence=0):
        self.rows(tag)[occurrence].xpath(".//input[contains(@name, '.link')]")[0].value = number
        return self

    @property
    def text(self):
        return self.page.get_element_by_id("text").value.removeprefix("\n")

    def write(self, text):
        self.page.get_element_by_id("text").value = "\n" + text
        return self

    def findings(self, severity="error"):
        path = "//div[@id='rows' or @id='line-findings']//p[contains(@class, $severity)]"
        return [
            " ".join(item.text_content().split())
            for item in self.page.xpath(path, severity=severity)
        ]

    def values(self):
        controls = self.page.xpath(
            "//form[@id='editor']//*[self::input or self::textarea][@name][not(ancestor::template)]"
        )
        return [
            (
                control.name,
                control.value.removeprefix("\n")
                if control.tag == "textarea"
                else control.value or "",
            )
            for control in controls
            if control.get("type") not in ("checkbox", "radio") or control.checked
        ]

    def post(self, url=None, headers=None, **extra):
        body = urlencode([*self.values(), *extra.items()])
        return self.client.post(
            url or self.url, body, "application/x-www-form-urlencoded", headers=headers
        )

    def then(self, **extra):
        return Form(self.client, self.url, self.post(**extra))
