//! How unlikely a layout of items is, by the names of the parameters and by their order.

use itertools::Itertools;

use super::sets::{Item, Role, Set};
use crate::language::outline::Parameter;
use crate::matching::names;

pub const COMPARATORS: &[&str] =
    &["cmp", "comp", "compare", "comparator", "less", "lt", "le", "leq", "inf", "ord", "order", "ordre", "pred", "f"];
/// The usual names of each role's parameters. A name may stand for several.
const NAMES: &[(Role, &[&str])] = &[
    (
        Role::Low,
        &[
            "lo", "low", "l", "left", "start", "begin", "first", "from", "p", "i", "s", "a", "debut", "deb", "g",
            "gauche", "min",
        ],
    ),
    (
        Role::High,
        &["hi", "high", "h", "r", "right", "end", "last", "to", "q", "j", "e", "b", "n", "fin", "d", "droite", "max"],
    ),
    (Role::Iterator, &["begin", "first", "start", "end", "last", "left", "right", "lo", "hi", "l", "r", "b", "e"]),
    (Role::Order, COMPARATORS),
    (Role::Spare, &["acc", "accu", "depth", "level", "cpt", "counter", "steps", "inv", "inversions", "cnt", "swaps"]),
    (Role::Length, &["n", "m", "len", "length", "size", "count", "taille", "total"]),
    (
        Role::Room,
        &["tmp", "temp", "aux", "buf", "buffer", "scratch", "out", "res", "result", "b", "c", "total", "count", "sum"],
    ),
    (
        Role::Data,
        &[
            "a", "b", "arr", "array", "list", "lst", "l", "nums", "num", "v", "t", "s", "p", "tab", "data", "x", "y",
            "points",
        ],
    ),
    (
        Role::Number,
        &["x", "k", "key", "target", "val", "value", "item", "num", "i", "e", "n", "m", "a", "b", "p", "rank", "index"],
    ),
];

/// The same, where the input is a graph.
const GRAPH_NAMES: &[(Role, &[&str])] = &[
    (
        Role::Data,
        &["graph", "g", "adj", "adjacency", "cost", "costs", "w", "weights", "matrix", "mat", "edges", "a", "c"],
    ),
    (Role::Source, &["source", "src", "s", "start", "from", "origin", "u", "v", "a"]),
    (
        Role::Target,
        &["target", "t", "dest", "destination", "dst", "d", "end", "goal", "finish", "to", "sink", "e", "v", "b"],
    ),
    (Role::Length, &["n", "v", "m", "e", "size", "count", "num", "vertices", "nodes"]),
    (Role::Room, &["dist", "distance", "distances", "d", "dis", "out", "res", "result"]),
];

/// `order` gives the item for each parameter.
pub fn cost(set: &Set, order: &[usize], parameters: &[&Parameter]) -> u32 {
    let items = order.iter().map(|&at| &set.items[at]).collect_vec();
    let usual = if set.is_for_a_graph() { GRAPH_NAMES } else { NAMES };
    let misnamed = |(item, parameter): (&&Item, &&Parameter)| {
        let words = names::words(&parameter.name);
        let is_listed = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
        let roles = usual.iter().filter(|(_, names)| is_listed(names)).map(|(role, _)| *role).collect_vec();
        match () {
            () if item.text == parameter.name || item.role == Role::Peg => 0,
            () if roles.is_empty() => 1,
            () if roles.contains(&item.role) => u32::from(item.role == Role::Number),
            () => 3,
        }
    };
    let numbers = order.iter().filter(|&&at| set.items[at].role == Role::Number);
    let is_range_split = items.iter().tuple_windows().any(|(a, b)| b.role == Role::High && a.role != Role::Low)
        && items.iter().any(|item| item.role == Role::Low);
    let starts_oddly = ![Role::Data, Role::Blank, Role::Order].contains(&items[0].role)
        && items.iter().any(|item| item.role == Role::Data);
    // The height comes first, and then the three pegs.
    let is_among_pegs = items.iter().positions(|item| item.role == Role::Peg).any(|at| !(1..=3).contains(&at));
    let oddities = [(is_among_pegs, 4), (!numbers.is_sorted(), 2), (is_range_split, 3), (starts_oddly, 2)];
    items.iter().zip(parameters).map(misnamed).sum::<u32>()
        + oddities.iter().filter(|(holds, _)| *holds).map(|(_, cost)| cost).sum::<u32>()
}
