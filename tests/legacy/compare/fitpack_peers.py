"""The original FITPACK routines that SciPy carries, with their Fortran argument lists."""

import ctypes
import importlib
import os
from typing import Any

from harness import Library

SCIPY_ROUTINES: Any = importlib.import_module("scipy.interpolate._dfitpack")
WRAPPERS = {
    "regrid": "regrid_smth",
    "surfit": "surfit_smth",
    "sphere": "spherfit_smth",
    "spgrid": "regrid_smth_spher",
    "fpcurf": "fpcurf0",
}


class SciPyRoutines:
    """Stands in for a shared library, by the addresses that f2py publishes."""

    def __getattr__(self, name: str) -> Any:
        address_of = ctypes.pythonapi.PyCapsule_GetPointer
        address_of.restype, address_of.argtypes = (
            ctypes.c_void_p,
            [ctypes.py_object, ctypes.c_char_p],
        )
        routine = getattr(SCIPY_ROUTINES, WRAPPERS.get(name, name))
        return ctypes.CFUNCTYPE(None)(address_of(routine._cpointer, None))


class SciPy(Library):
    def __init__(self) -> None:
        super().__init__(SCIPY_ROUTINES.__file__, is_single=False, suffix="")
        routines: Any = SciPyRoutines()
        self.handle = routines


def scipy_edition() -> Library:
    return Library(os.path.join(os.environ["SHINAI_LIB"], "libshinai_fitpack_scipy.so"), False)
