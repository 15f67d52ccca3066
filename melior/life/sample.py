"""What is known of each unit's life: one shape for exact failures, running units, visits and late entry."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NoReturn, Self

import numpy as np
from pydantic import model_validator

from melior.arrays import Floats, Mask
from melior.errors import refuse
from melior.schema import Amount, Flag, Input, PositiveCount


class LifeRecord(Input):
    age: Amount
    """Running time at the failure, or so far, in any one unit of time."""
    failed: Flag
    """False for a unit that is still running, or was removed while sound."""
    last_seen_working: Amount | None = None
    """For a failure found at a visit: it lies between this age and `age`."""
    entry_age: Amount | None = None
    """The unit was this old when records began."""
    count: PositiveCount | None = None
    """So many units alike; one if not given."""

    @model_validator(mode="after")
    def _check_ages(self) -> Self:
        if self.failed and self.age == 0:
            refuse("age", "A failure must have an age above 0.")
        if self.last_seen_working is not None and not self.failed:
            refuse("last_seen_working", "Only a unit that has failed can have this. Leave it out.")
        for field, value in (("last_seen_working", self.last_seen_working), ("entry_age", self.entry_age)):
            if value is not None and value > self.age:
                refuse(field, "Must not exceed the age, {age}, but is {value}.", age=self.age, value=value)
        return self


@dataclass(frozen=True, eq=False)
class Sample:
    """Records as columns. A unit was watched from `entry`, and is known to have worked until `working`."""

    entry: Floats
    working: Floats
    age: Floats
    failed: Mask
    count: Floats

    @classmethod
    def of(cls, records: Sequence[LifeRecord]) -> Self:
        rows = [
            (
                record.entry_age or 0,
                record.age if record.last_seen_working is None else record.last_seen_working,
                record.age,
                record.failed,
                record.count or 1,
            )
            for record in records
            if record.failed or record.age > (record.entry_age or 0)  # the rest were never watched
        ]
        entry, working, age, failed, count = np.array(rows, dtype=float).reshape(-1, 5).T
        return cls(entry, np.maximum(working, entry), age, failed.astype(bool), count)

    @property
    def failures(self) -> int:
        return int(self.count[self.failed].sum())

    @property
    def exact(self) -> Mask:
        """Which units failed at a known age."""
        return self.failed & (self.working == self.age)

    @property
    def between_visits(self) -> Mask:
        """Which units failed somewhere between two ages."""
        return self.working < self.age

    def refuse_if_unfit(self, field: str) -> None:
        """Refuse a sample that is best explained by no failure ever, or by all failing at one age."""
        if not self.failed.any():
            refuse_no_failures(field)
        oldest_seen_working = self.working[self.working > self.entry].max(initial=0)
        if oldest_seen_working <= self.age[self.failed].min():
            refuse_alike_failures(field)


def refuse_no_failures(field: str) -> NoReturn:
    refuse(field, "Nothing has failed yet, so there is no life to fit.")


def refuse_alike_failures(field: str) -> NoReturn:
    refuse(
        field,
        "No unit is known to have outlived the first failure, so the spread of lives is unknown. "
        "Add failures at other ages, or older units that are still running.",
    )
