from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVectorField
from django.db import models

from .records import AuthorityRecord

# The ranks of a preferred name whose record has one incoming link, and sixteen.
LINKED_RANK, MUCH_LINKED_RANK = 17, 24


class IndexedName(models.Model):
    """A preferred or variant name in the F3 index. lookup/names/entries.py explains it."""

    pk = models.CompositePrimaryKey("record", "position")
    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="names", db_index=False
    )
    position = models.SmallIntegerField()
    rank = models.SmallIntegerField()
    type = models.CharField(max_length=1, db_collation="C")
    key = models.TextField(db_collation="C")
    filing = models.TextField(db_collation="C")
    text = models.TextField()
    facets = models.TextField(db_collation="C")
    words = SearchVectorField()

    class Meta:
        indexes = [
            models.Index(name="name_by_rank", fields=["type", "rank", "key"]),
            models.Index(name="name_register", fields=["type", "filing"]),
            # A list of pending entries would be read in full by every search.
            GinIndex(name="name_words", fields=["words"], fastupdate=False),
            GinIndex(
                name="name_words_linked",
                fields=["words"],
                fastupdate=False,
                condition=models.Q(rank__gte=LINKED_RANK, rank__lt=MUCH_LINKED_RANK),
            ),
            GinIndex(
                name="name_words_much_linked",
                fields=["words"],
                fastupdate=False,
                condition=models.Q(rank__gte=MUCH_LINKED_RANK),
            ),
            # Scope.indexed_facet_condition repeats this expression.
            GinIndex(
                models.Func(
                    models.F("type"),
                    models.F("facets"),
                    template="string_to_array(rtrim(%(expressions)s), ' ')",
                    arg_joiner=" || ",
                ),
                name="name_facets",
                fastupdate=False,
            ),
        ]

    def __str__(self) -> str:
        return self.text


class IndexedWord(models.Model):
    """A word that a name has or had. The search completes words and corrects typos from these."""

    word = models.TextField(primary_key=True, db_collation="C")
    uses = models.IntegerField(db_default=0, help_text="About how many names have it.")

    def __str__(self) -> str:
        return self.word


class WordKey(models.Model):
    """Finds a word by its rough spelling, or by its end. lookup/names/vocabulary.py makes the keys."""

    pk = models.CompositePrimaryKey("key", "word")
    key = models.TextField(db_collation="C")
    word = models.TextField(db_collation="C")

    def __str__(self) -> str:
        return self.word


class OtherNumber(models.Model):
    """A record's number in another system (024), or in a file that went into the GND (039)."""

    pk = models.CompositePrimaryKey("record", "system", "number")
    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="other_numbers", db_index=False
    )
    system = models.TextField(db_collation="C")
    number = models.TextField(db_collation="C")

    class Meta:
        indexes = [models.Index(name="other_number", fields=["number"])]

    def __str__(self) -> str:
        return f"{self.system} {self.number}"


class SearchTerms(models.Model):
    """What the search's filters know of a record. lookup/filters/terms.py derives it."""

    record = models.OneToOneField(
        AuthorityRecord, models.CASCADE, primary_key=True, related_name="search_terms"
    )
    year = models.SmallIntegerField(null=True)
    filing = models.TextField(db_collation="C")
    terms = SearchVectorField()

    class Meta:
        indexes = [
            models.Index(name="search_terms_by_name", fields=["filing", "record"]),
            GinIndex(name="search_terms", fields=["terms"]),
        ]

    def __str__(self) -> str:
        return self.filing
