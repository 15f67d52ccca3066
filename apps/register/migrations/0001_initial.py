import datetime

import django.core.validators
import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import apps.core.fields
import apps.register.models.elements


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Element",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("code_order", models.CharField(default="", editable=False, max_length=200)),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("main canal", "Main canal"),
                            ("canal", "Canal"),
                            ("flume", "Flume"),
                            ("pipeline", "Pipeline"),
                            ("drain", "Drain"),
                            ("culvert", "Culvert"),
                            ("gate", "Gate"),
                            ("pump station", "Pump station"),
                            ("well", "Well"),
                            ("control station", "Control station"),
                            ("transformer", "Transformer"),
                            ("power line", "Power line"),
                            ("erosion structure", "Erosion structure"),
                            ("other", "Other"),
                        ],
                        default="other",
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                (
                    "structure",
                    models.CharField(
                        blank=True,
                        choices=apps.register.models.elements.structure_kinds,
                        default="",
                        help_text="For an erosion-control structure. It sets the service life and the design flood.",
                        max_length=20,
                        verbose_name="kind of structure",
                    ),
                ),
                (
                    "reliability",
                    apps.core.fields.ShareField(
                        blank=True,
                        help_text="The share of the harvest that it lets through, from 0 to 1. An inspection overrides it.",
                        null=True,
                        verbose_name="baseline reliability",
                    ),
                ),
                (
                    "repair_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="repair cost"
                    ),
                ),
                ("length_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="length, m")),
                ("depth_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="depth, m")),
                ("commissioned", models.DateField(blank=True, null=True, verbose_name="commissioned on")),
                (
                    "salinity_g_l",
                    apps.core.fields.AmountField(blank=True, null=True, verbose_name="salinity, g/l"),
                ),
                ("sand_g_l", apps.core.fields.AmountField(blank=True, null=True, verbose_name="sand, g/l")),
                (
                    "inspect_every_days",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="If empty, the usual period for its type is taken.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(3660),
                        ],
                        verbose_name="days between inspections",
                    ),
                ),
                (
                    "retired",
                    models.DateField(
                        blank=True,
                        help_text="A retired element keeps its history, and is left out of plans.",
                        null=True,
                        verbose_name="retired on",
                    ),
                ),
                (
                    "last_inspected",
                    models.DateField(editable=False, null=True, verbose_name="last inspected"),
                ),
                (
                    "inspection_due",
                    models.DateField(editable=False, null=True, verbose_name="next inspection"),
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
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        help_text="The next element on the water's way, toward the head works or the outfall.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="register.element",
                        verbose_name="parent element",
                    ),
                ),
                (
                    "powered_by",
                    models.ForeignKey(
                        blank=True,
                        help_text="Its feeder or transformer, whose stops count as outages here.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="consumers",
                        to="register.element",
                        verbose_name="powered by",
                    ),
                ),
            ],
            options={
                "verbose_name": "element",
                "verbose_name_plural": "elements",
                "ordering": ["code_order"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalPlot",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("area_ha", apps.core.fields.AmountField(verbose_name="area, ha")),
                ("crop", models.CharField(blank=True, max_length=200, verbose_name="crop")),
                (
                    "value_per_ha",
                    apps.core.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        help_text="A year's harvest. Give it for all plots of a system, or for none.",
                        max_digits=15,
                        null=True,
                        verbose_name="crop value per ha",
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
                "verbose_name": "historical plot",
                "verbose_name_plural": "historical plots",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Plot",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("code_order", models.CharField(default="", editable=False, max_length=200)),
                ("area_ha", apps.core.fields.AmountField(verbose_name="area, ha")),
                ("crop", models.CharField(blank=True, max_length=200, verbose_name="crop")),
                (
                    "value_per_ha",
                    apps.core.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        help_text="A year's harvest. Give it for all plots of a system, or for none.",
                        max_digits=15,
                        null=True,
                        verbose_name="crop value per ha",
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
                    "elements",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The elements that serve it.",
                        related_name="plots",
                        to="register.element",
                        verbose_name="elements",
                    ),
                ),
            ],
            options={
                "verbose_name": "plot",
                "verbose_name_plural": "plots",
                "ordering": ["code_order"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalPlot_elements",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("m2m_history_id", models.AutoField(primary_key=True, serialize=False)),
                (
                    "element",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        db_tablespace="",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                    ),
                ),
                (
                    "history",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        to="register.historicalplot",
                    ),
                ),
                (
                    "plot",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        db_tablespace="",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.plot",
                    ),
                ),
            ],
            options={
                "verbose_name": "HistoricalPlot_elements",
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="PumpType",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("name", models.CharField(max_length=200, verbose_name="name")),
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
                "verbose_name": "pump type",
                "verbose_name_plural": "pump types",
                "ordering": ["name"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("district", "name"),
                        name="pump_type_name",
                        violation_error_code="name",
                        violation_error_message="This type is already listed.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Pump",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("serial", models.CharField(max_length=100, verbose_name="serial number")),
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
                    "pump_type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="pumps",
                        to="register.pumptype",
                        verbose_name="pump type",
                    ),
                ),
            ],
            options={
                "verbose_name": "pump",
                "verbose_name_plural": "pumps",
                "ordering": ["serial"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("district", "serial"),
                        name="pump_serial",
                        violation_error_code="serial",
                        violation_error_message="This pump is already listed.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalPump",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("serial", models.CharField(max_length=100, verbose_name="serial number")),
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
                    "pump_type",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.pumptype",
                        verbose_name="pump type",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical pump",
                "verbose_name_plural": "historical pumps",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["district", "history_id"], name="register_hi_distric_df4dc6_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="System",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("code_order", models.CharField(default="", editable=False, max_length=200)),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("irrigation", "Irrigation"),
                            ("drainage", "Drainage"),
                            ("well drainage", "Well drainage"),
                            ("forest drainage", "Forest drainage"),
                            ("erosion control", "Erosion control"),
                        ],
                        default="irrigation",
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                (
                    "plots_depend_on_ancestors",
                    models.BooleanField(
                        blank=True,
                        choices=[(None, "As usual for this type"), (True, "Yes"), (False, "No")],
                        help_text="Whether a plot also depends on the parents of its elements. Usually yes for irrigation, and no for drainage, where a silted reach harms only the land near it.",
                        null=True,
                        verbose_name="plots depend on the whole way of the water",
                    ),
                ),
                (
                    "source",
                    models.TextField(
                        blank=True,
                        help_text="Shown with every result of this system.",
                        max_length=2000,
                        verbose_name="source of the data",
                    ),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                "verbose_name": "system",
                "verbose_name_plural": "systems",
                "ordering": ["code_order"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("district", "code"),
                        name="system_code",
                        violation_error_code="code",
                        violation_error_message="This code is already in use.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ServiceCentre",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("code_order", models.CharField(default="", editable=False, max_length=200)),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                "verbose_name": "service centre",
                "verbose_name_plural": "service centres",
                "ordering": ["code_order"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("system", "code"),
                        name="centre_code",
                        violation_error_code="code",
                        violation_error_message="This code is already in use.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Schedule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                (
                    "yearly",
                    models.BooleanField(
                        default=True,
                        help_text="The same days hold in earlier and later years.",
                        verbose_name="every year",
                    ),
                ),
                ("starts_at", models.TimeField(default=datetime.time(0, 0), verbose_name="work starts at")),
                ("hours_per_day", apps.core.fields.DailyHoursField(default=24, verbose_name="hours a day")),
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
                "verbose_name": "schedule",
                "verbose_name_plural": "schedules",
                "ordering": ["first_day"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("last_day__gte", models.F("first_day"))), name="season_in_order"
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="plot",
            name="system",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)ss",
                to="register.system",
                verbose_name="system",
            ),
        ),
        migrations.CreateModel(
            name="Installation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("installed", models.DateField(blank=True, null=True, verbose_name="installed on")),
                ("removed", models.DateField(blank=True, null=True, verbose_name="removed on")),
                (
                    "running_h",
                    apps.core.fields.AmountField(
                        blank=True,
                        help_text="If empty, they are the system's scheduled hours between the dates, less the well's stops.",
                        null=True,
                        verbose_name="running hours",
                    ),
                ),
                (
                    "running_h_at",
                    models.DateField(
                        blank=True,
                        help_text="A pump in service goes on adding hours after this day. Today, if empty.",
                        null=True,
                        verbose_name="hours read on",
                    ),
                ),
                (
                    "failed",
                    models.BooleanField(
                        default=False,
                        help_text="Leave unticked for a pump that still runs or was removed while sound.",
                        verbose_name="failed",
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
                    "well",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="installations",
                        to="register.element",
                        verbose_name="well",
                    ),
                ),
                (
                    "pump",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="installations",
                        to="register.pump",
                        verbose_name="pump",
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
                "verbose_name": "pump installation",
                "verbose_name_plural": "pump installations",
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("system", "pump", "installed"),
                        name="spell_dated",
                        violation_error_code="installed",
                        violation_error_message="This installation of the pump is already recorded.",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("installed", None)),
                        fields=("system", "pump"),
                        name="spell_undated",
                        violation_error_code="pump",
                        violation_error_message="This installation of the pump is already recorded.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("removed__gte", models.F("installed"))), name="spell_in_order"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("installed", None), ("running_h", None), _negated=True),
                        name="spell_has_age",
                    ),
                ],
                "indexes": [
                    models.Index(
                        condition=models.Q(("failed", False), ("removed", None)),
                        fields=["system", "installed"],
                        name="running_by_date",
                    ),
                    models.Index(
                        condition=models.Q(("failed", False), ("removed", None)),
                        fields=["system", "running_h"],
                        name="running_by_reading",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalWatchedParameter",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("unit", models.CharField(blank=True, max_length=20, verbose_name="unit")),
                ("initial", apps.core.fields.NumberField(default=0, verbose_name="value when new")),
                (
                    "limit",
                    apps.core.fields.NumberField(
                        help_text="The value at which the element counts as failed.", verbose_name="limit"
                    ),
                ),
                (
                    "degree",
                    models.SmallIntegerField(
                        choices=[
                            (1, "Straight line"),
                            (2, "Curve of degree 2"),
                            (3, "Curve of degree 3"),
                            (4, "Curve of degree 4"),
                        ],
                        default=1,
                        help_text="A curve can speed up or level off, but needs more readings than a line.",
                        verbose_name="shape of the drift",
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
                "verbose_name": "historical watched parameter",
                "verbose_name_plural": "historical watched parameters",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__8a8162_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalServiceCentre",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                "verbose_name": "historical service centre",
                "verbose_name_plural": "historical service centres",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__88ee17_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalSchedule",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                (
                    "yearly",
                    models.BooleanField(
                        default=True,
                        help_text="The same days hold in earlier and later years.",
                        verbose_name="every year",
                    ),
                ),
                ("starts_at", models.TimeField(default=datetime.time(0, 0), verbose_name="work starts at")),
                ("hours_per_day", apps.core.fields.DailyHoursField(default=24, verbose_name="hours a day")),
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
                "verbose_name": "historical schedule",
                "verbose_name_plural": "historical schedules",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__92902b_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.AddField(
            model_name="historicalplot",
            name="system",
            field=models.ForeignKey(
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
        migrations.CreateModel(
            name="HistoricalInstallation",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("installed", models.DateField(blank=True, null=True, verbose_name="installed on")),
                ("removed", models.DateField(blank=True, null=True, verbose_name="removed on")),
                (
                    "running_h",
                    apps.core.fields.AmountField(
                        blank=True,
                        help_text="If empty, they are the system's scheduled hours between the dates, less the well's stops.",
                        null=True,
                        verbose_name="running hours",
                    ),
                ),
                (
                    "running_h_at",
                    models.DateField(
                        blank=True,
                        help_text="A pump in service goes on adding hours after this day. Today, if empty.",
                        null=True,
                        verbose_name="hours read on",
                    ),
                ),
                (
                    "failed",
                    models.BooleanField(
                        default=False,
                        help_text="Leave unticked for a pump that still runs or was removed while sound.",
                        verbose_name="failed",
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
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "well",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="well",
                    ),
                ),
                (
                    "pump",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.pump",
                        verbose_name="pump",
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
                "verbose_name": "historical pump installation",
                "verbose_name_plural": "historical pump installations",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__2e14d2_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalElement",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("latitude", apps.core.fields.LatitudeField(blank=True, null=True, verbose_name="latitude")),
                (
                    "longitude",
                    apps.core.fields.LongitudeField(blank=True, null=True, verbose_name="longitude"),
                ),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("main canal", "Main canal"),
                            ("canal", "Canal"),
                            ("flume", "Flume"),
                            ("pipeline", "Pipeline"),
                            ("drain", "Drain"),
                            ("culvert", "Culvert"),
                            ("gate", "Gate"),
                            ("pump station", "Pump station"),
                            ("well", "Well"),
                            ("control station", "Control station"),
                            ("transformer", "Transformer"),
                            ("power line", "Power line"),
                            ("erosion structure", "Erosion structure"),
                            ("other", "Other"),
                        ],
                        default="other",
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                (
                    "structure",
                    models.CharField(
                        blank=True,
                        choices=apps.register.models.elements.structure_kinds,
                        default="",
                        help_text="For an erosion-control structure. It sets the service life and the design flood.",
                        max_length=20,
                        verbose_name="kind of structure",
                    ),
                ),
                (
                    "reliability",
                    apps.core.fields.ShareField(
                        blank=True,
                        help_text="The share of the harvest that it lets through, from 0 to 1. An inspection overrides it.",
                        null=True,
                        verbose_name="baseline reliability",
                    ),
                ),
                (
                    "repair_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="repair cost"
                    ),
                ),
                ("length_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="length, m")),
                ("depth_m", apps.core.fields.AmountField(blank=True, null=True, verbose_name="depth, m")),
                ("commissioned", models.DateField(blank=True, null=True, verbose_name="commissioned on")),
                (
                    "salinity_g_l",
                    apps.core.fields.AmountField(blank=True, null=True, verbose_name="salinity, g/l"),
                ),
                ("sand_g_l", apps.core.fields.AmountField(blank=True, null=True, verbose_name="sand, g/l")),
                (
                    "inspect_every_days",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="If empty, the usual period for its type is taken.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(3660),
                        ],
                        verbose_name="days between inspections",
                    ),
                ),
                (
                    "retired",
                    models.DateField(
                        blank=True,
                        help_text="A retired element keeps its history, and is left out of plans.",
                        null=True,
                        verbose_name="retired on",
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
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        help_text="The next element on the water's way, toward the head works or the outfall.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="parent element",
                    ),
                ),
                (
                    "powered_by",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        help_text="Its feeder or transformer, whose stops count as outages here.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.element",
                        verbose_name="powered by",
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
                "verbose_name": "historical element",
                "verbose_name_plural": "historical elements",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__81ff61_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalCrew",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                (
                    "trade",
                    models.CharField(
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
                    "shift_starts_at",
                    models.TimeField(default=datetime.time(8, 0), verbose_name="shift starts at"),
                ),
                ("shift_hours", apps.core.fields.DailyHoursField(default=8, verbose_name="hours a shift")),
                (
                    "days_per_week",
                    models.PositiveSmallIntegerField(
                        default=6,
                        help_text="Counted from Monday.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(7),
                        ],
                        verbose_name="days a week",
                    ),
                ),
                (
                    "annual_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost a year"
                    ),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                    "centre",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.servicecentre",
                        verbose_name="service centre",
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
                "verbose_name": "historical crew",
                "verbose_name_plural": "historical crews",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__efff81_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalAssignment",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "trade",
                    models.CharField(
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
                    "centre",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="register.servicecentre",
                        verbose_name="service centre",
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
                "verbose_name": "historical assignment",
                "verbose_name_plural": "historical assignments",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["system", "history_id"], name="register_hi_system__11d0c7_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.AddField(
            model_name="element",
            name="system",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)ss",
                to="register.system",
                verbose_name="system",
            ),
        ),
        migrations.CreateModel(
            name="Crew",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                ("code_order", models.CharField(default="", editable=False, max_length=200)),
                (
                    "trade",
                    models.CharField(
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
                    "shift_starts_at",
                    models.TimeField(default=datetime.time(8, 0), verbose_name="shift starts at"),
                ),
                ("shift_hours", apps.core.fields.DailyHoursField(default=8, verbose_name="hours a shift")),
                (
                    "days_per_week",
                    models.PositiveSmallIntegerField(
                        default=6,
                        help_text="Counted from Monday.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(7),
                        ],
                        verbose_name="days a week",
                    ),
                ),
                (
                    "annual_cost",
                    apps.core.fields.MoneyField(
                        blank=True, decimal_places=2, max_digits=15, null=True, verbose_name="cost a year"
                    ),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="crews",
                        to="register.servicecentre",
                        verbose_name="service centre",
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
                "verbose_name": "crew",
                "verbose_name_plural": "crews",
                "ordering": ["code_order"],
                "indexes": [
                    models.Index(fields=["district", "code_order"], name="register_cr_distric_e523f7_idx")
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("system", "code"),
                        name="crew_code",
                        violation_error_code="code",
                        violation_error_message="This code is already in use.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "trade",
                    models.CharField(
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
                    "centre",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assignments",
                        to="register.servicecentre",
                        verbose_name="service centre",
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
                "verbose_name": "assignment",
                "verbose_name_plural": "assignments",
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("element", "trade"),
                        name="one_centre_a_trade",
                        violation_error_code="trade",
                        violation_error_message="The element already has a centre for this trade.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="WatchedParameter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("search_text", models.TextField(default="", editable=False)),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("unit", models.CharField(blank=True, max_length=20, verbose_name="unit")),
                ("initial", apps.core.fields.NumberField(default=0, verbose_name="value when new")),
                (
                    "limit",
                    apps.core.fields.NumberField(
                        help_text="The value at which the element counts as failed.", verbose_name="limit"
                    ),
                ),
                (
                    "degree",
                    models.SmallIntegerField(
                        choices=[
                            (1, "Straight line"),
                            (2, "Curve of degree 2"),
                            (3, "Curve of degree 3"),
                            (4, "Curve of degree 4"),
                        ],
                        default=1,
                        help_text="A curve can speed up or level off, but needs more readings than a line.",
                        verbose_name="shape of the drift",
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
                "verbose_name": "watched parameter",
                "verbose_name_plural": "watched parameters",
                "ordering": ["name"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("element", "name"),
                        name="parameter_name",
                        violation_error_code="name",
                        violation_error_message="The element already has this parameter.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("degree__range", (1, 4))), name="parameter_degree"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalPumpType",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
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
                "verbose_name": "historical pump type",
                "verbose_name_plural": "historical pump types",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["district", "history_id"], name="register_hi_distric_8ae3e8_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalSystem",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("code", models.CharField(max_length=100, verbose_name="code")),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="name")),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("irrigation", "Irrigation"),
                            ("drainage", "Drainage"),
                            ("well drainage", "Well drainage"),
                            ("forest drainage", "Forest drainage"),
                            ("erosion control", "Erosion control"),
                        ],
                        default="irrigation",
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                (
                    "plots_depend_on_ancestors",
                    models.BooleanField(
                        blank=True,
                        choices=[(None, "As usual for this type"), (True, "Yes"), (False, "No")],
                        help_text="Whether a plot also depends on the parents of its elements. Usually yes for irrigation, and no for drainage, where a silted reach harms only the land near it.",
                        null=True,
                        verbose_name="plots depend on the whole way of the water",
                    ),
                ),
                (
                    "source",
                    models.TextField(
                        blank=True,
                        help_text="Shown with every result of this system.",
                        max_length=2000,
                        verbose_name="source of the data",
                    ),
                ),
                ("retired", models.DateField(blank=True, null=True, verbose_name="retired on")),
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
                "verbose_name": "historical system",
                "verbose_name_plural": "historical systems",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["district", "history_id"], name="register_hi_distric_4eacc6_idx")
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.AddIndex(
            model_name="plot",
            index=models.Index(fields=["district", "code_order"], name="register_pl_distric_ae2f57_idx"),
        ),
        migrations.AddConstraint(
            model_name="plot",
            constraint=models.UniqueConstraint(
                fields=("system", "code"),
                name="plot_code",
                violation_error_code="code",
                violation_error_message="This code is already in use.",
            ),
        ),
        migrations.AddConstraint(
            model_name="plot",
            constraint=models.CheckConstraint(condition=models.Q(("area_ha__gt", 0)), name="plot_area"),
        ),
        migrations.AddIndex(
            model_name="historicalplot",
            index=models.Index(fields=["system", "history_id"], name="register_hi_system__a927af_idx"),
        ),
        migrations.AddIndex(
            model_name="element",
            index=models.Index(fields=["district", "code_order"], name="register_el_distric_d03adc_idx"),
        ),
        migrations.AddIndex(
            model_name="element",
            index=models.Index(fields=["system", "code_order"], name="register_el_system__27da36_idx"),
        ),
        migrations.AddIndex(
            model_name="element",
            index=models.Index(
                fields=["district", "inspection_due", "code_order"], name="register_el_distric_af32ff_idx"
            ),
        ),
        migrations.AddIndex(
            model_name="element",
            index=models.Index(fields=["district", "type"], name="register_el_distric_91d008_idx"),
        ),
        migrations.AddIndex(
            model_name="element",
            index=models.Index(
                fields=["district", "parent", "code_order"], name="register_el_distric_6530c7_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="element",
            constraint=models.UniqueConstraint(
                fields=("system", "code"),
                name="element_code",
                violation_error_code="code",
                violation_error_message="This code is already in use.",
            ),
        ),
        migrations.AddConstraint(
            model_name="element",
            constraint=models.CheckConstraint(
                condition=models.Q(("reliability__range", (0, 1))), name="element_reliability"
            ),
        ),
    ]
