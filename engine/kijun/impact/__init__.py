"""A revision's effect on a whole portfolio: a folder of projects, or a table of cases."""
