from typing import Any

from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from apps.core.paging import Page, whole_number

USUAL_SIZE, LARGEST_SIZE = 100, 1000


class Paging(BasePagination):
    """`results`, with the addresses of the `next` and `previous` pages, and no costly count."""

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        size = whole_number(request.query_params.get("page_size"), default=USUAL_SIZE, most=LARGEST_SIZE)
        self.page = Page.of(queryset, request.query_params.get("page"), size)
        self.url = request.build_absolute_uri()
        return self.page.rows

    def get_paginated_response(self, data: Any) -> Response:
        number = self.page.number
        return Response(
            {
                "next": replace_query_param(self.url, "page", number + 1) if self.page.has_next else None,
                "previous": replace_query_param(self.url, "page", number - 1) if number > 1 else None,
                "results": data,
            }
        )

    def get_paginated_response_schema(self, schema: Any) -> dict[str, Any]:
        address = {"type": ["string", "null"]}
        properties = {"next": address, "previous": address, "results": schema}
        return {"type": "object", "required": list(properties), "properties": properties}

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        about = {"page": "From 1.", "page_size": f"{USUAL_SIZE} by default, and {LARGEST_SIZE} at most."}
        return [
            {
                "name": name,
                "in": "query",
                "required": False,
                "description": text,
                "schema": {"type": "integer"},
            }
            for name, text in about.items()
        ]
