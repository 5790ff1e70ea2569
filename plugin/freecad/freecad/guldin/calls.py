"""The methods of the engine that scripts and recomputes share. Each call waits, and may raise GuldinError."""

from __future__ import annotations

import functools
import threading
from typing import Sequence, cast

from .engine import Engine
from .messages import Description, FormSpec, ItemJson, Json, KeyEdit, Material, ProfileOutline, QuantitySpec, Result

STALL_SECONDS = 600  # a large elastic body may show no progress for minutes

engine = Engine(STALL_SECONDS)
_lock = threading.Lock()


def call(method: str, params: Json) -> Json:
    with _lock:
        return engine.call(method, params)


def run(method: str, params: Json) -> Result:
    """Runs a command such as "section", or with "run" a study."""
    return cast(Result, call(method, params))


def describe(params: Json) -> Description:
    return cast(Description, call("describe", params))


def materials() -> list[Material]:
    return list(call("materials", {})["materials"])


def profile(name: str) -> ProfileOutline:
    return cast(ProfileOutline, call("profile", {"name": name}))


def profile_names() -> list[str]:
    return [one["name"] for one in call("profiles", {})["profiles"]]


def forms() -> list[FormSpec]:
    return list(call("forms", {})["forms"])


def study_text(edits: Sequence[ItemJson | KeyEdit]) -> str:
    return str(call("edit", {"edits": edits})["study"])


def presets(table: str, items: list[ItemJson], safety_factors: list[str], can_be_elastic: bool) -> list[ItemJson]:
    """The items to add when the user asks for a new one of `table`. The last is that one."""
    params = {"table": table, "has_model": True, "can_be_elastic": can_be_elastic, "items": items,
              "safety_factors": safety_factors}
    return list(call("presets", params)["items"])


@functools.lru_cache(maxsize=None)
def quantities(kind: str) -> list[QuantitySpec]:
    """The declarations of the numbers in a result of this kind."""
    return list(call("quantities", {"kind": kind})["quantities"])


def restart() -> None:
    """Makes the next call start a new engine, as when the preferences name another."""
    with _lock:
        engine.close()
    quantities.cache_clear()
