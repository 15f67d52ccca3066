"""What happens to it: stops, inspections and work orders."""
