"""Sizes each row of a drive list in CSV or XLSX, as people save them."""
