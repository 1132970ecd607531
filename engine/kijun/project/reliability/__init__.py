"""The studies that treat a project's values as random."""
