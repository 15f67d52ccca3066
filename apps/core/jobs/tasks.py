from django.apps import apps

from apps.core.jobs.execution import carry_out
from meliorweb.celery import app


@app.task(name="meliorweb.carry_out_job")
def carry_out_job(label: str, pk: int) -> None:
    carry_out(apps.get_model(label), pk)
