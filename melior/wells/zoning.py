"""How many service centres should a region have, where, for which sites, and with how many crews?

The source draws its zones by hand. Here a search looks for the least yearly cost of idle wells, crews and
centres. The plan is then simulated on fresh random numbers, beside today's arrangement and a single centre.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from melior.messages import Message, say
from melior.runner import Runner
from melior.wells.geometry import nearest, strays
from melior.wells.region import Region, Zone
from melior.wells.simulator import Effort, Performance, simulate
from melior.wells.zone_plan import Arrangement, ServiceZonesResult, StraySite, ZoneCentre
from melior.wells.zone_search import Appraiser, Care, Draft, ImprovePart, StartPart, improve, start
from melior.wells.zone_sites import MOST_CENTRES, ServiceZonesInput

_DRAFTS_TO_IMPROVE = 3
_LEAST_FAILURES_A_SITE = 1000
_MOST_WARNINGS_OF_A_KIND = 10


class _Post(NamedTuple):
    zone: Zone
    crews: int
    code: str | None


def service_zones(case: ServiceZonesInput, runner: Runner | None = None) -> ServiceZonesResult:
    runner, region = runner or Runner(), Region(case)
    today = _todays_posts(region)
    starts = _starts(region, today, runner.within(0, 0.2))
    chosen = list({frozenset(z.zone for z in draft.zones): draft for draft in starts}.values())
    parts = [ImprovePart(case=case, draft=draft) for draft in chosen[:_DRAFTS_TO_IMPROVE]]
    drafts = runner.map(improve, parts, (0.2, 0.9))

    plan = _check(region, _posts(region, min(drafts, key=lambda d: d.annual_cost)), runner.within(0.9, 0.93))
    single = _single_centre(region, runner.within(0.93, 0.97))
    if single and single.annual_cost <= plan.annual_cost:
        plan = single
    unreached = _out_of_reach(region, today)
    current = _check(region, today, runner.within(0.97, 1)) if today and not unreached else None
    runner.report(1)
    far = [StraySite(code=case.sites[site].code, distance_km=km) for site, km in strays(region.points_km)]
    return ServiceZonesResult(
        **dict(plan),
        site_count=len(case.sites),
        current_annual_cost=current.annual_cost if current else None,
        annual_saving=current.annual_cost - plan.annual_cost if current else None,
        single_centre_annual_cost=single.annual_cost if single else None,
        current=current,
        single_centre=single,
        strays=far,
        zones_tried=sum(draft.zones_tried for draft in [*starts, *drafts]),
        warnings=[*_stray_warnings(far), *unreached, *_overload_warnings(plan, current)],
    )


def _starts(region: Region, today: list[_Post], runner: Runner) -> list[Draft]:
    """Cheapest first: a ladder of numbers of centres, more near the best rung, and today's centres."""
    case = region.case
    crews = case.likely_crews(np.zeros(len(case.sites)))
    most = min(2 * crews + 2, len(case.places or case.sites), len(case.sites), MOST_CENTRES)
    ladder = sorted({min(round(1.4**rung), most) for rung in range(math.ceil(math.log(most, 1.4)) + 1)})
    drafts = runner.map(start, [StartPart(case=case, centres=n, attempt=0) for n in ladder], (0, 0.55))
    best = ladder[int(np.argmin([draft.annual_cost for draft in drafts]))]
    near = [min(round(best * factor), most) for factor in (0.8, 0.88, 0.96, 1.04, 1.12, 1.25)]
    parts = [StartPart(case=case, centres=n, attempt=1 + attempt) for attempt, n in enumerate(near) if n > 1]
    drafts += runner.map(start, parts, (0.55, 0.95))
    if today:
        zones = region.zones_around(np.array([post.zone.centre_km for post in today]))
        drafts.append(Appraiser(region).draft(zones, Care.RANK, runner.within(0.95, 1)))
    return sorted(drafts, key=lambda draft: draft.annual_cost)


def _posts(region: Region, draft: Draft) -> list[_Post]:
    zones = sorted(draft.zones, key=lambda zone: -len(zone.sites))
    codes: Sequence[str | None] = [None] * len(zones)
    if region.case.places and region.places_km is not None:
        places = nearest(np.array([zone.centre_km for zone in zones]), region.places_km)
        codes = [region.case.places[place].code for place in places]
    return [_Post(zone.zone, zone.crews, code) for zone, code in zip(zones, codes, strict=True)]


def _single_centre(region: Region, runner: Runner) -> Arrangement | None:
    zone = region.locate(np.arange(len(region.points_km)))
    if zone is None:
        return None
    draft = Appraiser(region).draft([zone], Care.CONFIRM, runner.within(0, 0.7))
    return _check(region, _posts(region, draft), runner.within(0.7, 1))


def _todays_posts(region: Region) -> list[_Post]:
    case = region.case
    if not case.current_centres:
        return []
    centres_km = case.to_km(case.current_centres)
    listed = {code: number for number, centre in enumerate(case.current_centres) for code in centre.sites}
    nearest_centres = nearest(region.points_km, centres_km)
    group = np.array([listed.get(site.code, n) for site, n in zip(case.sites, nearest_centres, strict=True)])
    return [
        _Post(Zone.of(np.flatnonzero(group == number), centres_km[number]), centre.crews, centre.code)
        for number, centre in enumerate(case.current_centres)
    ]


def _check(region: Region, posts: list[_Post], runner: Runner) -> Arrangement:
    """Simulate an arrangement on random numbers that had no part in choosing it."""
    case, count = region.case, len(posts)
    failures_a_site = max(case.failures / len(case.sites), _LEAST_FAILURES_A_SITE)
    centres, margins = [], []
    for number, post in enumerate(posts):
        found = None
        if size := len(post.zone.sites):
            effort = Effort(math.ceil(failures_a_site * size), (case.seed, 0, number))
            stage = runner.within(number / count, (number + 1) / count)
            [found] = simulate(case, region.units(post.zone), [post.crews], effort, stage)
            margins.append(
                (found.idle_wells_bounds[1] - found.idle_wells_bounds[0]) / 2 * case.well_annual_cost
            )
        centres.append(_centre(region, post, found))
    idle_wells, cost = sum(c.idle_wells for c in centres), sum(c.annual_cost for c in centres)
    return Arrangement(
        centres=centres,
        crews=sum(centre.crews for centre in centres),
        availability=max(1 - idle_wells / region.wells.sum(), 0),
        idle_wells=idle_wells,
        annual_cost=cost,
        annual_cost_bounds=(cost - math.hypot(*margins), cost + math.hypot(*margins)),
    )


def _centre(region: Region, post: _Post, found: Performance | None) -> ZoneCentre:
    case, idle_wells = region.case, found.idle_wells if found else 0
    projection, (x_km, y_km) = region.projection, post.zone.centre_km
    degrees = (
        projection.to_degrees(np.array([[x_km, y_km]]))[0].round(6).tolist() if projection else [None, None]
    )
    return ZoneCentre(
        code=post.code,
        x_km=x_km,
        y_km=y_km,
        latitude=degrees[0],
        longitude=degrees[1],
        crews=post.crews,
        sites=[case.sites[site].code for site in post.zone.sites],
        farthest_km=region.distances_km(post.zone).max(initial=0),
        availability=found.availability if found else None,
        idle_wells=idle_wells,
        busy_share=found.busy_share if found else 0,
        overloaded=found.overloaded if found else False,
        stop_hours=found.stop_hours if found else None,
        annual_cost=case.annual_cost(idle_wells, post.crews) + case.centre_annual_cost,
    )


def _out_of_reach(region: Region, today: list[_Post]) -> list[Message]:
    warnings = []
    for post in today:
        gaps_km = region.distances_km(post.zone)
        if gaps_km.max(initial=0) > region.case.reach_km:
            warnings.append(
                say(
                    "Today's arrangement cannot be priced: “{code}” is {distance_km} km "
                    "from its centre “{centre}”, and the drive there and back fills the shift.",
                    code=region.case.sites[post.zone.sites[gaps_km.argmax()]].code,
                    distance_km=round(float(gaps_km.max()), 1),
                    centre=post.code or "",
                )
            )
    return warnings[:_MOST_WARNINGS_OF_A_KIND]


def stray_warning(code: str, distance_km: float) -> Message:
    return say(
        "“{code}” lies {distance_km} km from the nearest other site. Check its coordinates.",
        code=code,
        distance_km=round(distance_km),
    )


def _stray_warnings(far: list[StraySite]) -> list[Message]:
    farthest = sorted(far, key=lambda site: -site.distance_km)[:_MOST_WARNINGS_OF_A_KIND]
    return [stray_warning(site.code, site.distance_km) for site in farthest]


def _overload_warnings(plan: Arrangement, current: Arrangement | None) -> Iterator[Message]:
    if current and any(centre.overloaded for centre in current.centres):
        yield say(
            "Today's crews are overloaded: units fail faster than they can be repaired, and a backlog stays."
        )
    if any(centre.overloaded for centre in plan.centres):
        yield say(
            "Some of the proposed crews are overloaded. Check the limit on crews, the places and the prices."
        )
