"""Workbooks: XLSX, XLS and ODS are read through python-calamine, and XLSX is written by openpyxl.

calamine builds the whole rectangle of a sheet's cells, and aborts the process if that is too large.
It also gives an error or a formula without a result as a blank. So each kind of workbook has a
survey, which measures the sheets and finds those cells before calamine sees the file.
"""
