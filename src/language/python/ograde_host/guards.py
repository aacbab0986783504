"""Stops a call when the student's code hands its work to a banned library function."""

from __future__ import annotations

import _operator
import builtins
import gc
import posix
import sys

from . import meters, patches, wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable

    Rule = Callable[..., bool]

SORT, HEAP, SELECTION, RANDOMNESS, BISECTION, MODULAR_POWER = (1 << bit for bit in range(6))
BIG_INTEGERS, CONVOLUTION, MATRIX_PRODUCT, TRANSFORM, LONG_PRODUCTS = (1 << b for b in range(6, 11))
MERGE, PERMUTATIONS, FACTORIAL = (1 << bit for bit in range(11, 14))
# Sums of halves outgrow the cut-off by a digit at each level.
CARRY_DIGITS = 8
# Splits and shifts of integers this long are left out of the count, where they are allowed.
FREE_BITS = 128

# The folder of the assignment's own packages, if it has any.
PACKAGES = posix.environ.get(b"OGRADE_PACKAGES", b"").decode()

# The call being graded; bans do not apply outside it.
current: wire.Request | None = None


def reach(ban: int, name: str) -> None:
    """Libraries may call each other. Only the student's own call counts, or an allowed package's for the student."""
    caller = sys._getframe(1)
    while caller.f_back and caller.f_code.co_filename in (__file__, meters.__file__):
        caller = caller.f_back
    if current and current.bans & ban and (wire.is_students(caller) or works_for_student(caller)):
        wire.finish(wire.FORBIDDEN, name, wire.stack_from(caller))


def works_for_student(frame: FrameType | None) -> bool:
    """What a package does while it is imported is its own affair, and numpy has its own rules below."""
    while frame and PACKAGES and frame.f_code.co_filename.startswith((PACKAGES, __file__)):
        if frame.f_code.co_filename.startswith((PACKAGES + "/numpy/", PACKAGES + "/scipy/")):
            return False
        frame = frame.f_back
    return frame is not None and wire.is_students(frame)


def length(value: Any) -> int:
    """The longest side. An iterator's length is unknown, and taken to be large."""
    if hasattr(value, "shape"):
        return int(max(value.shape, default=0))
    return len(value) if hasattr(value, "__len__") else sys.maxsize


def cutoff() -> int:
    return current.cutoff if current else sys.maxsize


def always(*_: Any) -> bool:
    return True


def many(items: Any = (), *_: Any) -> bool:
    return current is not None and length(items) > current.small_sort


def many_in_a_row(array: Any, *_: Any) -> bool:
    return many(array[0] if getattr(array, "ndim", 1) > 1 and len(array) else array)


def both_long(*operands: Any) -> bool:
    sequences = [length(each) for each in operands if hasattr(each, "__len__") and type(each) is not str]
    return len(sequences) >= 2 and min(sequences) > cutoff()


def matrices_long(*operands: Any) -> bool:
    """A row times a column is only a sum of products."""
    return both_long(*operands) and any(getattr(each, "ndim", 2) > 1 for each in operands)


def digits(number: Any) -> float:
    if isinstance(number, int):
        return number.bit_length() * 0.30103
    if type(number).__name__ == "Decimal":
        return float(number.adjusted())
    return digits(number.numerator) if type(number).__name__ in ("Fraction", "mpz") else 0


def is_power_of_base(number: Any) -> bool:
    if not isinstance(number, int):
        return False
    zeros = (number & -number).bit_length() - 1
    return number <= 0 or number >> zeros in (1, 5**zeros)


def check_product(left: Any, right: Any) -> None:
    if getattr(left, "ndim", 0) and type(left).__name__ == "matrix" and both_long(left, right):
        reach(MATRIX_PRODUCT, "* on numpy matrices")
    if type(left).__name__ in ("poly1d", "Polynomial") and both_long(left, right):
        reach(CONVOLUTION, "* on numpy polynomials")
    longest = cutoff() + CARRY_DIGITS
    if digits(left) > longest or digits(right) > longest:
        is_shift = is_power_of_base(abs(left)) or is_power_of_base(abs(right))
        if min(digits(left), digits(right)) > longest:
            is_long = not is_shift and min(digits(left), digits(right)) > 2 * longest
            reach(BIG_INTEGERS | LONG_PRODUCTS * is_long, "* on big integers")
        elif not is_shift and max(digits(left), digits(right)) > 4 * longest:
            reach(BIG_INTEGERS, "* on big integers")


def check_operator(name: str, left: Any, right: Any) -> Any:
    if name == "mul":
        check_product(left, right)
    elif name == "matmul" and hasattr(left, "ndim") and matrices_long(left, right):
        reach(MATRIX_PRODUCT, "@")
    elif name == "pow" and isinstance(right, int) and right > 1:
        check_product(left, left)
    return right


def multiply(left: Any, right: Any) -> Any:
    if type(left) is not int or type(right) is not int or (left | right).bit_length() > 64:
        check_product(left, right)
    return left * right


def power(base: Any, exp: Any, mod: Any = None) -> Any:
    # A square is one step of the student's own method.
    if mod is not None and isinstance(exp, int) and exp > 2:
        reach(MODULAR_POWER, "pow")
    return real_pow(base, check_operator("pow", base, exp), mod)


def is_long(value: Any) -> bool:
    return type(value) is int and value.bit_length() > FREE_BITS or type(value) is str and 3 * len(value) > FREE_BITS


def operate(name: str, left: Any, right: Any) -> Any:
    """A long number times a short one is linear work, and is counted."""
    operator = getattr(_operator, name)
    if name.endswith("mul"):
        return meters.uncounted(multiply, left, right) if is_long(left) and is_long(right) else operator(left, right)
    is_long_power = name.endswith("pow") and type(right) is int and 4 * right > FREE_BITS
    return meters.uncounted(operator, left, right) if is_long_power or is_long(left) else operator(left, right)


def convert(function: Any, *arguments: Any) -> Any:
    is_built_in = function in (str, repr, int, divmod, format, power)
    is_free = is_built_in and arguments and (is_long(arguments[0]) or function is power)
    return meters.uncounted(function, *arguments) if is_free else function(*arguments)


def guarded(function: Any, ban: int, name: str, rule: Rule) -> Any:
    def guard(*arguments: Any, **options: Any) -> Any:
        if current and current.bans & ban and rule(*arguments, *options.values()):
            reach(ban, name)
        return function(*arguments, **options)

    vars(guard).update({key: getattr(function, key) for key in dir(function) if key[0] != "_"})
    guard.__qualname__ = name
    return guard


def method(owner: Any, name: str) -> Any:
    found = getattr(owner, name)
    if name in ("__mul__", "__rmul__"):
        return guarded(found, -1, name, lambda *others: check_factors(owner, *others))
    if type(owner).__module__ == "numpy" and name in ARRAY_METHODS:
        ban, rule = ARRAY_METHODS[name]
        return guarded(found, ban, f"ndarray.{name}", lambda *others: rule(owner, *others))
    return found


def guarded_sorted(items: Any, /, **options: Any) -> Any:
    result = list(items)
    if many(result):
        reach(SORT, "sorted")
    real_sort(result, **options)
    return result


def guarded_sort(items: list[Any], /, **options: Any) -> None:
    if many(items):
        reach(SORT, "list.sort")
    real_sort(items, **options)


def check_factors(*factors: Any) -> bool:
    for left, right in zip(factors, factors[1:]):
        check_product(left, right)
    return False


real_sort, real_pow = list.sort, pow
# An instructor's own ban knows them by the names that they stand in for.
guarded_sorted.__qualname__, guarded_sort.__qualname__, power.__qualname__ = "sorted", "list.sort", "pow"

ARRAY_METHODS: dict[str, tuple[int, Rule]] = {
    "sort": (SORT, many_in_a_row),
    "argsort": (SORT, many_in_a_row),
    "partition": (SELECTION, many_in_a_row),
    "argpartition": (SELECTION, many_in_a_row),
    "searchsorted": (BISECTION, always),
    "dot": (MATRIX_PRODUCT, matrices_long),
    "__matmul__": (MATRIX_PRODUCT, matrices_long),
}
DRAWS = "random randint randrange choice choices shuffle sample uniform getrandbits randbytes triangular gauss"
DRAWS += " normalvariate lognormvariate expovariate gammavariate betavariate paretovariate binomialvariate"
DRAWS += " vonmisesvariate weibullvariate"
# Those of a max-heap are public from Python 3.14 on.
HEAP_CALLS = " ".join(f"{n} {n}_max _{n}_max" for n in "heapify heappush heappop heapreplace heappushpop".split())
BISECTIONS = "bisect bisect_left bisect_right insort insort_left insort_right"
TRANSFORMS = "fft ifft rfft irfft fft2 ifft2 fftn ifftn rfftn irfftn hfft ihfft"
# The module, a path to an object in it, that object's functions, their ban, and when it applies.
LIBRARY: list[tuple[str, str, str, int, Rule]] = [
    ("heapq", "", HEAP_CALLS, HEAP, many),
    ("_heapq", "", HEAP_CALLS, HEAP, many),
    ("heapq", "", "nsmallest nlargest", HEAP | SELECTION, lambda _, *rest: many(*rest)),
    ("heapq", "", "merge", HEAP, lambda *runs: any(many(r) for r in runs if hasattr(r, "__iter__"))),
    ("heapq", "", "merge", MERGE, always),
    ("itertools", "", "permutations", PERMUTATIONS, always),
    ("math", "", "factorial perm", FACTORIAL, always),
    ("math.integer", "", "factorial perm", FACTORIAL, always),
    ("numpy", "linalg", "matrix_power", MATRIX_PRODUCT, always),
    ("queue", "PriorityQueue", "put put_nowait", HEAP, lambda queue, *_: many(queue.queue)),
    ("collections", "Counter", "most_common", SORT, many),
    ("statistics", "", "median median_low median_high median_grouped quantiles", SORT | SELECTION, many),
    (
        "sortedcontainers",
        "SortedList",
        "add update",
        SORT,
        lambda *all: any(hasattr(x, "__len__") and many(x) for x in all),
    ),
    ("bisect", "", BISECTIONS, BISECTION, always),
    ("_bisect", "", BISECTIONS, BISECTION, always),
    ("random", "", DRAWS, RANDOMNESS, always),
    ("random", "Random", DRAWS, RANDOMNESS, always),
    ("random", "SystemRandom", "random getrandbits", RANDOMNESS, always),
    ("secrets", "", "choice randbelow randbits token_bytes token_hex", RANDOMNESS, always),
    ("os", "", "urandom getrandom", RANDOMNESS, always),
    (
        "math",
        "",
        "prod",
        BIG_INTEGERS | LONG_PRODUCTS,
        lambda every, *_: type(every) in (list, tuple) and check_factors(*every),
    ),
    ("operator", "", "mul imul", BIG_INTEGERS | LONG_PRODUCTS, check_factors),
    ("operator", "", "matmul", MATRIX_PRODUCT, lambda *both: hasattr(both[0], "ndim") and matrices_long(*both)),
    ("numpy", "", "sort argsort lexsort sort_complex unique unique_counts unique_all", SORT, many_in_a_row),
    ("numpy", "", "nanmedian nanpercentile nanquantile", SELECTION, many_in_a_row),
    ("numpy", "", "partition argpartition median percentile quantile", SELECTION, many_in_a_row),
    ("numpy", "", "searchsorted digitize", BISECTION, always),
    ("numpy", "", "convolve correlate polymul", CONVOLUTION, both_long),
    ("numpy", "", "dot matmul einsum tensordot inner matvec vecmat", MATRIX_PRODUCT, matrices_long),
    ("numpy", "linalg", "matmul tensordot", MATRIX_PRODUCT, matrices_long),
    ("numpy", "linalg", "multi_dot", MATRIX_PRODUCT, lambda every, *_: both_long(*every)),
    ("numpy", "polynomial.polynomial", "polymul", CONVOLUTION, both_long),
    ("numpy", "fft", TRANSFORMS, TRANSFORM | CONVOLUTION, always),
    ("numpy", "random", DRAWS + " rand randn random_sample permutation default_rng", RANDOMNESS, always),
    ("scipy.fft", "", TRANSFORMS, TRANSFORM | CONVOLUTION, always),
    ("scipy.fftpack", "", TRANSFORMS, TRANSFORM | CONVOLUTION, always),
    ("scipy.signal", "", "convolve fftconvolve oaconvolve", CONVOLUTION, both_long),
]


def guard_library(module_name: str, path: str, functions: str, ban: int, rule: Rule) -> None:
    def patch(owner: Any) -> None:
        for part in filter(None, path.split(".")):
            owner = getattr(owner, part)
        for function in functions.split():
            if hasattr(owner, function):
                name = ".".join(filter(None, (module_name, path, function)))
                setattr(owner, function, guarded(getattr(owner, function), ban, name, rule))

    patches.on_import(module_name, patch)


def install(bans: int) -> None:
    vars(builtins).update(
        __ograde_mul__=multiply,
        __ograde_pow__=lambda left, right: left ** check_operator("pow", left, right),
        __ograde_matmul__=lambda left, right: left @ check_operator("matmul", left, right),
        __ograde_operand__=check_operator,
        __ograde_method__=method,
        __ograde_operate__=operate,
        __ograde_convert__=convert,
    )
    if bans & (MODULAR_POWER | BIG_INTEGERS | LONG_PRODUCTS):
        vars(builtins)["pow"] = power
    if bans & SORT:
        vars(builtins)["sorted"] = guarded_sorted
        # A built-in type's dictionary is reachable only through the collector.
        gc.get_referents(vars(list))[0]["sort"] = guarded_sort
        (getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache)()
    for row in LIBRARY:
        if bans & row[3]:
            guard_library(*row)
    if PACKAGES:
        # A package binds these functions as it is imported, so they must be guarded by then.
        for module in ("bisect", "heapq"):
            __import__(module)
