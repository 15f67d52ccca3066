"""Filters and tags that every template has."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html

from apps.core import display
from apps.core.resources import Section, all_resources

register = template.Library()

register.filter("number", display.number)
register.filter("percent", display.percent)
register.filter("money", display.money)
register.filter("duration", display.duration)
register.filter("shown", display.html)


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, route: str, label: str) -> str:
    """An item of the menu, marked if the reader is on its page or on one below it."""
    url, path = reverse(route), context["request"].path
    current = path == url or (url != "/" and path.startswith(url))
    return format_html(
        '<li><a href="{}" aria-current="{}">{}</a></li>', url, "page" if current else "false", label
    )


@register.simple_tag(takes_context=True)
def draw(context: template.Context, part: Any) -> str:
    """A `Panel`, `Chart` or `Table`, by its own template."""
    with context.push(part.context):
        return context.template.engine.get_template(part.template).render(context)  # type: ignore[union-attr]


@register.filter
def narrows(filters: Any) -> bool:
    """Whether a list's filter form leaves any rows out."""
    return any(filters.data.get(name) for name in filters.fields if name != "ordering")


@register.simple_tag
def resources_in(section: str) -> list[Any]:
    return [resource for resource in all_resources() if resource.section == Section(section)]
