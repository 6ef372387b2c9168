"""Turtle and JSON-LD, read by rdflib and held against DNB's ontology and DNB's own descriptions."""

import gzip
import io
import unicodedata
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection
from rdflib.compare import isomorphic

from authority.gnd.codes import shipped_code_lists
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.ontology import SUBCLASSES, ontology_properties
from authority.gnd.record import Field, Link, Record
from tests.helpers import CORPUS, PERSON, ROOT, SUBJECT, needs_corpus, record, records

GNDO = Namespace("https://d-nb.info/standards/elementset/gnd#")
GND = Namespace("https://d-nb.info/gnd/")
HERE = Namespace("https://gnd.example.org/api/records/")
# rdflib's own JSON-LD parser uses a class that rdflib has deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:ConjunctiveGraph")

PARSERS = {"turtle": "turtle", "jsonld": "json-ld"}


def graph_of(*items, name="turtle"):
    stream = io.BytesIO()
    output = Output(stream, EXPORT_FORMATS[name], WriteOptions(address="https://gnd.example.org"))
    for item in items:
        assert output.write(record(item) if isinstance(item, str) else item, "") is None
    output.finish()
    return Graph().parse(data=stream.getvalue(), format=PARSERS[name])


@cache
def shared_graph(name, syntax):
    text = gzip.decompress((CORPUS / "rdf" / name).read_bytes()).decode()
    return Graph().parse(data=unicodedata.normalize("NFC", text), format=syntax)


def ontology():
    return shared_graph("gnd-ontology.rdf.gz", "xml")


@cache
def domains(predicate):
    """A subject must be in one class of each. Those of the properties above count too."""
    found = []
    for general in ontology().transitive_objects(predicate, RDFS.subPropertyOf):
        for domain in ontology().objects(general, RDFS.domain):
            union = ontology().value(domain, OWL.unionOf)
            found.append(set(Collection(ontology(), union)) if union else {domain})
    return found


def misfits(graph):
    """The classes and properties that the ontology lacks, has deprecated, or forbids here."""
    terms = {*graph.predicates(), *graph.objects(None, RDF.type)}
    terms -= {RDF.type, OWL.sameAs, OWL.deprecated}
    found = {
        term
        for term in terms
        if (term, RDF.type, None) not in ontology() or (term, OWL.deprecated, None) in ontology()
    }
    for subject in set(graph.subjects()):
        stated = list(graph.objects(subject, RDF.type)) or [GNDO.NameOfThePerson]
        classes = {c for own in stated for c in ontology().transitive_objects(own, RDFS.subClassOf)}
        for predicate in set(graph.predicates(subject)):
            if not all(classes & domain for domain in domains(predicate)):
                found.add((predicate, *stated))
    return found


def test_a_local_record_has_an_address_of_the_installation_also_in_links():
    graph = graph_of(
        SUBJECT
        + "150 Neu\n550 !LOK-BBBBBBBBBB!Alt$4obge\n550 !040651053!$4vbal\n797 LOK-AAAAAAAAAA"
    )
    local = HERE["LOK-AAAAAAAAAA"]
    assert set(graph.subjects()) == {local}
    assert graph.value(local, GNDO.broaderTermGeneric) == HERE["LOK-BBBBBBBBBB"]
    assert graph.value(local, GNDO.relatedTerm) == URIRef("https://d-nb.info/040651053")
    assert graph.value(local, GNDO.gndIdentifier) is None


def test_a_record_that_got_its_number_is_the_same_as_its_local_address():
    graph = graph_of(SUBJECT + "035 gnd/4043582-9\n150 Oper\n797 LOK-AAAAAAAAAA")
    assert graph.value(GND["4043582-9"], OWL.sameAs) == HERE["LOK-AAAAAAAAAA"]


def test_a_redirected_record_is_the_same_as_its_winner():
    graph = graph_of(PERSON + "010 u\n035 gnd/100002617\n100 Goethe, J.\n682 !118540238!")
    assert graph.value(GND["100002617"], OWL.sameAs) == GND["118540238"]
    assert graph.value(GND["100002617"], OWL.deprecated) == Literal(True)


@pytest.mark.parametrize(
    ("entered", "text", "datatype"),
    [
        ("1749", "1749", "gYear"),
        ("747", "0747", "gYear"),
        ("v384", "-0384", "gYear"),
        ("28.08.1749", "1749-08-28", "date"),
        ("XX.08.1749", "1749-08", "gYearMonth"),
        ("29.02.1700", "[29.02.1700]", None),
        ("17XX", "[17XX]", None),
    ],
)
def test_a_date_is_typed_only_if_xml_schema_has_it(entered, text, datatype):
    person = record(PERSON + f"100 A, B\n548 {entered}$4datl")
    turtle = EXPORT_FORMATS["turtle"].text(person, WriteOptions())
    suffix = f"^^xsd:{datatype}" if datatype else ""
    assert f'gndo:dateOfBirth "{text}"{suffix} ;' in turtle


def test_a_property_outside_its_domain_gives_way_to_a_general_one():
    family = "005 Tp1\n008 pif\n035 gnd/118540238\n100 $PMann$lFamilie\n551 !040651053!$4ortg"
    assert set(graph_of(family).predicates()) == {
        RDF.type,
        GNDO.gndIdentifier,
        GNDO.preferredNameForTheFamily,
        GNDO.relatedPlaceOrGeographicName,
    }


@pytest.mark.parametrize("name", PARSERS)
def test_an_export_without_records_is_an_empty_graph(name):
    assert len(graph_of(name=name)) == 0


@given(st.text(st.characters(exclude_categories=["Cs"]), min_size=1))
def test_any_text_stays_text_in_both_formats(text):
    fields = [
        Field("150", (("a", "Name"),)),
        Field("043", (("a", text),)),
        Field("550", (("4", "vbal"),), Link(idn=text)),
        Field("670", (("a", "Homepage"), ("u", "https://example.org/" + text))),
        Field("677", (("a", text),)),
    ]
    turtle, json_ld = (graph_of(Record.of(fields), name=name) for name in PARSERS)
    assert list(turtle.objects(None, GNDO.definition)) == [Literal(text, "de")]
    assert set(turtle) == set(json_ld)


def test_both_formats_hold_the_same_triples():
    examples = records(ROOT / "fixtures/examples.pica3")
    turtle, json_ld = (graph_of(*examples, name=name) for name in PARSERS)
    assert len(set(turtle.subjects(RDF.type))) == len(examples)
    assert isomorphic(turtle, json_ld)


@needs_corpus
def test_the_table_of_properties_is_the_ontologys():
    assert all((GNDO[name], RDF.type, None) in ontology() for name in ontology_properties())
    assert misfits(Graph().add((GND.x, RDF.type, GNDO.Work)).add((GND.x, GNDO.gender, GND.y)))


@needs_corpus
def test_every_relation_code_in_every_class_fits_the_ontology():
    relations = [
        Field(code.tag, (("a", "1900"), ("4", code.code)), link)
        for code in shipped_code_lists().every("relation")
        for link in (
            [None, Link(gnd_id="4065105-8")] if code.tag in RELATION_TAGS.values() else [None]
        )
    ]
    kinds = [(kind, code) for kind, codes in SUBCLASSES.items() for code in ("", *codes)]
    items = [
        Record.of([Field("005", (("0", f"T{kind}1"),)), Field("008", (("a", code),)), *relations])
        for kind, code in [*kinds, ("n", "")]
    ]
    graph = graph_of(*items)
    assert len(set(graph.predicates())) > 150
    assert misfits(graph) == set()


@needs_corpus
def test_real_records_fit_the_ontology():
    real = [
        item
        for name in ("pica-plus/picars-testdaten.dat.gz", "marc-dnb/marc21rs-dump.mrc.gz")
        for item in records(CORPUS / name)
        if item.type
    ]
    graph = graph_of(*real)
    assert len(set(graph.subjects(RDF.type))) > 300
    assert misfits(graph) == set()


def values(graph, subject, predicate):
    return {
        frozenset(graph.predicate_objects(value)) if isinstance(value, BNode) else value
        for value in graph.objects(subject, predicate)
    }


@cache
def corpus_record(number):
    name = "picars-goethe.dat" if number == "118540238" else "metafacture-Tp-200.dat.gz"
    return next(item for item in records(CORPUS / "pica-plus" / name) if item.gnd_id == number)


# The record in PICA+ and DNB's description are from different years. These hold different data.
CHANGED_SINCE = {
    "100002617": {
        *("affiliation", "biographicalOrHistoricalInformation", "dateOfBirth", "dateOfDeath"),
        *("gender", "oldAuthorityNumber", "professionOrOccupation"),
        *("variantNameEntityForThePerson", "variantNameForThePerson"),
    },
    # DNB has torn one variant, "Aesopus, Stomachatus", into two.
    "100006221": {"variantNameForThePerson"},
    "118540238": {"usingInstructions", "variantNameEntityForThePerson", "variantNameForThePerson"},
}


@needs_corpus
@pytest.mark.parametrize("number", CHANGED_SINCE)
def test_our_triples_are_dnbs_where_the_data_is_the_same(number):
    ours, theirs = graph_of(corpus_record(number)), shared_graph("dnb-records.ttl.gz", "turtle")
    subject = GND[number]
    predicates = {*ours.predicates(subject), *theirs.predicates(subject)}
    differing = {
        predicate.fragment
        for predicate in predicates
        if predicate == RDF.type or predicate.startswith(GNDO)
        if values(ours, subject, predicate) != values(theirs, subject, predicate)
    }
    assert differing == CHANGED_SINCE[number]
    # The older of the two has no variant that the newer one lacks.
    older, newer = (theirs, ours) if number == "118540238" else (ours, theirs)
    for variants in (GNDO.variantNameForThePerson, GNDO.variantNameEntityForThePerson):
        unmatched = values(older, subject, variants) - values(newer, subject, variants)
        assert unmatched <= {Literal("Aesopus, Stomachatus")}
