"""The Guldin workbench. Scripts use `api`; all computing is done by the engine, `guldin serve`."""

from .objects import observer, repicking

# FreeCAD imports this package as it starts, with or without its window.
observer.start()
repicking.start()
