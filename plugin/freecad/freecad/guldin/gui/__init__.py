"""All that needs FreeCAD's window."""
