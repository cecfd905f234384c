"""What the pages are built from.

`session` holds the visit, and `binding` and `address` tie widgets to it and to the page's address.
`browser` mounts the components, `text` shows users' text safely, `progress` shows long work, and
`guard` catches errors. `visitors` frees the data of those who have left, and `downloads` keeps a
file until it can be fetched. The rest are small controls.
"""
