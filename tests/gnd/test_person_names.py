import pytest

from authority.gnd.formats.pica.pica3 import pica3_line
from authority.gnd.person_names import parse_person
from authority.gnd.record import Field


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (
            "Prof. Dr. Max von Laue (1879-1960)",
            "100 Laue, Max$cvon | 548 1879$b1960$4datl | 550 Prof. Dr.$4akad",
        ),
        (
            "Erika Muster, * 12. März 1975",
            "100 Muster, Erika | 548 1975$4datl | 548 12.03.1975$4datx",
        ),
        ("Muster, Erika, 1901-1980", "100 Muster, Erika | 548 1901$b1980$4datl"),
        ("Muster, Dr. rer. nat. Erika", "100 Muster, Erika | 550 Dr. rer. nat.$4akad"),
        ("Frau Dr.-Ing. Erika Muster", "100 Muster, Erika | 550 Dr.-Ing.$4akad"),
        ("Erika Muster, Ph.D.", "100 Muster, Erika | 550 Ph.D.$4akad"),
        ("Ferdinand Graf von Zeppelin", "100 Zeppelin, Ferdinand$cvon | 550 Graf$4adel"),
        ("Sir Isaac Newton", "100 Newton, Isaac | 550 Sir$4adel"),
        ("Steffi Graf", "100 Graf, Steffi"),
        ("Johann Sebastian Bach", "100 Bach, Johann Sebastian"),
        ("Ursula von der Leyen", "100 Leyen, Ursula$cvon der"),
        ("von Laue, Max", "100 Laue, Max$cvon"),
        ("Laue, Max von", "100 Laue, Max$cvon"),
        ("Jean d'Alembert", "100 Alembert, Jean$cd'"),
        ("Robert De Niro", "100 De Niro, Robert"),
        ("José Ortega y Gasset", "100 Ortega y Gasset, José"),
        ("Martin Luther King Jr.", "100 King, Martin Luther$lJr."),
        ("Drews, Ingo", "100 Drews, Ingo"),
        ("Madonna", "100 $PMadonna"),
        ("Karl der Große", "100 $PKarl$lder Große"),
        ("Papst Benedikt XVI.", "100 $PBenedikt$nXVI.$lPapst"),
        ("Friedrich II., Preußen, König", "100 $PFriedrich$nII.$lPreußen, König"),
        ("Familie Mann", "100 $PMann$lFamilie"),
        (
            "Hildegard von Bingen (1098-1179)",
            "100 $PHildegard$lvon Bingen | 548 1098$b1179$4datl",
        ),
    ],
)
def test_each_part_goes_to_its_place(text, fields):
    name = parse_person(text)
    found = [Field("100", name.subfields), *name.other_fields()]
    assert " | ".join(map(pica3_line, found)) == fields


@pytest.mark.parametrize(
    "text",
    [
        "Dr. Laue",
        "Prof. Dr.",
        "Prof. Dr. Max von Laue, Physiker",
        "Muster, Erika, Juristin",
        "Erika Muster (Juristin)",
        "Erika Muster 1954",
        "Muster E.",
        "von Laue",
        "Le Corbusier",
        "Hans und Sophie Scholl",
        "Friedrich II. von Preußen",
        "Albertus Magnus (1200-1280)",
        "Макс Лауэ",
    ],
)
def test_a_name_in_doubt_is_not_split(text):
    assert parse_person(text) is None


@pytest.mark.parametrize(
    ("text", "others"),
    [
        ("Ana Ruiz Soler", ["Ruiz Soler, Ana"]),
        ("Dr. Ute Große Kamp Jr.", ["Große Kamp, Ute$lJr."]),
        ("Karl Moser von Filseck", ["Moser von Filseck, Karl"]),
        ("Paul Roux d'Alby", ["Roux d'Alby, Paul"]),
        ("Rui da Costa Lima", ["Lima, Rui da Costa"]),
        ("Johann Sebastian Bach", []),
        ("John F. Kennedy", []),
        ("Lev Nikolaevič Tolstoj", []),
        ("Soler, Ana Ruiz", []),
    ],
)
def test_a_surname_may_begin_at_another_word(text, others):
    readings = parse_person(text).other_readings
    assert [pica3_line(Field("100", parts))[4:] for parts in readings] == others
