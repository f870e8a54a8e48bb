"""Prints the highest version that matches a query: highest.py LIBRARY QUERY VERSION..."""

import sys
from contextlib import ExitStack
from ctypes import CDLL, c_char_p, c_size_t, c_uint8, c_void_p, create_string_buffer

ORDER_AS_GIVEN = 0
MAX_VERSION_LENGTH = 1024


def load(path: str) -> CDLL:
    """Loads the library. Every handle is a plain pointer, and every enum one byte."""
    library = CDLL(path)
    for name, result, parameters in [
        ("query_create", c_void_p, []),
        ("query_parse", c_uint8, [c_void_p, c_char_p]),
        ("query_parse_result_message", c_char_p, [c_uint8]),
        ("query_max_satisfying", c_void_p, [c_void_p, c_void_p]),
        ("query_dispose", None, [c_void_p]),
        ("versions_from_string", c_void_p, [c_char_p, c_char_p, c_uint8]),
        ("versions_dispose", None, [c_void_p]),
        ("version_format", c_size_t, [c_void_p, c_char_p, c_size_t]),
    ]:
        function = getattr(library, f"semver_{name}")
        function.restype, function.argtypes = result, parameters
    return library


def highest(library: CDLL, query_text: str, candidates: list[str]) -> str | None:
    with ExitStack() as cleanup:
        query = library.semver_query_create()
        cleanup.callback(library.semver_query_dispose, query)
        if code := library.semver_query_parse(query, query_text.encode()):
            raise ValueError(library.semver_query_parse_result_message(code).decode())
        lines = "\n".join(candidates).encode()
        versions = library.semver_versions_from_string(lines, b"\n", ORDER_AS_GIVEN)
        cleanup.callback(library.semver_versions_dispose, versions)
        best = library.semver_query_max_satisfying(query, versions)
        text = create_string_buffer(MAX_VERSION_LENGTH + 1)
        library.semver_version_format(best, text, len(text))
        return text.value.decode() or None


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    print(highest(load(sys.argv[1]), sys.argv[2], sys.argv[3:]))
