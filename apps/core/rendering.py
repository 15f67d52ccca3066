from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    """`{{ form }}` and `{{ field.as_field_group }}` give our own markup on every page."""

    form_template_name = "core/form.html"
    field_template_name = "core/field.html"
