"""One policy over a table of cases. `cells` reads the table, and `assess` answers each row."""
