"""The formats of tools for mapping debates: Kialo, Argdown and AIF."""
