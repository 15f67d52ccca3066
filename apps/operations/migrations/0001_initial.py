import uuid

import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import apps.core.fields
import apps.operations.models.photos


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("register", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Inspection",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                (
                    "uuid",
                    models.UUIDField(
                        default=uuid.uuid4,
                        help_text="Made where the entry is written, so that one sent twice is saved once.",
                        verbose_name="UUID",
                    ),
                ),
                ("date", models.DateTimeField(default=django.utils.timezone.now, verbose_name="date")),
                (
                    "state",
                    models.CharField(
                        blank=True,
                        choices=[("working", "Working"), ("stopped", "Stopped")],
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                (
                    "reliability",
                    apps.core.fields.ShareField(
                        blank=True,
                        help_text="Judged directly, from 0 (useless) to 1 (sound).",
                        null=True,
                        verbose_name="reliability",
                    ),
                ),
                (
                    "yield_loss_percent",
                    apps.core.fields.PercentField(blank=True, null=True, verbose_name="yield lost, %"),
                ),
                (
                    "satisfactory_cases",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="satisfactory cases"),
                ),
                ("all_cases", models.PositiveIntegerField(blank=True, null=True, verbose_name="all cases")),
                (
                    "condition",
                    apps.core.fields.ShareField(editable=False, null=True, verbose_name="condition"),
                ),
                ("silt_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="silt, m")),
                ("note", models.TextField(blank=True, max_length=5000, verbose_name="note")),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "inspection",
                "verbose_name_plural": "inspections",
                "ordering": ["-date"],
                "indexes": [
                    models.Index(fields=["district", "date"], name="operations__distric_c359d6_idx"),
                    models.Index(fields=["system", "date"], name="operations__system__83cba6_idx"),
                    models.Index(fields=["district", "state", "date"], name="operations__distric_66e2e8_idx"),
                    models.Index(
                        fields=["district", "condition", "date"], name="operations__distric_c304c6_idx"
                    ),
                    models.Index(
                        fields=["district", "silt_m", "date"], name="operations__distric_ea90dc_idx"
                    ),
                    models.Index(
                        models.F("district"),
                        models.Func("note", template="substr(%(expressions)s, 1, 300)"),
                        models.F("date"),
                        name="inspections_by_note",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("element", "date"),
                        name="inspection_key",
                        violation_error_code="date",
                        violation_error_message="The element already has an inspection at this moment.",
                    ),
                    models.UniqueConstraint(
                        fields=("district", "uuid"),
                        name="inspection_uuid",
                        violation_error_code="uuid",
                        violation_error_message="This inspection is already saved.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("condition__range", (0, 1))), name="inspection_condition"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalMeasurement",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("value", apps.core.fields.NumberField(verbose_name="value")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "parameter",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.watchedparameter",
                        verbose_name="watched parameter",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="operations.inspection",
                        verbose_name="inspection",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical measurement",
                "verbose_name_plural": "historical measurements",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__2b7433_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Interval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "series",
                    models.CharField(
                        blank=True,
                        help_text="A name for intervals that belong together, such as a year.",
                        max_length=100,
                        verbose_name="series",
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                ("start", models.DateField(blank=True, null=True, verbose_name="start")),
                ("days", apps.core.fields.AmountField(verbose_name="days")),
                ("hours_per_day", apps.core.fields.DailyHoursField(verbose_name="hours a day")),
                ("repair_h", apps.core.fields.AmountField(default=0, verbose_name="repair, h")),
                ("maintenance_h", apps.core.fields.AmountField(default=0, verbose_name="maintenance, h")),
                ("outage_h", apps.core.fields.AmountField(default=0, verbose_name="outages, h")),
                ("failures", models.PositiveIntegerField(blank=True, null=True, verbose_name="failures")),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "interval",
                "verbose_name_plural": "intervals",
                "ordering": ["series", "number"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("system", "series", "number"),
                        name="interval_key",
                        violation_error_code="number",
                        violation_error_message="The series already has this number.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Measurement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("value", apps.core.fields.NumberField(verbose_name="value")),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="measurements",
                        to="operations.inspection",
                        verbose_name="inspection",
                    ),
                ),
                (
                    "parameter",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="measurements",
                        to="register.watchedparameter",
                        verbose_name="watched parameter",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "measurement",
                "verbose_name_plural": "measurements",
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("inspection", "parameter"),
                        name="measurement_key",
                        violation_error_code="parameter",
                        violation_error_message="The inspection already has a value of this parameter.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Photo",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("image", models.FileField(editable=False, upload_to=apps.operations.models.photos._place)),
                ("preview", models.FileField(editable=False, upload_to=apps.operations.models.photos._place)),
                ("digest", models.CharField(editable=False, max_length=64)),
                ("added", models.DateTimeField(auto_now_add=True, verbose_name="added on")),
                (
                    "added_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="added by",
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="photos",
                        to="operations.inspection",
                        verbose_name="inspection",
                    ),
                ),
            ],
            options={
                "verbose_name": "photo",
                "verbose_name_plural": "photos",
                "ordering": ["id"],
                "constraints": [models.UniqueConstraint(fields=("inspection", "digest"), name="photo_once")],
            },
        ),
        migrations.CreateModel(
            name="Stop",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[("repair", "Repair"), ("maintenance", "Maintenance"), ("outage", "Outage")],
                        help_text="Maintenance includes testing after a repair. An outage comes from outside, such as a power cut.",
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="start")),
                (
                    "end",
                    models.DateTimeField(
                        blank=True,
                        help_text="Empty while the element is still down.",
                        null=True,
                        verbose_name="end",
                    ),
                ),
                (
                    "part",
                    models.CharField(
                        blank=True,
                        help_text="What failed, such as the pump or the control station.",
                        max_length=200,
                        verbose_name="part",
                    ),
                ),
                (
                    "last_seen_working",
                    models.DateTimeField(blank=True, null=True, verbose_name="last seen working"),
                ),
                ("detected", models.DateTimeField(blank=True, null=True, verbose_name="detected")),
                ("arrived", models.DateTimeField(blank=True, null=True, verbose_name="crew arrived")),
                ("repaired", models.DateTimeField(blank=True, null=True, verbose_name="repaired")),
                ("cause", models.CharField(blank=True, max_length=1000, verbose_name="cause")),
                (
                    "external_id",
                    models.CharField(
                        blank=True,
                        help_text="The sender's own id for the stop, so that one posted twice is saved once.",
                        max_length=200,
                        null=True,
                        verbose_name="external id",
                    ),
                ),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "stop",
                "verbose_name_plural": "stops",
                "ordering": ["-start"],
                "indexes": [
                    models.Index(fields=["district", "start"], name="operations__distric_8df854_idx"),
                    models.Index(fields=["system", "start"], name="operations__system__344874_idx"),
                    models.Index(
                        condition=models.Q(("end", None)), fields=["district", "start"], name="open_stops"
                    ),
                    models.Index(fields=["district", "kind", "start"], name="operations__distric_9f8957_idx"),
                    models.Index(fields=["district", "end", "start"], name="operations__distric_da117e_idx"),
                    models.Index(fields=["district", "part", "start"], name="operations__distric_995957_idx"),
                    models.Index(
                        models.F("district"),
                        models.Func("cause", template="substr(%(expressions)s, 1, 300)"),
                        models.F("start"),
                        name="stops_by_cause",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("element", "kind", "start"),
                        name="stop_key",
                        violation_error_code="start",
                        violation_error_message="This stop is already in the log.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("end__gte", models.F("start"))), name="stop_in_order"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("external_id__isnull", False)),
                        fields=("district", "external_id"),
                        name="stop_external_id",
                        violation_error_code="external_id",
                        violation_error_message="Another stop already has this id.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalWorkOrder",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fault", "Fault"),
                            ("repair", "Planned repair"),
                            ("overhaul", "Pump overhaul"),
                            ("inspection", "Inspection"),
                            ("capital", "Capital repair"),
                            ("current", "Current repair"),
                            ("preventive", "Preventive repair"),
                            ("brush", "Brush cutting"),
                        ],
                        default="fault",
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                (
                    "trade",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pumps", "Pumps"),
                            ("control stations", "Control stations"),
                            ("power lines", "Power lines"),
                            ("canals", "Canals"),
                        ],
                        max_length=20,
                        verbose_name="trade",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("assigned", "Assigned"),
                            ("done", "Done"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="waiting",
                        editable=False,
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("opened", models.DateTimeField(default=django.utils.timezone.now, verbose_name="opened")),
                ("due", models.DateField(blank=True, null=True, verbose_name="due by")),
                ("assigned", models.DateTimeField(editable=False, null=True, verbose_name="assigned at")),
                ("finished", models.DateTimeField(editable=False, null=True, verbose_name="finished")),
                (
                    "planned_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="planned cost"
                    ),
                ),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=5000, verbose_name="note")),
                (
                    "area_ha",
                    apps.core.fields.AmountField(
                        default=0, editable=False, verbose_name="land behind it, ha"
                    ),
                ),
                (
                    "wells",
                    models.PositiveIntegerField(default=0, editable=False, verbose_name="wells behind it"),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "crew",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.crew",
                        verbose_name="crew",
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
                (
                    "stop",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="operations.stop",
                        verbose_name="stop",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical work order",
                "verbose_name_plural": "historical work orders",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__99db37_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="WorkOrder",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fault", "Fault"),
                            ("repair", "Planned repair"),
                            ("overhaul", "Pump overhaul"),
                            ("inspection", "Inspection"),
                            ("capital", "Capital repair"),
                            ("current", "Current repair"),
                            ("preventive", "Preventive repair"),
                            ("brush", "Brush cutting"),
                        ],
                        default="fault",
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                (
                    "trade",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pumps", "Pumps"),
                            ("control stations", "Control stations"),
                            ("power lines", "Power lines"),
                            ("canals", "Canals"),
                        ],
                        max_length=20,
                        verbose_name="trade",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("assigned", "Assigned"),
                            ("done", "Done"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="waiting",
                        editable=False,
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("opened", models.DateTimeField(default=django.utils.timezone.now, verbose_name="opened")),
                ("due", models.DateField(blank=True, null=True, verbose_name="due by")),
                ("assigned", models.DateTimeField(editable=False, null=True, verbose_name="assigned at")),
                ("finished", models.DateTimeField(editable=False, null=True, verbose_name="finished")),
                (
                    "planned_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="planned cost"
                    ),
                ),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=5000, verbose_name="note")),
                (
                    "area_ha",
                    apps.core.fields.AmountField(
                        default=0, editable=False, verbose_name="land behind it, ha"
                    ),
                ),
                (
                    "wells",
                    models.PositiveIntegerField(default=0, editable=False, verbose_name="wells behind it"),
                ),
                ("rank", models.FloatField(default=0, editable=False)),
                (
                    "crew",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="work_orders",
                        to="register.crew",
                        verbose_name="crew",
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "stop",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="work_orders",
                        to="operations.stop",
                        verbose_name="stop",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "work order",
                "verbose_name_plural": "work orders",
                "ordering": ["-opened"],
                "indexes": [
                    models.Index(fields=["district", "opened"], name="operations__distric_c3e1d2_idx"),
                    models.Index(
                        fields=["district", "status", "finished"], name="operations__distric_4ec3be_idx"
                    ),
                    models.Index(
                        fields=["district", "status", "rank"], name="operations__distric_52b20e_idx"
                    ),
                    models.Index(fields=["system", "opened"], name="operations__system__c6b6b3_idx"),
                    models.Index(
                        fields=["district", "kind", "opened"], name="operations__distric_2ed66c_idx"
                    ),
                    models.Index(
                        fields=["district", "status", "opened"], name="operations__distric_09d549_idx"
                    ),
                    models.Index(
                        fields=["district", "crew", "opened"], name="operations__distric_3a7456_idx"
                    ),
                    models.Index(
                        fields=["district", "cost", "opened"], name="operations__distric_3e151a_idx"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("status__in", ["waiting", "assigned"])),
                        fields=("stop",),
                        name="one_open_order_a_stop",
                        violation_error_code="stop",
                        violation_error_message="This stop already has an open work order.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="CanalPrices",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "valid_from",
                    models.DateField(default=django.utils.timezone.localdate, verbose_name="in force from"),
                ),
                (
                    "capital",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="capital repair, per km"
                    ),
                ),
                (
                    "current",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="current repair, per km"
                    ),
                ),
                (
                    "preventive",
                    apps.core.fields.MoneyField(
                        decimal_places=2,
                        help_text="For one pass of the machine.",
                        max_digits=15,
                        verbose_name="preventive repair, per km",
                    ),
                ),
                (
                    "brush",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="brush cutting, per km"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
            ],
            options={
                "verbose_name": "price list for canals",
                "verbose_name_plural": "prices for canals",
                "ordering": ["-valid_from"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("district", "valid_from"),
                        name="canal_prices_key",
                        violation_error_code="valid_from",
                        violation_error_message="Another price list begins on this day.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="CanalWork",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "work",
                    models.CharField(
                        choices=[
                            ("capital", "Capital repair"),
                            ("current", "Current repair"),
                            ("preventive", "Preventive repair"),
                            ("brush", "Brush cutting"),
                        ],
                        max_length=12,
                        verbose_name="work",
                    ),
                ),
                ("date", models.DateField(verbose_name="date")),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                (
                    "district",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="%(class)ss",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "canal work",
                "verbose_name_plural": "canal works",
                "ordering": ["-date"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("element", "work", "date"),
                        name="canal_work_key",
                        violation_error_code="date",
                        violation_error_message="This work is already recorded.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalCanalPrices",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "valid_from",
                    models.DateField(default=django.utils.timezone.localdate, verbose_name="in force from"),
                ),
                (
                    "capital",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="capital repair, per km"
                    ),
                ),
                (
                    "current",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="current repair, per km"
                    ),
                ),
                (
                    "preventive",
                    apps.core.fields.MoneyField(
                        decimal_places=2,
                        help_text="For one pass of the machine.",
                        max_digits=15,
                        verbose_name="preventive repair, per km",
                    ),
                ),
                (
                    "brush",
                    apps.core.fields.MoneyField(
                        decimal_places=2, max_digits=15, verbose_name="brush cutting, per km"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical price list for canals",
                "verbose_name_plural": "historical prices for canals",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["district", "history_id"], name="operations__distric_b06647_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalCanalWork",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "work",
                    models.CharField(
                        choices=[
                            ("capital", "Capital repair"),
                            ("current", "Current repair"),
                            ("preventive", "Preventive repair"),
                            ("brush", "Brush cutting"),
                        ],
                        max_length=12,
                        verbose_name="work",
                    ),
                ),
                ("date", models.DateField(verbose_name="date")),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical canal work",
                "verbose_name_plural": "historical canal works",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__5711d9_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalInspection",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                (
                    "uuid",
                    models.UUIDField(
                        default=uuid.uuid4,
                        help_text="Made where the entry is written, so that one sent twice is saved once.",
                        verbose_name="UUID",
                    ),
                ),
                ("date", models.DateTimeField(default=django.utils.timezone.now, verbose_name="date")),
                (
                    "state",
                    models.CharField(
                        blank=True,
                        choices=[("working", "Working"), ("stopped", "Stopped")],
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                (
                    "reliability",
                    apps.core.fields.ShareField(
                        blank=True,
                        help_text="Judged directly, from 0 (useless) to 1 (sound).",
                        null=True,
                        verbose_name="reliability",
                    ),
                ),
                (
                    "yield_loss_percent",
                    apps.core.fields.PercentField(blank=True, null=True, verbose_name="yield lost, %"),
                ),
                (
                    "satisfactory_cases",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="satisfactory cases"),
                ),
                ("all_cases", models.PositiveIntegerField(blank=True, null=True, verbose_name="all cases")),
                (
                    "condition",
                    apps.core.fields.ShareField(editable=False, null=True, verbose_name="condition"),
                ),
                ("silt_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="silt, m")),
                ("note", models.TextField(blank=True, max_length=5000, verbose_name="note")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical inspection",
                "verbose_name_plural": "historical inspections",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__247a84_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalInterval",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "series",
                    models.CharField(
                        blank=True,
                        help_text="A name for intervals that belong together, such as a year.",
                        max_length=100,
                        verbose_name="series",
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                ("start", models.DateField(blank=True, null=True, verbose_name="start")),
                ("days", apps.core.fields.AmountField(verbose_name="days")),
                ("hours_per_day", apps.core.fields.DailyHoursField(verbose_name="hours a day")),
                ("repair_h", apps.core.fields.AmountField(default=0, verbose_name="repair, h")),
                ("maintenance_h", apps.core.fields.AmountField(default=0, verbose_name="maintenance, h")),
                ("outage_h", apps.core.fields.AmountField(default=0, verbose_name="outages, h")),
                ("failures", models.PositiveIntegerField(blank=True, null=True, verbose_name="failures")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical interval",
                "verbose_name_plural": "historical intervals",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__632d74_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalStop",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("repair", "Repair"), ("maintenance", "Maintenance"), ("outage", "Outage")],
                        help_text="Maintenance includes testing after a repair. An outage comes from outside, such as a power cut.",
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="start")),
                (
                    "end",
                    models.DateTimeField(
                        blank=True,
                        help_text="Empty while the element is still down.",
                        null=True,
                        verbose_name="end",
                    ),
                ),
                (
                    "part",
                    models.CharField(
                        blank=True,
                        help_text="What failed, such as the pump or the control station.",
                        max_length=200,
                        verbose_name="part",
                    ),
                ),
                (
                    "last_seen_working",
                    models.DateTimeField(blank=True, null=True, verbose_name="last seen working"),
                ),
                ("detected", models.DateTimeField(blank=True, null=True, verbose_name="detected")),
                ("arrived", models.DateTimeField(blank=True, null=True, verbose_name="crew arrived")),
                ("repaired", models.DateTimeField(blank=True, null=True, verbose_name="repaired")),
                ("cause", models.CharField(blank=True, max_length=1000, verbose_name="cause")),
                (
                    "external_id",
                    models.CharField(
                        blank=True,
                        help_text="The sender's own id for the stop, so that one posted twice is saved once.",
                        max_length=200,
                        null=True,
                        verbose_name="external id",
                    ),
                ),
                (
                    "cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost"
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.district",
                    ),
                ),
                (
                    "element",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="element",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.system",
                        verbose_name="system",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical stop",
                "verbose_name_plural": "historical stops",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="operations__system__184540_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
    ]
