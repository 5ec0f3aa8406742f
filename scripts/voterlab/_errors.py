"""The package's own exception."""


class InputError(ValueError):
    """A parameter or a file that cannot be used. The message names the cause and the remedy."""

    __module__ = "voterlab"
