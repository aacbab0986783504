//! What the names of a function and its file say about the exercise that it is for.
//!
//! Names never make a function right. They only decide among functions that behave alike.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::exercise::method::Comparing;
use crate::exercise::{Exercise, catalogue};
use crate::language::outline::{Function, Parameter};
use crate::language::{SourceFile, unqualified};
use crate::text;

/// The points for the exercise's name on a function, and on its class, file or folder.
pub const OWN_NAME: i32 = 4;
pub const PLACE_NAME: i32 = 2;
/// A keyword this short must start a word, or `pow` would be in `empower`.
const SHORT_KEYWORD: usize = 4;
/// One this long may be misspelt.
const LONG_KEYWORD: usize = 8;
const MOST_WORDS_OF_A_KEYWORD: usize = 3;
const NAIVE: &[&str] = &[
    "naive",
    "naif",
    "naiv",
    "ingenuo",
    "bf",
    "brute",
    "bruta",
    "bruteforce",
    "slow",
    "lent",
    "lento",
    "reference",
    "stupid",
];
/// Ways to sort that no exercise sets.
const OTHER_SORTS: &[&str] = &[
    "heap",
    "heapsort",
    "bubble",
    "bubblesort",
    "bulle",
    "bulles",
    "tribulle",
    "insertion",
    "insertionsort",
    "selectionsort",
    "shell",
    "radix",
    "radixsort",
    "countsort",
    "countingsort",
    "bucketsort",
    "isort",
    "ssort",
];
/// Topics of the same courses that no exercise sets.
const OTHER_TOPICS: &[&str] = &[
    "bubblesort",
    "heapsort",
    "heapify",
    "insertionsort",
    "selectionsort",
    "knapsack",
    "matrixchain",
    "matchain",
    "minmax",
    "maxmin",
    "subset",
    "queen",
    "queens",
    "nqueen",
    "nqueens",
    "huffman",
    "kruskal",
    "kruskals",
    "prim",
    "prims",
    "warshall",
    "topological",
    "karger",
    "contraction",
    "kosaraju",
    "scc",
    "tsp",
    "hamiltonian",
    "coloring",
    "colouring",
    "gcd",
    "lcm",
    "lcs",
    "dotproduct",
    "trotter",
    "horspool",
];
/// With one of these, a search is for another problem, though it may be built on the exercise's.
const OTHER_SEARCHES: &[&str] = &["rotated", "rotate", "pivoted"];
/// Courses set these as tasks of their own, beside the plain method.
const VARIANTS: &[&str] = &["3way", "threeway", "4way", "kway", "div3", "ternary"];
/// They read the input and call the solution.
const DRIVERS: &[&str] = &["main", "solve", "solution", "run", "driver", "process"];
const HARNESS: &[&str] = &[
    "test",
    "tests",
    "demo",
    "bench",
    "benchmark",
    "time",
    "timing",
    "timed",
    "measure",
    "check",
    "verify",
    "stress",
    "print",
    "display",
    "show",
    "affiche",
    "afficher",
];
const CLOCKS: &[&str] = &["clock", "perf_counter", "process_time", "nanoTime", "currentTimeMillis", "now", "timeit"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Claim {
    This,
    /// Another method for the same problem, as a merge sort is to a quicksort.
    OtherMethod,
    OtherProblem,
    Nothing,
}

/// How much the names say that this is the student's solution. It is 0 where they say nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Affinity {
    pub points: i32,
    /// The names say that it is this exercise's.
    pub is_named: bool,
    /// They say that it is another's, and nothing says otherwise.
    pub is_anothers: bool,
    /// Its own name says so, whatever its place says.
    pub is_named_itself: bool,
    /// Only its place has the exercise's name, and its own says nothing, as with `sort` in `merge_sort.c`.
    pub is_named_by_place: bool,
    /// Its class, file or folder has the exercise's name.
    pub is_in_named_place: bool,
}

pub fn words(name: &str) -> Vec<String> {
    static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[A-Z]?[a-z]+|[A-Z]+|\d+").expect("a valid pattern"));
    WORD.find_iter(&deunicode::deunicode(name)).map(|word| word.as_str().to_lowercase()).collect()
}

fn has_word(name: &str, listed: &[&str]) -> bool {
    let words = words(name);
    let pairs = words.iter().tuple_windows().map(|(first, second)| format!("{first}{second}"));
    words.iter().cloned().chain(pairs).any(|word| listed.contains(&word.as_str()))
}

/// Whether a name says that it improves on another way.
pub fn is_improved(name: &str) -> bool {
    has_word(
        name,
        &["fast", "faster", "efficient", "better", "optimized", "optimised", "tail", "memo", "memoized", "memoised"],
    )
}

/// Whether a name is the exercise's, with nothing added that could make it a variant, as in `merge_sort_3way`.
pub fn is_plain(exercise: &Exercise, name: &str) -> bool {
    keywords(exercise).contains(&text::squashed(unqualified(name)))
}

fn keywords(exercise: &Exercise) -> impl Iterator<Item = String> {
    [&exercise.id, &exercise.function].into_iter().chain(&exercise.known_as).map(|each| text::squashed(each))
}

fn keywords_in(exercise: &Exercise, name: &str, may_be_misspelt: bool) -> Vec<String> {
    let (words, whole) = (words(name), text::squashed(name));
    let is_in = |keyword: &String| match keyword.len() {
        0 => false,
        1..=SHORT_KEYWORD => words.iter().any(|word| word.starts_with(keyword)),
        LONG_KEYWORD.. if may_be_misspelt => is_misspelt_in(&words, keyword),
        _ => whole.contains(keyword),
    };
    keywords(exercise).filter(is_in).collect()
}

/// Whether some of the words together are the keyword, with one letter wrong, missing, added or out of place.
fn is_misspelt_in(words: &[String], keyword: &str) -> bool {
    let runs = (1..=MOST_WORDS_OF_A_KEYWORD).flat_map(|count| words.windows(count));
    runs.map(<[String]>::concat)
        .any(|run| run.len().abs_diff(keyword.len()) <= 1 && strsim::osa_distance(&run, keyword) == 1)
}

/// Whether the two differ only in the method that they ask for.
fn is_same_problem(a: &Exercise, b: &Exercise) -> bool {
    a.id != b.id && a.problem.is_some() && a.problem == b.problem
}

/// Whether another exercise's solution would give right answers here.
pub fn has_other_methods(exercise: &Exercise) -> bool {
    catalogue::all().iter().any(|other| is_same_problem(exercise, other))
}

fn claim(exercise: &Exercise, name: &str) -> Claim {
    match claim_as_spelt(exercise, name, false) {
        Claim::Nothing => claim_as_spelt(exercise, name, true),
        claim => claim,
    }
}

fn claim_as_spelt(exercise: &Exercise, name: &str, may_be_misspelt: bool) -> Claim {
    let keywords_in = |exercise, name| keywords_in(exercise, name, may_be_misspelt);
    let others = catalogue::all().iter().filter(|other| other.id != exercise.id);
    let others =
        others.flat_map(|other| keywords_in(other, name).into_iter().map(move |found| (other, found))).collect_vec();
    // `merge` in `merge_sort` names no merge.
    let is_part = |own: &String| others.iter().any(|(_, found)| found != own && found.contains(own));
    // And it says nothing against a merge sort.
    let is_unrelated = |(_, found): &(&Exercise, String)| !text::squashed(&exercise.id).contains(found);
    match () {
        () if exercise.growth.bound.is_sublinear() && has_word(name, OTHER_SEARCHES) => Claim::OtherProblem,
        () if !keywords_in(exercise, name).iter().all(is_part) => Claim::This,
        () if others.iter().any(|(other, _)| is_same_problem(exercise, other)) => Claim::OtherMethod,
        () if exercise.answer.in_place && has_word(name, OTHER_SORTS) => Claim::OtherMethod,
        () if others.iter().any(is_unrelated) || has_word(name, OTHER_TOPICS) => Claim::OtherProblem,
        () => Claim::Nothing,
    }
}

/// 1 if a name is the exercise's, -1 if it is another method's, and otherwise 0.
pub fn points(exercise: &Exercise, name: &str) -> i32 {
    match claim(exercise, name) {
        Claim::This => 1,
        Claim::OtherMethod => -1,
        Claim::OtherProblem | Claim::Nothing => 0,
    }
}

/// Whether a file has the exercise's name anywhere, even in a comment or a string.
pub fn is_mentioned(exercise: &Exercise, file: &SourceFile) -> bool {
    let whole = text::squashed(&file.text);
    keywords(exercise).any(|keyword| keyword.len() > SHORT_KEYWORD && whole.contains(&keyword))
}

/// Whether a function only tests, times or prints another.
fn is_harness(exercise: &Exercise, file: &SourceFile, function: &Function) -> bool {
    let is_other = |name: &String| *name != function.name && file.defines(name);
    let is_timer =
        function.calls.iter().any(|name| CLOCKS.contains(&name.as_str())) && function.calls.iter().any(is_other);
    // An entry point may time its own work.
    let is_entry = || function.name == "sort" || claim(exercise, &function.name) == Claim::This;
    is_timer && !is_entry() || has_word(&function.name, HARNESS)
}

/// A partition in three is no variant, but the usual way to handle equal keys.
pub fn is_variant(exercise: &Exercise, file: &SourceFile, function: &Function) -> bool {
    let partitions = exercise.method.as_ref().is_some_and(|method| method.comparisons == Some(Comparing::Partition));
    !partitions && (has_word(&function.name, VARIANTS) || has_word(file.stem(), VARIANTS))
}

/// Whether a function does work of its own, which no name says is this exercise.
pub fn is_another_task(exercise: &Exercise, file: &SourceFile, function: &Function) -> bool {
    !(function.parameters.is_empty() || has_word(&function.name, DRIVERS) || is_harness(exercise, file, function))
        && own_claim(exercise, file, function) != Claim::This
}

pub fn is_other_work(exercise: &Exercise, file: &SourceFile, function: &Function) -> bool {
    is_harness(exercise, file, function)
        || matches!(own_claim(exercise, file, function), Claim::OtherMethod | Claim::OtherProblem)
}

fn own_claim(exercise: &Exercise, file: &SourceFile, function: &Function) -> Claim {
    let is_the_answer = |number: &Parameter| {
        let is_number = number.kind.shape.leaf().is_number() || number.kind.tokens.is_empty();
        is_number && claim(exercise, unqualified(&number.name)) == Claim::This
    };
    let outputs = function.parameters.iter().filter(|own| own.kind.has("*") || own.kind.has("&"));
    let globals = file.outline().variables.iter().filter(|each| each.kind.shape.item().is_none());
    let keeps_the_answer = || exercise.answer.kind.is_scalar() && outputs.chain(globals).any(is_the_answer);
    match claim(exercise, &function.name) {
        // `Merge.sort` has the name only with its class.
        Claim::Nothing if function.scopes.last().is_some_and(|class| claim(exercise, class) == Claim::Nothing) => {
            claim(exercise, &function.full_name())
        }
        // A `merge_sort` that adds to `inversions` is named after its method.
        Claim::OtherProblem if function.may_call(function) && keeps_the_answer() => Claim::This,
        own => own,
    }
}

/// `function` is absent for a whole program.
pub fn affinity(exercise: &Exercise, file: &SourceFile, function: Option<&Function>) -> Affinity {
    let class = function.and_then(|function| function.scopes.last());
    let places = class.map(String::as_str).into_iter().chain([file.stem()]).chain(file.name.rsplit('/').skip(1));
    let place =
        places.map(|name| claim(exercise, name)).find(|claim| *claim != Claim::Nothing).unwrap_or(Claim::Nothing);
    let own = function.map_or(Claim::Nothing, |function| own_claim(exercise, file, function));
    let is_naive =
        |name: &str| has_word(name, NAIVE) || own != Claim::This && has_word(name, &["linear", "sequential"]);
    let points = [
        (own == Claim::This, OWN_NAME),
        (own == Claim::OtherMethod, -OWN_NAME),
        (place == Claim::This, PLACE_NAME),
        (matches!(place, Claim::OtherMethod | Claim::OtherProblem), -PLACE_NAME),
        (function.is_some_and(|function| is_naive(&function.name)) || has_word(file.stem(), NAIVE), -8),
        (function.is_some_and(|function| is_harness(exercise, file, function)), -5),
        (file.is_aside(), -1),
    ];
    let is_named = own == Claim::This || place == Claim::This;
    Affinity {
        is_named_itself: own == Claim::This,
        is_in_named_place: place == Claim::This,
        is_named_by_place: (own, place) == (Claim::Nothing, Claim::This),
        points: points.iter().filter(|(holds, _)| *holds).map(|(_, points)| points).sum(),
        is_named,
        is_anothers: !is_named && (own, place) != (Claim::Nothing, Claim::Nothing),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_claimed_by_the_longest_keyword_in_it() {
        let of = |id: &str, name: &str| claim(catalogue::find(id).unwrap(), name);
        assert_eq!(of("merge-sort", "TriFusion2"), Claim::This);
        assert_eq!(of("inversions", "merge_sort_and_count_inversions"), Claim::This);
        assert_eq!([of("merge", "mergeSortedLists"), of("merge-sort", "MergeSorter")], [Claim::This; 2]);
        assert_eq!(of("merge", "mergeSort"), Claim::OtherProblem);
        assert_eq!([of("quicksort", "msort"), of("quicksort", "heapSort")], [Claim::OtherMethod; 2]);
        assert_eq!([of("merge-sort", "megre_sort"), of("binary-search", "doBinarySeach")], [Claim::This; 2]);
        assert_eq!([of("quicksort", "countsort"), of("merge-sort", "counting_sort")], [Claim::OtherMethod; 2]);
        assert_eq!([of("dragon-curve", "dragon"), of("closest-pair", "Most_Close_Point_Pair")], [Claim::This; 2]);
        assert_eq!(
            [of("int-to-roman", "toRoman"), of("int-to-roman", "fromRoman")],
            [Claim::This, Claim::OtherProblem]
        );
        assert_eq!(
            [of("matrix-power", "matrixPow"), of("fast-power", "matrixPow")],
            [Claim::This, Claim::OtherProblem]
        );
        assert_eq!(of("shortest-paths", "djikstra"), Claim::This);
        assert_eq!(of("quicksort", "quickSelect"), Claim::OtherProblem);
        assert_eq!([of("binary-search", "heapSort"), of("quickselect", "knapSack01")], [Claim::OtherProblem; 2]);
        assert_eq!([of("fast-power", "empower"), of("fast-power", "my_power")], [Claim::Nothing, Claim::This]);
    }
}
