from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers


def show_once(request: HttpRequest, title: str, values: Mapping[str, str], *, back: str) -> HttpResponse:
    """A password or a token, in the answer itself, so that it rests in no cookie, session or cache."""
    response = render(request, "people/secret.html", {"title": title, "values": values.items(), "back": back})
    add_never_cache_headers(response)
    return response
