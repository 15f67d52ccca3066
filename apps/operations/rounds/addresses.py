from urllib.parse import urlencode

from django.urls import reverse

from apps.accounts.models import District
from apps.register.models import Element


def form_url(element: Element, district: District) -> str:
    """Opens the element's form. It holds codes, so that a phone with no signal knows what was scanned."""
    query = {"district": district.code, "system": element.system.code, "element": element.code}
    return f"{reverse('round')}?{urlencode(query)}"
