"""The yearly works plan: what the analyses advise, gathered into one document to sign and carry out."""
