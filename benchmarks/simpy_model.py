"""The model of `crews`, written plainly in SimPy: a process for each unit and for each crew.

It shares no logic with `melior`, so that it serves both as a check and as the yardstick of speed.
"""

import math
import random
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import Any

import simpy

from melior.wells import CrewsInput

Process = Generator[simpy.Event, Any, None]
Point = tuple[float, float]


@dataclass
class Request:
    position: Point
    priority: float
    repaired: simpy.Event


@dataclass
class Centre:
    case: CrewsInput
    seed: int
    env: simpy.Environment = field(default_factory=simpy.Environment)
    requests: list[Request] = field(default_factory=list)
    idle_crews: list[simpy.Event] = field(default_factory=list)
    stopped_since: dict[int, float] = field(default_factory=dict)
    stopped_h: float = 0
    failures: int = 0

    def __post_init__(self) -> None:
        self.random = random.Random(self.seed)
        self.base: Point = tuple(self.case.centre.tolist())

    def availability(self, crews: int, warm_up_h: float, hours: float) -> float:
        positions = self.case.points_km.tolist()
        for number, (x_km, y_km) in enumerate(positions):
            self.env.process(self.unit(number, (x_km, y_km)))
        for _ in range(crews):
            self.env.process(self.crew())
        self.env.run(until=warm_up_h)
        before_h = self.stopped_so_far_h()
        self.env.run(until=warm_up_h + hours)
        return 1 - (self.stopped_so_far_h() - before_h) / (hours * len(positions))

    def stopped_so_far_h(self) -> float:
        return self.stopped_h + sum(self.env.now - since for since in self.stopped_since.values())

    def unit(self, number: int, position: Point) -> Process:
        env, life, period_h = self.env, self.case.life, self.case.inspection_period_h
        scale_h = life.mean_h / math.gamma(1 + 1 / life.shape)
        phase_h = self.random.uniform(0, period_h)
        priority = self.case.priorities[number] if self.case.priorities else 0
        while True:
            yield env.timeout(self.random.weibullvariate(scale_h, life.shape))
            self.stopped_since[number] = env.now
            self.failures += 1
            if period_h:
                yield env.timeout((phase_h - env.now) % period_h)
            request = Request(position, priority, env.event())
            if self.idle_crews:
                self.idle_crews.pop(0).succeed(request)
            else:
                self.requests.append(request)
            yield request.repaired
            self.stopped_h += env.now - self.stopped_since.pop(number)

    def crew(self) -> Process:
        env, position, day = self.env, self.base, 0.0
        while True:
            if self.requests:
                request = self.next_request(position)
            else:
                self.idle_crews.append(env.event())
                request = yield self.idle_crews[-1]
            if self.case.shift.round_the_clock:
                yield env.timeout(self.drive_h(position, request.position) + self.repair_h())
            else:
                yield from self.work_in_shifts(
                    position if env.now // 24 == day else self.base, request.position
                )
            position, day = request.position, env.now // 24
            request.repaired.succeed()

    def next_request(self, position: Point) -> Request:
        if self.case.dispatch == "nearest-first":
            request = min(self.requests, key=lambda request: math.dist(position, request.position))
        elif self.case.dispatch == "priority":
            request = max(self.requests, key=lambda request: request.priority)
        else:
            return self.requests.pop(0)
        self.requests.remove(request)
        return request

    def work_in_shifts(self, position: Point, unit: Point) -> Process:
        env, shift, left_h = self.env, self.case.shift, self.repair_h()
        day = env.now // 24
        while True:
            approach_h = self.drive_h(position, unit)
            spare_h = 24 * day + shift.hours - self.drive_h(unit, self.base) - env.now - approach_h
            if day % 7 < shift.days_per_week and spare_h > 0:
                yield env.timeout(approach_h + min(left_h, spare_h))
                left_h -= spare_h
                if left_h <= 0:
                    return
            day, position = day + 1, self.base
            yield env.timeout(max(24 * day - env.now, 0))

    def drive_h(self, start: Point, end: Point) -> float:
        return math.dist(start, end) * self.case.road_factor / self.case.speed_kmh

    def repair_h(self) -> float:
        mean_h, cv = self.case.repair.mean_h, self.case.repair.cv
        return self.random.gammavariate(1 / cv**2, mean_h * cv**2) if cv else mean_h
