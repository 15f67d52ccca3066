import hashlib
import secrets
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords


def validate_timezone(name: str) -> None:
    if name not in available_timezones():
        raise ValidationError(
            _("“%(name)s” is not a time zone. Use a name such as Asia/Tashkent."), params={"name": name}
        )


class User(AbstractUser):
    """A person who can sign in. What they may do is up to their memberships."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username


class District(models.Model):
    """The tenant: every record belongs to exactly one."""

    code = models.SlugField(_("code"), max_length=50, unique=True, allow_unicode=True)
    name = models.CharField(_("name"), max_length=200)
    timezone = models.CharField(_("time zone"), max_length=64, default="UTC", validators=[validate_timezone])
    currency = models.CharField(
        _("currency"), max_length=12, blank=True, help_text=_("Shown beside sums of money.")
    )
    language = models.CharField(
        _("language"),
        max_length=8,
        choices=settings.LANGUAGES,
        blank=True,
        help_text=_("For members who have not chosen one. If empty, the browser's language is used."),
    )
    history = HistoricalRecords()

    class Meta:
        ordering = ["name"]
        verbose_name = _("district")
        verbose_name_plural = _("districts")

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)


class Role(models.TextChoices):
    """Each role may do all that the ones above it in this list may."""

    VIEWER = "viewer", _("Viewer")
    INSPECTOR = "inspector", _("Inspector")
    ENGINEER = "engineer", _("Engineer")
    ADMINISTRATOR = "administrator", _("Administrator")


class Member(models.Model):
    district = models.ForeignKey(District, models.PROTECT, related_name="members", verbose_name=_("district"))
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships", verbose_name=_("user"))
    role = models.CharField(_("role"), max_length=16, choices=Role, default=Role.VIEWER)
    active = models.BooleanField(
        _("has access"),
        default=True,
        help_text=_("Untick this when a person leaves. Their entries keep their name."),
    )
    history = HistoricalRecords()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["district", "user"], name="one_membership")]
        ordering = ["user__username"]
        verbose_name = _("member")
        verbose_name_plural = _("members")

    def __str__(self) -> str:
        return str(self.user)

    def get_absolute_url(self) -> str:
        return reverse("members-detail", args=[self.pk])

    def clean(self) -> None:
        if self.pk and not (self.active and self.role == Role.ADMINISTRATOR):
            self.refuse_if_last_administrator()

    def refuse_if_last_administrator(self) -> None:
        administrators = self.district.members.filter(role=Role.ADMINISTRATOR, active=True)
        if list(administrators.values_list("pk", flat=True)) == [self.pk]:
            raise ValidationError(
                {"role": _("This is the district's only administrator. Appoint another first.")}
            )

    def has_role(self, role: Role) -> bool:
        return Role.values.index(self.role) >= Role.values.index(role)

    @property
    def is_inspector(self) -> bool:
        return self.has_role(Role.INSPECTOR)

    @property
    def is_engineer(self) -> bool:
        return self.has_role(Role.ENGINEER)

    @property
    def is_administrator(self) -> bool:
        return self.has_role(Role.ADMINISTRATOR)


class Token(models.Model):
    """Lets a program act as one member. Only a digest of the secret is stored."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="tokens", verbose_name=_("member"))
    name = models.CharField(_("name"), max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    hint = models.CharField(_("begins with"), max_length=8, editable=False)
    created = models.DateTimeField(_("created"), auto_now_add=True)
    revoked = models.DateTimeField(_("revoked"), null=True, blank=True)

    class Meta:
        ordering = ["-created"]
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return self.name or f"{self.hint}…"

    @staticmethod
    def digest_of(secret: str) -> str:
        # A fast hash is enough: the secret is random, so there is nothing to guess from a dictionary.
        return hashlib.sha256(secret.encode()).hexdigest()

    @classmethod
    def issue(cls, member: Member, *, name: str = "") -> str:
        """Make a token and return its secret, which cannot be shown again."""
        secret = secrets.token_hex(24)
        cls.objects.create(member=member, name=name, digest=cls.digest_of(secret), hint=secret[:6])
        return secret
