"""Records that have coordinates, as GeoJSON (RFC 7946) for QGIS and the like."""

import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from apps.exchange.writing.records import Export


def geojson_chunks(export: Export) -> Iterator[bytes]:
    """A point for each row of an export that has `latitude` and `longitude`. The rest are its properties."""
    names = [source.path.partition("__")[0] for source in export.sources]
    yield b'{"type": "FeatureCollection", "features": ['
    separator = "\n"
    for row in export.rows():
        properties = dict(zip(names, row, strict=True))
        place = [properties.pop("longitude"), properties.pop("latitude")]
        if None not in place:
            feature = {
                "type": "Feature",
                "geometry": {"type": "Point", "coordinates": place},
                "properties": properties,
            }
            yield (separator + json.dumps(feature, ensure_ascii=False, default=json_value)).encode()
            separator = ",\n"
    yield b"\n]}\n"


def json_value(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return value.isoformat() if isinstance(value, date) else str(value)
