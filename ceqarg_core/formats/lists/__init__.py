"""Lists as people jot them, in text or Markdown.

`lines` takes each line apart, `nesting` finds what stands under what, `outline` turns that tree
into a framework, and `writing` goes the other way. `sentences` reads lists of another kind,
whose lines say 'A attacks B'.
"""
