"""The base of every record: its district, its rules, its search text and its history."""

from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.core.exceptions import NON_FIELD_ERRORS, ObjectDoesNotExist, ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from apps.accounts.models import District
from apps.core.text import fold, natural_order

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Fault = tuple[str, "StrOrPromise"]
"""A field's name, and what is wrong with its value."""


CODE_TAKEN = _("This code is already in use.")
OF_ANOTHER_SYSTEM = _("“%(other)s” belongs to another system.")

NOT_IN_HISTORY = ("search_text", "code_order", "last_inspected", "inspection_due", "rank")
"""Fields that follow from other values and are stored only so that an index can hold them."""


class DistrictQuerySet(models.QuerySet):
    def of(self, district: District) -> Self:
        return self.filter(district=district)


class DistrictOwned(models.Model):
    """Anything that belongs to a district. Pages, API and admin reach it through `objects.of(district)`."""

    district = models.ForeignKey(District, models.PROTECT, related_name="+", editable=False)

    objects = DistrictQuerySet.as_manager()

    class Meta:
        abstract = True


class _History(HistoricalRecords):
    """History with one index for "has anything here changed?", and none that would only slow an import."""

    def create_history_model(self, model: type["Record"], inherited: bool) -> Any:
        past = super().create_history_model(model, inherited)
        # To rebuild a record, the library looks up each excluded field, and not every model has them all.
        past._history_excluded_fields = [f.name for f in model._meta.fields if f.name in NOT_IN_HISTORY]
        return past

    def copy_fields(self, model: type["Record"]) -> dict[str, models.Field]:
        copies = super().copy_fields(model)
        for name, field in copies.items():
            field.db_index = name == "id"
        return copies

    def get_meta_options(self, model: type["Record"]) -> dict[str, Any]:
        index = models.Index(fields=[model.scope, "history_id"])
        return {**super().get_meta_options(model), "indexes": [index]}


class Record(DistrictOwned):
    """Something that users enter. Forms, the API, the admin and imports all check it by the methods here."""

    route: ClassVar[str]
    """Its name in addresses: `/elements/` and `/api/v1/elements/`."""
    key: ClassVar[str] = "id"
    """The field by which people and the API refer to it, unique within its scope."""
    scope: ClassVar[str] = "district"
    searched: ClassVar[tuple[str, ...]] = ()
    text_is_indexed: ClassVar[bool] = False
    """For records that grow too many to be read through in a search."""

    _fields_are_valid = True

    search_text = models.TextField(editable=False, default="")
    history = _History(inherit=True, excluded_fields=list(NOT_IN_HISTORY))

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.derive()
        super().save(*args, **kwargs)
        self.after_saving([self])

    def get_absolute_url(self) -> str:
        return reverse(f"{self.route}-detail", args=[self.pk])

    def derive(self) -> None:
        """Fill the fields that follow from others. Code that saves in bulk calls this itself."""
        self.search_text = fold(" ".join(getattr(self, name) for name in self.searched))

    @classmethod
    def after_saving(cls, records: Sequence[Self]) -> None:
        """Update what other records keep about these, which are all of one district."""

    def faults(self) -> Iterator[Fault]:
        """What is wrong with the record's own values taken together. Makes no query."""
        return iter(())

    def conflicts(self) -> Iterator[Fault]:
        """What is wrong with it beside the records that are stored."""
        for field in self._meta.concrete_fields:
            other = getattr(self, field.name, None) if field.is_relation else None
            if isinstance(other, Record) and not self.may_refer_to(other):
                yield field.name, OF_ANOTHER_SYSTEM % {"other": other}

    def may_refer_to(self, other: "Record") -> bool:
        owner = "system_id" if self.keeps_to_system(type(other)) else "district_id"
        return getattr(other, owner) == getattr(self, owner)

    @classmethod
    def keeps_to_system(cls, other: type["Record"]) -> bool:
        """Whether a link to a record of that model must stay within one system."""
        return cls.scope == other.scope == "system"

    @classmethod
    def last_change(cls, system: Any) -> int | None:
        """A number that grows whenever a record of this model changes in that system, or in its district."""
        if cls.scope == "system":
            changes = cls.history.filter(system=system)
        elif isinstance(system, cls):
            changes = system.history
        else:
            changes = cls.history.filter(district=system.district_id)
        return changes.order_by("-history_id").values_list("history_id", flat=True).first()

    @classmethod
    def suits(cls, owner: Any) -> bool:
        """Whether that record's page should offer to add one of these, as a well's offers a pump."""
        return True

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        # The rules below may rely on every field being there and in range, so they wait until that holds.
        self._fields_are_valid = False
        derived = {field.name for field in self._meta.fields if not field.editable}
        super().clean_fields(derived | set(exclude or ()))
        required = {f.name for f in self._meta.fields if f.editable and not (f.blank or f.null)} - {"system"}
        self._fields_are_valid = all(getattr(self, name, None) is not None for name in required)

    def clean(self) -> None:
        if not self._fields_are_valid:
            return
        try:
            self.derive()
        except ObjectDoesNotExist:  # an admin inline whose parent has faults of its own
            self._fields_are_valid = False
            return
        if found := list(self.faults()) or list(self.conflicts()):
            self._fields_are_valid = False
            raise ValidationError({name: str(text) for name, text in reversed(found)})

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        """Check the owner's fields too, and show each breach beside the field that its error code names."""
        if not self._fields_are_valid:
            return
        errors: dict[str, list[ValidationError]] = {}
        constraints: Collection[Any] = self._meta.constraints
        for constraint in constraints:
            try:
                constraint.validate(type(self), self, exclude=set(exclude or ()) - {"district", "system"})
            except ValidationError:
                place = constraint.violation_error_code or NON_FIELD_ERRORS
                errors.setdefault(place, []).append(ValidationError(constraint.get_violation_error_message()))
        if errors:
            raise ValidationError(errors)

    def dependants(self) -> list[str]:
        """The kinds of record that stop this one from being deleted."""
        links = (
            r for r in self._meta.get_fields(include_hidden=True) if isinstance(r, models.ForeignObjectRel)
        )
        blocking: list[Any] = [
            link for link in links if link.many_to_many or link.on_delete is models.PROTECT
        ]
        names = {
            str(link.related_model._meta.verbose_name_plural)
            for link in blocking
            if link.related_model._base_manager.filter(**{link.field.name: self}).exists()
        }
        return sorted(names)

    def refuse_deletion(self) -> None:
        """Raise `ValidationError` if other records depend on this one."""
        if dependants := self.dependants():
            advice = (
                _("Retire it instead.") if hasattr(self, "retired") else _("Change or delete those first.")
            )
            text = _("“%(record)s” cannot be deleted, because other records refer to it: %(dependants)s.")
            raise ValidationError(f"{text % {'record': self, 'dependants': ', '.join(dependants)}} {advice}")


def unique(*fields: str, name: str, message: "StrOrPromise", **options: Any) -> models.UniqueConstraint:
    """A key. Its breach is shown beside the last of its fields."""
    return models.UniqueConstraint(
        fields=fields, name=name, violation_error_code=fields[-1], violation_error_message=message, **options
    )


class Coded(Record):
    """A record that people know by a code of their own."""

    key = "code"
    searched: ClassVar[tuple[str, ...]] = ("code", "name")

    code = models.CharField(_("code"), max_length=100)
    name = models.CharField(_("name"), max_length=300, blank=True)
    code_order = models.CharField(max_length=200, editable=False, default="")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.code} · {self.name}" if self.name else self.code

    def derive(self) -> None:
        super().derive()
        self.code_order = natural_order(self.code)
