"""The titles whose headings link to an authority record."""

from django.db.models import Q, QuerySet

from authority.models import AuthorityRecord, TitleHeading, TitleRecord


def link_keys(row: AuthorityRecord) -> list[str]:
    return ["!" + number for number in row.numbers | row.former_number_set]


def titles_using(row: AuthorityRecord) -> QuerySet[TitleRecord]:
    return titles_with_heading(Q(keys__overlap=link_keys(row)))


def titles_with_heading(condition: Q) -> QuerySet[TitleRecord]:
    return TitleRecord.objects.filter(
        id__in=TitleHeading.objects.filter(condition).values("title_id")
    ).order_by("id")
