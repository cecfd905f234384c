"""What release 0.1.0 (commit 395cd94) wrote and offered, which later versions must go on honouring.

The files in `written/` came from that release, and are never made again.
"""
