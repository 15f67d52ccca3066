"""For each kind: the way from records to its input, its form, its page and its charts."""
