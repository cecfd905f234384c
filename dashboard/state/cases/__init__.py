"""The Cases page: one policy, and a table of cases or the framework's own scenarios.

`table` is an uploaded file, `scenarios` has the edits that concern those, `assessed` holds the
verdicts, and `page` what the visitor has chosen to see. None of it is ever stored or handed on.
"""
