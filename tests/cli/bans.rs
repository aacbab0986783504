//! Bans are judged by what the call reaches.

use crate::support::*;

/// Each sorts with a library, by an indirect way, on the line given.
const INDIRECT_SORTS: &[(&str, usize, &str)] = &[
    ("alias.py", 3, "order = sorted\ndef merge_sort(a):\n    return order(a)\n"),
    ("method.py", 2, "def merge_sort(a):\n    getattr(a, 'so' + 'rt')()\n"),
    (
        "heap.py",
        3,
        "from heapq import heapify as h, heappop as p\ndef merge_sort(a):\n    h(a)\n    return [p(a) for _ in a[:]]\n",
    ),
    (
        "arrays.py",
        4,
        "import numpy as np\ndef merge_sort(a):\n    b = np.array(a, dtype=int)\n    b.sort()\n    return b\n",
    ),
    (
        "pointer.c",
        5,
        "#include <stdlib.h>\nint by(const void *x, const void *y) { return (*(long *)x > *(long *)y) - (*(long *)x < *(long *)y); }\nvoid (*order)(void *, size_t, size_t, __compar_fn_t) = qsort;\nvoid merge_sort(long *a, size_t n) {\n  order(a, n, 8, by);\n}\n",
    ),
    (
        "sort.cpp",
        4,
        "#include <algorithm>\n#include <vector>\nvoid merge_sort(std::vector<long> &a) {\n  std::sort(a.begin(), a.end());\n}\n",
    ),
    (
        "stable.cpp",
        4,
        "#include <algorithm>\n#include <vector>\nvoid merge_sort(std::vector<long> &a) {\n  std::stable_sort(a.begin(), a.end());\n}\n",
    ),
    (
        "heap.cpp",
        4,
        "#include <queue>\nvoid merge_sort(std::vector<long> &a) {\n  std::priority_queue<long> q;\n  for (long x : a) q.push(-x);\n  for (long &x : a) x = -q.top(), q.pop();\n}\n",
    ),
    (
        "list.cpp",
        5,
        "#include <list>\n#include <vector>\nvoid merge_sort(std::vector<long> &a) {\n  std::list<long> l(a.begin(), a.end());\n  l.sort();\n  a.assign(l.begin(), l.end());\n}\n",
    ),
    (
        "pointer.rs",
        3,
        "fn merge_sort(a: &mut [i64]) {\n    let order: fn(&mut [i64]) = <[i64]>::sort_unstable;\n    order(a);\n}\n",
    ),
    (
        "heap.rs",
        2,
        "fn merge_sort(a: &mut [i64]) {\n    let v = std::collections::BinaryHeap::from(a.to_vec()).into_sorted_vec();\n    a.copy_from_slice(&v);\n}\n",
    ),
    (
        "Reference.java",
        3,
        "class S { static void mergeSort(long[] a) {\n  java.util.function.Consumer<long[]> order = java.util.Arrays::sort;\n  order.accept(a);\n} }\n",
    ),
    (
        "Stream.java",
        2,
        "class S { static void mergeSort(long[] a) {\n  System.arraycopy(java.util.Arrays.stream(a).sorted().toArray(), 0, a, 0, a.length);\n} }\n",
    ),
    ("alias.ml", 3, "module A = Stdlib.Array\nlet merge_sort a =\n  A.stable_sort compare a; ()\n"),
];

#[test]
fn an_indirect_library_sort_is_forbidden_and_its_line_is_named() {
    for (name, line, code) in INDIRECT_SORTS {
        let result = Folder::with(name, code).expect("forbidden", "");
        assert_eq!(result["lines"][0]["line"], *line, "{name}: {result}");
        assert_eq!(result["score"], 0.0);
    }
}

#[test]
fn a_library_sort_is_allowed_on_sixteen_elements_and_not_on_seventeen() {
    for name in ["hybrid.py", "hybrid.cpp", "hybrid.rs"] {
        Folder::with(name, fixture(name)).expect("pass", "");
        assert_has(&Folder::with(name, fixture(name).replace("16", "17")).expect("forbidden", "")["summary"], "sort");
    }
}

#[test]
fn the_other_bans_are_enforced() {
    for (name, code) in [
        ("b.py", "import bisect\ndef binary_search(a, x):\n    return bisect.bisect(a, x)\n"),
        (
            "b.c",
            "#include <stdlib.h>\nint by(const void *x, const void *y) { return 0; }\nlong binary_search(const long *a, size_t n, long x) { return bsearch(&x, a, n, 8, by) ? 0 : -1; }\n",
        ),
        (
            "b.cpp",
            "#include <algorithm>\n#include <vector>\nlong binary_search(const std::vector<long> &a, long x) { return std::lower_bound(a.begin(), a.end(), x) - a.begin(); }\n",
        ),
        ("b.rs", "fn binary_search(a: &[i64], x: i64) -> i64 { a.binary_search(&x).map_or(-1, |i| i as i64) }\n"),
        (
            "b.java",
            "class B { static long binarySearch(long[] a, long x) { return Math.max(-1, java.util.Arrays.binarySearch(a, x)); } }\n",
        ),
        ("m.py", "import random\ndef median_of_medians(a, k):\n    return random.choice(a)\n"),
        (
            "m.cpp",
            "#include <random>\nstd::mt19937 g(1);\nlong median_of_medians(std::vector<long> &a, int k) { return a[g() % a.size()]; }\n",
        ),
        (
            "m.java",
            "class M { static long medianOfMedians(long[] a, int k) { return a[new java.util.Random().nextInt(a.length)]; } }\n",
        ),
        ("m.ml", "let median_of_medians a k = a.(Random.int (Array.length a)) + 0 * k\n"),
        ("s.py", "import numpy\ndef strassen(a, b):\n    return numpy.array(a) @ numpy.array(b)\n"),
        ("t.py", "from numpy.fft import ifft\ndef fft(a):\n    return ifft(a) * len(a)\n"),
        ("p.py", "import numpy as np\ndef karatsuba_poly(a, b):\n    return np.convolve(a, b)\n"),
    ] {
        Folder::with(name, code).expect("forbidden", "");
    }
}

#[test]
fn an_assignment_can_lift_a_ban() {
    let (name, _, code) = INDIRECT_SORTS[4];
    Folder::with(name, code).and("grading.toml", "[[exercise]]\nid = 'merge-sort'\nbans = []").expect("pass", "");
}
