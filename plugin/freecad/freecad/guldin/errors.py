"""What can go wrong between a selection and its result."""


class GuldinError(Exception):
    """`code` is for programs, and the text for people."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Refusal(GuldinError):
    """The input has no answer."""


class EngineFault(GuldinError):
    """The engine is missing, has died or hangs."""


class Superseded(Exception):
    """The answer is no longer wanted."""
