"""A run as the cells of a workbook, with formulas that follow its inputs."""
