//! The library functions in Rust that an exercise may ban.

use crate::exercise::Ban;
use crate::language::native::watch::{BannedFunction, Size};

pub const SAMPLE: &str = include_str!("banned_sample.rs.txt");

pub const BANNED_FUNCTIONS: &[BannedFunction] = &[
    BannedFunction {
        ban: Ban::Sort,
        words: &[
            "sort",
            "sort_by",
            "sort_by_key",
            "sort_by_cached_key",
            "sort_unstable",
            "sort_unstable_by",
            "sort_unstable_by_key",
        ],
        symbol: r"^(?:(?:core|alloc)::slice::<impl \[T\]>|<\[.*\]>)::(sort\w*)(?:::<.*>)?$",
        shown: "slice::$1",
        size: Size::Argument(1, |most| most),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Selection,
        words: &["select_nth_unstable", "select_nth_unstable_by", "select_nth_unstable_by_key"],
        symbol: r"^core::slice::(?:sort::)?(?:select::)?partition_at_index_loop(?:::<.*>)?$",
        shown: "slice::select_nth_unstable",
        size: Size::Argument(1, |most| most),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Heap,
        words: &["BinaryHeap"],
        symbol: r"^<?alloc::collections::binary_heap::BinaryHeap<.*>::(?:sift_up|sift_down_range)$",
        shown: "BinaryHeap",
        size: Size::Argument(2, |most| most),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Bisection,
        words: &["binary_search", "binary_search_by", "binary_search_by_key", "partition_point"],
        symbol: r"^(?:core::slice::<impl \[T\]>|<\[.*\]>)::(binary_search\w*|partition_point)(?:::<.*>)?$",
        shown: "slice::$1",
        size: Size::Any,
        has_sample: true,
    },
    // Those of the crates that courses allow most often.
    BannedFunction {
        ban: Ban::Randomness,
        words: &["rand", "fastrand", "oorandom"],
        symbol: r"^<?(rand|fastrand|oorandom)(?:_[a-z]+)?::",
        shown: "$1",
        size: Size::Any,
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &[],
        symbol: r"^rayon::slice::ParallelSliceMut::(par_sort\w*)",
        shown: "rayon::$1",
        size: Size::Argument(1, |most| most),
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::Merge,
        words: &[],
        symbol: r"^itertools::Itertools::(k?merge\w*)",
        shown: "itertools::$1",
        size: Size::Any,
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::Permutations,
        words: &[],
        symbol: r"^itertools::Itertools::permutations",
        shown: "itertools::permutations",
        size: Size::Any,
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::BigIntegers,
        words: &[],
        symbol: r"^num_bigint::biguint::multiplication::mul3",
        shown: "a product of num_bigint",
        // In words of 64 bits. Four hold about as many digits as Python's and Java's products may have.
        size: Size::Argument(1, |_| 4),
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::ModularPower,
        words: &[],
        symbol: r"^num_bigint::biguint::power::modpow",
        shown: "num_bigint::modpow",
        size: Size::Any,
        has_sample: false,
    },
    BannedFunction {
        ban: Ban::Transform,
        words: &[],
        symbol: r"^rustfft::plan::FftPlanner<.*>::plan_fft",
        shown: "rustfft",
        size: Size::Any,
        has_sample: false,
    },
];
