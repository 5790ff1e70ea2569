"""The errors that the workbench raises."""

from __future__ import annotations

from .messages import ErrorData, WarningJson

# The engine's advice for these codes does not know of the workbench's dialog.
MATERIAL_CODES = ("no-density", "no-modulus")
MATERIAL_ADVICE = "In FreeCAD, use Guldin > Material."


def with_own_advice(code: str, message: str) -> str:
    return f"{message.rstrip('.')}. {MATERIAL_ADVICE}" if code in MATERIAL_CODES else message


def warning_text(warning: WarningJson) -> str:
    """For a screen: "member AB: …", where the engine's message starts with the path `member.AB`."""
    text, path = warning["message"], warning.get("path")
    if path and warning.get("cause", text) != text:
        text = f"{path.replace('.', ' ')}: {warning['cause']}"
    return with_own_advice(warning.get("code", ""), text)


class GuldinError(Exception):
    """`code` is for programs, and the text for people."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.data: ErrorData = {}  # the engine's `error.data`, such as the table that it refuses


class Refusal(GuldinError):
    """The input is invalid, or has no result."""


class EngineFault(GuldinError):
    """The engine is missing, has died or hangs."""


class Superseded(Exception):
    """The answer is no longer wanted."""
