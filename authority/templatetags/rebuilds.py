from django import template

from authority.lookup.records.rebuilds import RebuildProgress, rebuild_progress

register = template.Library()


@register.inclusion_tag("finding/rebuild_notice.html")
def rebuild_notice() -> dict[str, RebuildProgress | None]:
    """Says how far the search index is renewed, while that goes on."""
    return {"progress": rebuild_progress()}
