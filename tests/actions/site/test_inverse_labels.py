from authority.actions.site.backups import restore_backup
from authority.actions.site.inverse_labels import add_shipped_inverse_labels
from authority.models import RelationCode, ShippedCode
from tests.helpers import ROOT


def lacking():
    return [
        str(entry)
        for entry in RelationCode.objects.all()
        if entry.can_link and not (entry.inverse_de and entry.inverse_en)
    ]


def test_every_shipped_code_that_can_link_has_one(db):
    assert lacking() == []
    members = RelationCode.objects.filter(code="mitg").order_by("tag")
    assert [entry.inverse_de for entry in members] == ["Hat als Mitglied", "Mitglied von"]


def test_what_an_admin_has_changed_or_emptied_stays(db):
    RelationCode.objects.filter(code="ortg").update(inverse_de="Hier geboren")
    RelationCode.objects.filter(code="orts").update(inverse_de="")
    add_shipped_inverse_labels()
    assert RelationCode.objects.get(code="ortg").inverse_de == "Hier geboren"
    assert RelationCode.objects.get(code="orts").inverse_de == ""


def test_an_installation_of_the_first_release_gets_them(transactional_db):
    with (ROOT / "tests/promises/backup-1.zip").open("rb") as stream:
        restore_backup(stream)
    assert RelationCode.objects.get(tag="551", code="ortg").inverse_de == "Geburtsort von"
    assert RelationCode.objects.get(tag="551", code="punk").label_de == "Endpunkt"


def test_a_label_that_an_admin_entered_before_it_was_shipped_stays(db):
    ShippedCode.objects.filter(key="inverse 551 ortg").delete()
    entry = RelationCode.objects.filter(tag="551", code="ortg")
    entry.update(inverse_de="Wiege von")
    add_shipped_inverse_labels()
    assert entry.get().inverse_de == "Wiege von"
