import pytest

from authority.actions.editing.reviewing import review_record
from authority.actions.site.code_lists import add_shipped_codes
from authority.actions.store.checking import check_due_records
from authority.models import FaultKind, RelationCode, ShippedCode
from authority.models.codes import NumberSystem
from tests.helpers import PERSON, page, record, stored

pytestmark = pytest.mark.django_db

SWITCHES = "/admin/authority/ruleswitch/"
ERIKA = PERSON + "040 $erda\n100 Muster, Erika\n548 1950$4datl\n"


def found(text):
    return [finding.rule for finding in review_record(record(text)).findings]


def listed():
    while check_due_records():
        pass
    return [kind.rule for kind in FaultKind.objects.filter(total__gt=0)]


def test_a_rule_that_is_switched_off_leaves_the_form_and_the_worklist(admin_client):
    stored(ERIKA + "670 Vorlage")
    assert found(ERIKA + "670 Vorlage") == listed() == ["source-not-named"]
    form = page(admin_client, SWITCHES).get_element_by_id("changelist-form")
    [box] = form.xpath(".//tr[td='source-not-named']//input[@type='checkbox']")
    box.checked = False
    assert admin_client.post(SWITCHES, dict(form.form_values(), _save="1")).status_code == 302
    assert found(ERIKA + "670 Vorlage") == listed() == []


def test_a_rule_that_only_refuses_has_no_switch_and_a_cataloguer_none_at_all(admin_client, web):
    assert "ddc-form" not in admin_client.get(SWITCHES).text
    assert web.get(SWITCHES).status_code == 302


def test_a_system_that_an_admin_adds_is_known_at_once():
    assert found(ERIKA + "024 stadtarchiv: 7") == ["standard-number-system"]
    NumberSystem.objects.create(code="stadtarchiv", label_de="Stadtarchiv")
    assert found(ERIKA + "024 stadtarchiv: 7") == []


def test_an_older_installation_comes_to_tolerate_a_code_once():
    entry = RelationCode.objects.filter(tag="510", code="them")
    ShippedCode.objects.filter(key__startswith="tolerance").delete()
    for expected in ("us", ""):
        entry.update(tolerated_types="")
        add_shipped_codes()
        assert entry.get().tolerated_types == expected
