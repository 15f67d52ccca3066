from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.utils import timezone

from apps.register.cycles import find_cycles
from apps.register.models import Element, Installation, Pump, PumpType, System


def faults(record):
    try:
        record.full_clean()
    except ValidationError as error:
        return {name: " ".join(texts) for name, texts in error.message_dict.items()}
    return {}


@pytest.mark.parametrize("link", ["parent", "powered_by"])
def test_a_cycle_is_refused_with_its_codes(system, link):
    first = Element.objects.create(system=system, code="A")
    second = Element.objects.create(system=system, code="B", **{link: first})
    setattr(first, link, Element.objects.create(system=system, code="C", **{link: second}))
    assert faults(first) == {link: "These elements form a cycle: A → C → B → A."}


def test_an_element_is_not_its_own_parent(system):
    element = Element.objects.create(system=system, code="A")
    element.parent = Element.objects.get()
    assert faults(element) == {"parent": "These elements form a cycle: A → A."}


def test_a_cycle_is_found_without_the_tail_that_leads_to_it():
    assert list(find_cycles({1: None, 2: 1, 3: 4, 4: 5, 5: 6, 6: 5})) == [[5, 6]]
    assert list(find_cycles({n: n + 1 for n in range(50_000)})) == []


@pytest.mark.parametrize(("kind", "depends"), [("irrigation", True), ("drainage", False)])
def test_only_irrigated_plots_start_out_depending_on_the_whole_way(district, kind, depends):
    assert System.objects.create(district=district, code="S", type=kind).plots_depend_on_ancestors is depends


def test_a_position_needs_both_coordinates(system):
    assert list(faults(Element(system=system, code="A", latitude=40))) == ["longitude"]


def test_the_database_itself_refuses_an_impossible_reliability(system):
    with pytest.raises(IntegrityError):
        Element.objects.create(system=system, code="A", reliability=85)


@pytest.fixture
def spell(system, district):
    pump_type = PumpType.objects.create(district=district, name="T")
    pump = Pump.objects.create(district=district, serial="1", pump_type=pump_type)
    return lambda **fields: Installation(system=system, pump=pump, **fields)


@pytest.mark.parametrize(
    ("fields", "faulty"),
    [
        ({}, ["running_h"]),
        ({"running_h": 100, "failed": True}, []),
        ({"installed": date(2024, 1, 1), "failed": True}, ["removed"]),
        ({"installed": date(2024, 2, 1), "removed": date(2024, 1, 1)}, ["removed"]),
        ({"installed": date(2999, 1, 1)}, ["installed"]),
    ],
)
def test_an_installation_needs_an_age(spell, fields, faulty):
    assert list(faults(spell(**fields))) == faulty


def test_a_pump_is_not_in_two_wells_at_once_but_may_move_within_a_day(spell):
    spell(installed=date(2024, 1, 1), removed=date(2024, 6, 1)).save()
    assert list(faults(spell(installed=date(2024, 5, 31)))) == ["installed"]
    assert faults(spell(installed=date(2024, 6, 1))) == {}


def test_the_hours_of_a_pump_in_service_were_read_today_unless_dated(spell):
    running = spell(installed=date(2024, 1, 1), running_h=100)
    running.save()
    assert running.running_h_at == timezone.localdate()
