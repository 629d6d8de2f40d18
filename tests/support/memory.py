"""Caps the memory of a program that a test starts."""
import resource


def with_memory_cap(megabytes):
    """Keywords for `subprocess` or the `lodpress` fixture."""
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20,) * 2)}
