"""What a district owns: systems, elements, plots, service centres, crews and pumps."""
