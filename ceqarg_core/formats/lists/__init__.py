"""Lists as people jot them, in text or Markdown.

`lines` takes each line apart, `nesting` finds what stands under what, `outline` turns that tree
into a framework, and `writing` goes the other way.
"""
