"""The rules that compare a record with other stored ones. authority.lookup runs their checks."""

from ..messages import Label
from .registry import LOOKUP_RULES, Rule, register


def _lookup_rule(name: str, source: str, description: str, label: Label) -> str:
    rule = Rule(name, source, description, lambda record, context: (), label=label, warns=True)
    register(rule, LOOKUP_RULES)
    return name


TEXT_NOT_LINKED = _lookup_rule(
    "text-not-linked",
    "guides 550 and 551",
    "Where text is allowed in a relation, a link is still better. A degree (akad) stays text.",
    Label("Text nicht verknüpft", "Text not linked"),
)
RECIPROCAL_MISSING = _lookup_rule(
    "reciprocal-missing",
    "guide 551, GND ontology",
    "The target of a relation such as vbal or nach states the relation back.",
    Label("Gegenbeziehung fehlt", "Reciprocal relation missing"),
)
PLACE_NAME_OF_THE_TIME = _lookup_rule(
    "place-name-of-the-time",
    "guide 551",
    "A place of birth, death or a conference is linked under the name that it had at the time.",
    Label("Ortsname galt zu der Zeit nicht", "Place name not valid at the time"),
)
QUALIFIER_WITHOUT_RELATION = _lookup_rule(
    "qualifier-without-relation",
    "guides 150, 550 and 551",
    "A qualifier that names a loaded record, or the place of a building, is repeated as a relation.",
    Label("Zusatz ohne Beziehung", "Qualifier without a relation"),
)
FORMER_NUMBER_IN_USE = _lookup_rule(
    "former-number-in-use",
    "gndweb",
    "A former GND number in 039 or 006 is not the number of another live record.",
    Label("Frühere Nummer noch in Gebrauch", "Former number still in use"),
)
