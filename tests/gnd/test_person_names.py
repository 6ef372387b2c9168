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
        ("Pfarrer Dr. Johann Müller", "100 Müller, Johann | 550 Pfarrer$4berc | 550 Dr.$4akad"),
        ("Müller, Pfr. Johann", "100 Müller, Johann | 550 Pfarrer$4berc"),
        ("Pfarrer Müller, Johann", "100 Müller, Johann | 550 Pfarrer$4berc"),
        ("Johann Müller, Pfarrer", "100 Müller, Johann | 550 Pfarrer$4berc"),
        ("Muster, Erika, Juristin", "100 Muster, Erika | 550 Juristin$4berc"),
        ("Oberbürgermeisterin Ida Ems", "100 Ems, Ida | 550 Oberbürgermeisterin$4berc"),
        ("Maler und Dichter Max Ems", "100 Ems, Max | 550 Maler$4berc | 550 Dichter$4beru"),
        ("Richter Hans Muster", "100 Muster, Hans | 550 Richter$4berc"),
        ("Richter Soler, Ana", "100 Richter Soler, Ana"),
        ("Pastor, Ludwig von", "100 Pastor, Ludwig$cvon"),
        ("Franz Kaiser", "100 Kaiser, Franz"),
        ("Königin Luise von Preußen", "100 $PLuise$lPreußen, Königin"),
        ("Friedrich II., König von Preußen", "100 $PFriedrich$nII.$lPreußen, König"),
        ("Mutter Teresa", "100 $PTeresa$lMutter"),
        ("Hedwig Muster M.A.", "100 Muster, Hedwig | 550 M.A.$4akad"),
        ("Muster, Hedwig, M.A.", "100 Muster, Hedwig | 550 M.A.$4akad"),
        ("Muster, Hedwig M.Sc.", "100 Muster, Hedwig | 550 M.Sc.$4akad"),
        ("Van Hove, M. A.", "100 Van Hove, M. A."),
        ("Karl von und zu Ems", "100 Ems, Karl$cvon und zu"),
        ("Ems, Karl aus dem", "100 Ems, Karl$caus dem"),
        ("Alexander Van der Bellen", "100 Van der Bellen, Alexander"),
        ("Lucas Cranach d. Ä.", "100 Cranach, Lucas$ld. Ä."),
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
        "Pfarrer Kneipp",
        "Herr Ems",
        "Müller, Pfarrer",
        "Max Laue, Kristallograph",
        "Dr. Udo Laue, Kristallograph",
        "Meister Eckhart",
        "König Hans",
        "Henry Ford II",
        "Malcolm X",
        "Lucas Cranach der Ältere",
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
        ("María del Rosario Salazar", ["Salazar, María del Rosario", "Del Rosario Salazar, María"]),
        ("Jacques de Chastenet de Puységur", ["Puységur, Jacques de Chastenet$cde"]),
        ("Walter St. Werner", ["Werner, Walter St."]),
        ("Ray Alexander Simons", ["Alexander Simons, Ray"]),
        ("Daphne du Maurier", ["Du Maurier, Daphne"]),
        ("Mao Zedong", ["Mao, Zedong"]),
        ("Huber Josef", ["Huber, Josef"]),
        ("Hildegard von Bingen", ["$PHildegard$lvon Bingen"]),
        ("Bischof Otto von Freising", ["$POtto$lFreising, Bischof"]),
        ("Max von Laue (1879-1960)", []),
        ("Robert De Niro", []),
        ("Rui da Costa Lima", ["Lima, Rui da Costa"]),
        ("Johann Sebastian Bach", []),
        ("John F. Kennedy", []),
        ("Lev Nikolaevič Tolstoj", []),
        ("Soler, Ana Ruiz", []),
    ],
)
def test_what_the_text_leaves_open_is_a_choice(text, others):
    readings = parse_person(text).other_readings
    assert [pica3_line(Field("100", parts))[4:] for parts in readings] == others
