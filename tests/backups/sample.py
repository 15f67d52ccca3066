"""A small, made-up installation with a row of every model, and the command that saves it as a fixture.

    python -m tests.backups.sample

writes releases/VERSION.zip. Run it once for each release, and never change the file of a past one.
"""

import hashlib
import io
import os
from pathlib import Path

import django

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # a data folder that is thrown away
    django.setup()

from django.apps import apps
from django.contrib.admin.models import CHANGE, LogEntry
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.core.files.base import ContentFile
from PIL import Image

from apps.accounts.access import local_time
from apps.accounts.models import District, Member, Role, Token, User
from apps.analyses.models import RunPart
from apps.analyses.runs import run_now
from apps.core.backups.saving import back_up
from apps.core.commands import migrate
from apps.dashboard.demo.turya import add_turya
from apps.exchange import imports
from apps.exchange.models import Matching
from apps.operations.models import Inspection, Photo
from apps.plans.drafting import draw_up
from apps.plans.models import WorksPlan
from apps.register.models import Element, System
from meliorweb import __version__
from tests.fixtures.records import one_of_each

RELEASES = Path(__file__).parent / "releases"
USER, PASSWORD, TOKEN = "keeper", "made-up-password", "made-up-token"
TEXT = 'Скважина «Ёлочка» "1"\\\t💧'

_NEVER_FILLED = ("accounts.user_groups", "accounts.user_user_permissions")  # roles take their place


def fill():
    district = District.objects.create(code="sample", name="Образец", timezone="Asia/Tashkent")
    user = User.objects.create(username=USER, password=PBKDF2PasswordHasher().encode(PASSWORD, "salt", 1000))
    member = Member.objects.create(district=district, user=user, role=Role.ADMINISTRATOR)
    Token.objects.create(member=member, digest=Token.digest_of(TOKEN), hint=TOKEN[:6])
    with local_time(district):
        add_turya(district)
        draw_up(WorksPlan(district=district, year=2030, budget="1234567890123.45"), user=user)
        _add_wells(district, user)
    if empty := _empty_models():
        raise AssertionError(f"Give these models a row in {__file__}: {empty}")
    return member


def _add_wells(district, user):
    system = System.objects.create(district=district, code="wells", name=TEXT)
    made = one_of_each(system, text=TEXT)
    _add_photo(made[Inspection], user)
    LogEntry.objects.log_actions(user.pk, [made[Element]], CHANGE)
    imports.upload(system, "elements", "ждёт.csv", b"code,type\nW9,well\n", user=user)
    Matching.objects.create(district=district, table="elements", columns={"шифр": "code"})
    run = run_now("repair-order", {}, system=System.objects.get(code="turya"))
    RunPart.objects.create(district=district, run=run, status="cancelled")
    Element.objects.create(system=system, code="deleted", type="well").delete()


def _add_photo(inspection, user):
    picture = io.BytesIO()
    Image.new("RGB", (64, 48), "teal").save(picture, "JPEG")
    content = picture.getvalue()
    Photo.objects.create(
        district=inspection.district,
        inspection=inspection,
        image=ContentFile(content, "image.jpg"),
        preview=ContentFile(content, "preview.jpg"),
        digest=hashlib.sha256(content).hexdigest(),
        added_by=user,
    )


def _empty_models():
    ours = (
        m for m in apps.get_models(include_auto_created=True) if m._meta.app_config.name.startswith("apps.")
    )
    empty = (model._meta.label_lower for model in ours if not model._base_manager.exists())
    return [label for label in empty if label not in _NEVER_FILLED]


if __name__ == "__main__":
    migrate()
    fill()
    path = RELEASES / f"{__version__}.zip"
    print(f"Saved {path} ({back_up(path)}).")
