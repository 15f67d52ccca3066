"""Networks to compare one's own with. Each was watched for 20 intervals of 40 days.

Source: V. M. Fedorov, Scientific Journal of KubSAU 65(01), 2011.
"""

from typing import NamedTuple

from melior.messages import Message, say


class PublishedNetwork(NamedTuple):
    name: Message
    failures: int
    availability: float
    mtbf_h: float
    mttr_h: float
    utilisation: float


PUBLISHED_NETWORKS = (
    PublishedNetwork(say("Canals lined with slabs, Azov system"), 79, 0.96, 42.18, 1.58, 0.94),
    PublishedNetwork(say("Concrete pipelines, Martynovskaya system"), 103, 0.89, 30.14, 3.14, 0.87),
    PublishedNetwork(say("Flumes, Azov system"), 72, 0.97, 47.47, 1.51, 0.95),
)
