import math

import numpy as np
import pytest

from melior.wells.geometry import Projection, density_per_km2, even_disc, strays


def great_circle_km(a, b):
    (north_a, east_a), (north_b, east_b) = np.radians([a, b])
    across = math.cos(north_a) * math.cos(north_b) * math.sin((east_b - east_a) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(math.sin((north_b - north_a) / 2) ** 2 + across))


@pytest.mark.parametrize(
    "degrees", [[(40.5, 68.2), (41, 69), (40, 68)], [(-17, 179.8), (-17.2, -179.7), (-16.5, 179.9)]]
)
def test_the_map_keeps_distances_and_leads_back(degrees):
    projection = Projection.around(np.array(degrees))
    points = projection.to_km(np.array(degrees))
    assert math.dist(points[1], points[2]) == pytest.approx(great_circle_km(degrees[1], degrees[2]), rel=1e-4)
    assert projection.to_degrees(points) == pytest.approx(np.array(degrees))


def test_density_is_over_the_convex_hull():
    assert density_per_km2(np.array([[0, 0], [2, 0], [2, 5], [0, 5], [1, 1]])) == pytest.approx(0.5)
    assert density_per_km2(np.array([[0, 0], [1, 1], [2, 2]])) is None


def test_an_even_disc_has_its_density_and_the_mean_radius_of_a_disc():
    radii_km = np.hypot(*even_disc(1000, 0.4).T)
    assert radii_km.mean() == pytest.approx(2 / 3 * math.sqrt(1000 / (0.4 * math.pi)), rel=1e-3)


def test_a_stray_is_found_even_when_typed_twice():
    points = np.array([*[[x, 0] for x in range(10)], [3, 0], [9, 200], [9, 200]], dtype=float)
    assert strays(points) == [(11, 200), (12, 200)]
    assert strays(even_disc(30, 0.001)) == []
