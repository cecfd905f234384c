"""The signs of CE-QArg's difference quotients. `signs` is the way in."""
