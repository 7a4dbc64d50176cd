"""The one error that is meant for users."""


class ShuntauditError(Exception):
    """A call or an input cannot be used. The message names the file, the place and the remedy."""
