"""The writers of each format. All but the workbook's formulas and the amendment take the document model."""
