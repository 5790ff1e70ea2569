"""The Guldin workbench. Scripts use `api`; all computing is done by the engine, `guldin serve`."""
