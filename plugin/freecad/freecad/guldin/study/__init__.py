"""Statics studies as objects of a document, with or without the GUI.

A study lists its `Items`. An item's `Table` names its form, from which it gets its properties, its task panel and its
results. So a table for which the engine declares a form needs no code here.

On a recompute, `reader` turns the items into entries, `composing` makes a study's text of those, `solving` runs it,
and `results` writes the answer back to the items.
"""
