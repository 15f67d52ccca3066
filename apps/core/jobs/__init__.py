"""Work done outside a request. The row is the truth, and a queue carries only its id."""
