"""Tables of cases, with a row for each applicant or the like.

`grid` finds the header and the rows in a file, `figures` reads the cells of matched columns, and
`reading` makes the DataFrame. `results` writes a table back with its verdicts.
"""
