"""From rows that were read to records: what would change, and saving it all or not at all."""

from apps.exchange.saving.drafts import Counts, Draft
from apps.exchange.saving.special import DRAFTS

__all__ = ["DRAFTS", "Counts", "Draft"]
