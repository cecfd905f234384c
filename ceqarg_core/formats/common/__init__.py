"""What the formats share. Begin with `source`, which a reader is given, and `plan`, which it fills.

A `Plan` is a `draft` (arguments and edges, with their places) and an `account` (notes and open
questions). `answers` and `marks` are what a user can say about a file, and `results` are the public
types. `scores`, `brackets` and `words` read what people type. `decoding`, `jsontext`, `xmltext` and
`limits` guard the parsing, `pacing` lets it pause, and `omissions` says what a written file lacks.
"""
