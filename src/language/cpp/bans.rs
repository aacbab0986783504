//! The functions of the C++ library that an exercise may ban.

use crate::exercise::Ban;
use crate::language::native::watch::{BannedFunction, Size};

pub const SAMPLE: &str = include_str!("banned_sample.cpp");

const HEAP_WORDS: &[&str] = &["priority_queue", "make_heap", "push_heap", "pop_heap", "sort_heap"];
const ENGINE_WORDS: &[&str] = &[
    "mt19937",
    "mt19937_64",
    "default_random_engine",
    "minstd_rand",
    "minstd_rand0",
    "ranlux24",
    "ranlux48",
    "knuth_b",
    "ranlux24_base",
    "ranlux48_base",
    "philox4x32",
    "philox4x64",
    "mersenne_twister_engine",
    "linear_congruential_engine",
];

/// Iterators do not show how far apart they are, so sizes come from the helpers that libstdc++ passes them to.
pub const BANNED_FUNCTIONS: &[BannedFunction] = &[
    BannedFunction {
        ban: Ban::Sort,
        words: &["sort"],
        // Reached only above 16 elements.
        symbol: r"^void std::(?:ranges::__detail::)?__unguarded_insertion_sort<",
        shown: "std::sort",
        size: Size::Any,
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["stable_sort"],
        symbol: r"^void std::(?:ranges::__detail::)?__merge_adaptive<",
        shown: "std::stable_sort",
        size: Size::Argument(3, |most| (most + 1) / 2),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["partial_sort", "partial_sort_copy"],
        symbol: r"^void std::(?:ranges::__detail::)?__adjust_heap<",
        shown: "std::partial_sort",
        size: Size::Argument(2, |most| most),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Sort,
        words: &["sort"],
        symbol: r"^(?:void )?std::(?:__\w+::)*(list|forward_list)<.*>::sort[(<]",
        shown: "std::$1::sort",
        size: Size::Any,
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Selection,
        words: &["nth_element"],
        symbol: r"^void std::(?:ranges::__detail::)?__introselect<",
        shown: "std::nth_element",
        // Its depth limit, 2 log2 n.
        size: Size::Argument(3, |most| 2 * i64::from(most.max(1).ilog2())),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Heap,
        words: HEAP_WORDS,
        symbol: r"^void std::(?:ranges::__detail::)?__adjust_heap<",
        shown: "a heap of the standard library",
        size: Size::Argument(2, |most| most),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Heap,
        words: HEAP_WORDS,
        symbol: r"^void std::(?:ranges::__detail::)?__push_heap<",
        shown: "a heap of the standard library",
        size: Size::Argument(1, |most| most - 1),
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Bisection,
        words: &["lower_bound", "upper_bound", "equal_range", "std", "partition_point"],
        symbol: r" std::(?:ranges::__)?(lower_bound|upper_bound|equal_range|binary_search|partition_point)(?:<|_fn::)",
        shown: "std::$1",
        size: Size::Any,
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Merge,
        words: &["merge", "inplace_merge"],
        symbol: r"(?:^| )std::(?:ranges::__|(?:__cxx11::)?(?:forward_)?list<.*>::)?(merge|inplace_merge)(?:[<(]|_fn::)",
        shown: "std::$1",
        size: Size::Any,
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Permutations,
        words: &["next_permutation", "prev_permutation"],
        symbol: r" std::(?:ranges::__)?(next_permutation|prev_permutation)(?:<|_fn::)",
        shown: "std::$1",
        size: Size::Any,
        has_sample: true,
    },
    BannedFunction {
        ban: Ban::Randomness,
        words: ENGINE_WORDS,
        symbol: r"^std::(mersenne_twister|linear_congruential|subtract_with_carry|philox)_engine<.*>::operator\(\)",
        shown: "std::${1}_engine",
        size: Size::Any,
        has_sample: true,
    },
];
