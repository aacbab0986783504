"""The Python host.

Every import is paid for under the meter, so the modules that serve calls use
built-in modules only, and import types for the type checker alone.
"""
