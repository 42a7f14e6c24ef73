"""xlwings' DLL, called from Python as the add-in calls it from Excel."""

import ctypes
from importlib import metadata
from pathlib import Path
from typing import Any

START, STOP = 1, -1


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("rest", ctypes.c_void_p))


def dll_path(folder: str) -> str:
    return str(Path(folder, f"xlwings{8 * ctypes.sizeof(ctypes.c_void_p)}-{metadata.version('xlwings')}.dll"))


def activate(path: str, command: str, action: int) -> Any:
    """The server that `command` starts, or the DLL's complaint as text. With STOP, None."""
    import pythoncom

    result = _Variant()
    if vars(ctypes)["WinDLL"](path).XLPyDLLActivateAuto(ctypes.byref(result), command.encode("mbcs"), action):
        return ctypes.wstring_at(result.pointer) if result.pointer else "the DLL gave no reason"
    if action == STOP:
        return None
    return pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch)


def call(server: Any, name: str, arguments: Any) -> Any:
    """Python has no type library to say that CallUDF is a method."""
    method, member = 1, server.GetIDsOfNames("CallUDF")
    return server.Invoke(member, 0, method, True, "xlrel.udfs", name, arguments)
