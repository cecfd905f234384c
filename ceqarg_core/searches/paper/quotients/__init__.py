"""The signs of CE-QArg's difference quotients. `signs` is the way in.

On large frameworks it follows each probe by `propagation`, until the `tangent` settles its sign.
"""
