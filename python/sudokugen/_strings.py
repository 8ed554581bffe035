"""Finds strings among arguments, in whatever kind of sequence or column they come."""

from typing import Any

import numpy as np

_STRINGS = (str, bytes)


def _is_null(item: Any) -> bool:
    """Also NaN and pandas' NA, which stand for a missing string in its columns."""
    return item is None or (isinstance(item, float) and item != item) or type(item).__name__ == "NAType"


def as_list(given: Any) -> Any:
    """Turns a column or an array that may hold strings into a list."""
    if isinstance(given, (list, tuple, *_STRINGS)):
        return given
    # In an array, each string of such a column might take the room of the longest.
    for name in "to_pylist", "to_list":
        if hasattr(given, name) and not hasattr(given, "columns"):
            return getattr(given, name)()
    try:
        array = np.asanyarray(given)
    except ValueError:
        return given
    return array.tolist() if array.dtype.kind in "OSTU" else given


def strings_in(name: str, given: Any) -> tuple[tuple[Any, ...], tuple[int, ...]] | None:
    """Returns the strings and nulls in a row, and the shape in which they stood. None if these are cells."""
    if type(given) is np.ndarray and given.dtype.kind in "iuf":
        return None
    given = as_list(given)
    if isinstance(given, _STRINGS):
        return (given,), ()
    if not isinstance(given, list | tuple):
        return None
    first = next((item for item in given if not _is_null(item)), "")
    if isinstance(first, _STRINGS):
        items, shape = tuple(given), [len(given)]
    elif isinstance(first, list | tuple) and len(first) == 2 and isinstance(first[0], _STRINGS):
        if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in given):
            raise ValueError(f"{name} must have two strings in every row, as its first row does")
        items, shape = tuple(item for pair in given for item in pair), [len(given), 2]
    else:
        return None
    if not are_all_strings(items):
        for item in items:
            if not (isinstance(item, _STRINGS) or _is_null(item)):
                raise ValueError(f"{name} must be strings alone, and one is of type {type(item).__name__}")
    return items, tuple(shape)


def are_all_strings(items: tuple[Any, ...]) -> bool:
    return all(issubclass(kind, _STRINGS) for kind in set(map(type, items)))


def first_string(items: tuple[Any, ...]) -> str | bytes | None:
    return next((item for item in items if isinstance(item, _STRINGS)), None)
