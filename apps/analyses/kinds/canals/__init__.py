"""The pages of canal care: strategies, the silting fit, the plan, and a reach's own panel."""
