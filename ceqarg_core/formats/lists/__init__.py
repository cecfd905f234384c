"""Lists as people jot them, in text or Markdown.

`lines` takes each line apart, and `nesting` finds what stands under what. `outline` turns that tree
into a framework, asking `titles` for the decisions and `sides` for pro or con. `writing` goes the
other way. `sentences` reads lists of another kind, whose lines say 'A attacks B'.
"""
