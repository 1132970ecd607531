"""Checking a sheet against the files that it carries."""
