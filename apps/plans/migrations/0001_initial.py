import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import apps.core.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("analyses", "0001_initial"),
        ("operations", "0001_initial"),
        ("register", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="WorksPlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "year",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(2000),
                            django.core.validators.MaxValueValidator(2200),
                        ],
                        verbose_name="year",
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1, editable=False, verbose_name="revision")),
                (
                    "budget",
                    apps.core.fields.MoneyField(
                        decimal_places=2,
                        help_text="For all the works, crews and inspectors of the district.",
                        max_digits=15,
                        verbose_name="budget",
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True, help_text="Printed under the title.", max_length=2000, verbose_name="note"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("approved", "Approved"),
                            ("replaced", "Replaced by a revision"),
                        ],
                        default="draft",
                        editable=False,
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "gathered",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="gathered"
                    ),
                ),
                ("approved", models.DateTimeField(editable=False, null=True, verbose_name="approved")),
                (
                    "approved_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="approved by",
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
                    "prepared_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="prepared by",
                    ),
                ),
            ],
            options={
                "verbose_name": "works plan",
                "verbose_name_plural": "works plans",
                "ordering": ["-year", "-revision"],
                "constraints": [
                    models.UniqueConstraint(fields=("district", "year", "revision"), name="plan_key"),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "replaced"), _negated=True),
                        fields=("district", "year", "status"),
                        name="one_draft_and_one_approved_plan_a_year",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="PlanLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("system_name", models.TextField()),
                ("element_name", models.TextField(default="")),
                (
                    "part",
                    models.CharField(
                        choices=[
                            ("repairs", "Repairs"),
                            ("canals", "Canal works"),
                            ("pumps", "Pump overhauls"),
                            ("structures", "Structures near the end of their life"),
                            ("crews", "Crews"),
                            ("inspectors", "Inspectors"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "work",
                    models.CharField(
                        blank=True,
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
                        max_length=12,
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
                    ),
                ),
                ("grounds", models.JSONField()),
                ("run_was_outdated", models.BooleanField(default=False)),
                ("due", models.DateField(null=True)),
                ("advised_cost", apps.core.fields.MoneyField(decimal_places=2, max_digits=15, null=True)),
                (
                    "entered_cost",
                    apps.core.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        help_text="Takes the place of the cost that the analysis gave. Leave it empty to keep that one.",
                        max_digits=15,
                        null=True,
                        verbose_name="cost",
                    ),
                ),
                (
                    "left_out",
                    models.BooleanField(default=False, verbose_name="leave this line out of the plan"),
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="register.element",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="analyses.run",
                    ),
                ),
                (
                    "system",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="register.system"
                    ),
                ),
                (
                    "work_order",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="operations.workorder",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="plans.worksplan",
                    ),
                ),
            ],
            options={
                "verbose_name": "line of a works plan",
                "verbose_name_plural": "lines of works plans",
                "ordering": ["id"],
            },
        ),
    ]
