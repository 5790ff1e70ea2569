"""What can go wrong between a selection and its result."""

from __future__ import annotations

from typing import Any

# The engine's advice after these names the command's flags.
OWN_ADVICE = dict.fromkeys(("no-density", "no-modulus"), "Give each part its material with Guldin > Material.")


def with_own_advice(code: str, message: str) -> str:
    return f"{message.rsplit('; ', 1)[0].rstrip('.')}. {OWN_ADVICE[code]}" if code in OWN_ADVICE else message


def warning_text(warning: dict[str, Any]) -> str:
    return with_own_advice(warning.get("code", ""), str(warning["message"]))


class GuldinError(Exception):
    """`code` is for programs, and the text for people."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.data: dict[str, Any] = {}  # the engine's `error.data`, such as a refused study's marks


class Refusal(GuldinError):
    """The input has no answer."""


class EngineFault(GuldinError):
    """The engine is missing, has died or hangs."""


class Superseded(Exception):
    """The answer is no longer wanted."""
