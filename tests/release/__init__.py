"""What the releases wrote and offered, which later versions must go on honouring.

The files in `written/` came from 0.1.0 (commit 395cd94), and those in `written_0.2/` from 0.2.0
(commit 576638f). They are never made again.
"""
