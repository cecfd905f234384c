"""The ceqarg dashboard. Start it with `ceqarg-dashboard`; it has no Python interface.

Its modules are loaded as `ceqarg_dashboard.…`, a name that a user's own `dashboard.py` cannot
hide. Importing one by the name of this folder gives that same module, because a second copy would
have classes and caches of its own.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType


class _SameModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name.startswith("dashboard.") else None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever stands under its name once the loader is done.
        sys.modules[module.__name__] = import_module(f"ceqarg_{module.__name__}")


sys.meta_path.insert(0, _SameModules())
