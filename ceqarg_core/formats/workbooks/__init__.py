"""Workbooks: XLSX, XLS and ODS are read through python-calamine, and XLSX is written by openpyxl.

calamine builds the whole rectangle of a sheet's cells, and aborts the process if that is too large.
It also gives an error or a formula without a result as a blank. So each kind of workbook has a
`survey` (`xlsx`, `xls`, `ods`), which measures the sheets and finds those cells before calamine
sees the file.

Begin with `reading`. `cells` and `number_formats` turn values into text. `excerpt` reads only
the ends of a very long sheet. `writing` saves a framework, and `table_writing` any table.
"""
