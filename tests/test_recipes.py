"""The recipes of docs/architecture.md, carried out on a copy of the source."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from authority.actions.store.checking import check_due_records
from authority.gnd.directory import FIELDS
from authority.models import FaultKind
from tests.helpers import ROOT, SUBJECT, stored

NEW_FIELD = {
    "fields.tsv": "681\t050Q\t681\t##\t681\tno\ts\tyes\tmanual\t\t\ts\tProbe\tTrial\tHilfe\tHelp\n",
    "subfields.tsv": "681\ta\tfirst\ti\ta\tno\tyes\t\t\tyes\tText\tText\n",
}
RULE_IMPORTS = """\
from collections.abc import Iterator
from ..messages import Label, _
from ..record import Field, Record
from .context import Context
from .finding import Finding, warning
from .fixes import change_value
from .registry import field_rule
"""
PROGRAM = """
import io, json, sys, django
django.setup()
from authority.forms.field_form import FieldForm
from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.reading import RecordFile
from authority.gnd.formats.writing import FORMATS
from authority.gnd.rules import Context, check, mend
from authority.gnd.rules.registry import LABELS

def read(text):
    return next(iter(RecordFile(io.BytesIO(text.encode())))).record

def through(name, record):
    kind = FORMATS[name]
    return read(kind.start + kind.text(record, WriteOptions()) + kind.end)

record = read(sys.argv[1])
print(json.dumps({
    "kept": [through(name, record).get("681", "a") for name in ("pica3", "aleph", "alma", "marcxml")],
    "rows": [row.tag for row in FieldForm.showing(record.without("681"), usual_for="s").rows],
    "found": [f.rule for f in check(record.plus(*record.all("681")), Context()) if f.tag in ("667", "681")],
    "label": LABELS["note-shouts"].en,
    "mended": mend(record, Context(), ["note-shouts"]).get("667", "a"),
}))
"""


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """What a program sees in a copy that has the manual's rule and one more field."""
    copy = tmp_path_factory.mktemp("recipes")
    shutil.copytree(ROOT / "authority", copy / "authority")
    for folder in ("gndweb", "fixtures", "templates", "static"):
        (copy / folder).symlink_to(ROOT / folder)
    for name, line in NEW_FIELD.items():
        with (copy / "authority/gnd/data" / name).open("a") as table:
            table.write(line)
    manual = (ROOT / "docs/architecture.md").read_text()
    rule = re.search(r"```python\n(@field_rule.*?)```", manual, re.DOTALL)[1]
    (copy / "authority/gnd/rules/shouting.py").write_text(RULE_IMPORTS + rule)
    settings = {"DJANGO_SETTINGS_MODULE": "gndweb.settings", "GNDWEB_DATA_DIR": str(copy / "data")}
    result = subprocess.run(
        [sys.executable, "-c", PROGRAM, SUBJECT + "150 Tulou\n667 BITTE PRÜFEN\n681 Neu"],
        cwd=copy,
        env=os.environ | settings,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_two_lines_bring_a_field_to_the_formats_the_form_and_the_rules(extended):
    assert extended["kept"] == ["Neu"] * 4
    assert "681" in extended["rows"]
    assert extended["found"][1:] == ["field-repeated"]


def test_one_function_makes_a_rule_with_its_label_and_fix(extended):
    assert extended["found"][0] == "note-shouts"
    assert (extended["label"], extended["mended"]) == ("Capitals", "Bitte prüfen")


@pytest.mark.django_db
def test_a_new_field_leaves_no_stale_count_on_the_worklist(monkeypatch):
    def unknown_fields():
        while check_due_records():
            pass
        return sum(kind.total for kind in FaultKind.objects.filter(rule="field-unknown"))

    stored(SUBJECT + "150 Tulou\n681 Neu")
    assert unknown_fields() == 1
    monkeypatch.setitem(FIELDS, "681", replace(FIELDS["680"], tag="681"))
    assert unknown_fields() == 0
