//! The calls that a function's parameters allow, the likeliest first.
//!
//! A call is a set of items, such as the list, a closed range and the key, laid onto the parameters. Types rule some
//! layouts out. The others have a cost, from how unusual the set is and how badly the parameters' names fit it.

mod layout;
mod sets;

use itertools::Itertools;

use super::names;
use crate::exercise::Exercise;
use crate::exercise::call::Terms;
use crate::exercise::convention::Convention;
use crate::exercise::written_call::{OUT, Passed, View, WrittenCall};
use crate::language::outline::{Parameter, Shape, Written};
use crate::model::expression::Expr;
use crate::model::types::Type;
use crate::text;
use layout::COMPARATORS;
use sets::{EMPTY_OUT, Item, Role, Set};

/// How the names of counters start.
const COUNTERS: &[&str] = &["count", "cnt", "comparison", "step", "ops", "call", "mul"];
/// Where no type is written, these name a table of known answers, which starts empty.
const MEMOS: &[&str] = &["memo", "cache", "lookup", "dp"];
const ROOTS_OF_UNITY: &[&str] = &["omega", "w", "wn", "w_n", "zeta", "root", "racine"];
const CUTOFFS: &[&str] = &["cutoff", "threshold", "crossover", "leafsize", "seuil", "n0"];
const MOST_PARAMETERS: usize = 9;
const MOST_WAYS: usize = 24;
/// A graph has many forms in each layout.
const MOST_WAYS_WITH_A_GRAPH: usize = 48;
/// A way that costs this much more than the likeliest is not tried.
const WIDEST_GAP: u32 = 9;

#[derive(Debug, Clone, Default)]
pub struct Way {
    /// Without a function's name.
    pub call: WrittenCall,
    /// Those that change what is passed.
    pub conventions: Vec<Convention>,
    pub cost: u32,
    /// The part of the cost that is for conventions, or for where the answer is. They change no parameter's role.
    pub cost_of_meaning: u32,
    pub own_use: OwnUse,
    /// Whether it passes something whose form no type confirms, such as a graph or an option. Wrong answers may then be ours.
    pub is_guess: bool,
    /// Whether a bug can look like it, so that only a function that is always right is taken to mean it.
    pub needs_all_right: bool,
}

impl Way {
    /// Two ways that agree in this differ only in how likely they are.
    pub fn identity(&self) -> (String, Vec<Convention>) {
        (self.call.to_string(), self.conventions.clone())
    }
}

/// How a call of ours compares with the student's own.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum OwnUse {
    Differs,
    #[default]
    Unknown,
    /// It has the same lengths and ends of ranges, in the same places.
    Agrees,
}

/// Every set of items that an exercise's input can be passed as.
pub struct Sets(Vec<Set>);

impl Sets {
    /// `is_sorted_outside` says that the file sorts before it calls, as some do with points.
    pub fn of(exercise: &Exercise, terms: Terms, is_sorted_outside: bool, language: &str) -> Sets {
        Sets(sets::all(exercise, terms, is_sorted_outside, language))
    }

    pub fn ways(&self, parameters: &[&Parameter]) -> Vec<Way> {
        let required = parameters.iter().filter(|parameter| !parameter.has_default).count().max(1);
        let mut found = Vec::new();
        for set in
            self.0.iter().filter(|set| (required..=parameters.len().min(MOST_PARAMETERS)).contains(&set.items.len()))
        {
            let unusual = set.cost + 3 * (set.items.len() - required) as u32;
            lay(set, parameters, &mut Vec::new(), &mut |order| {
                found.push((unusual + layout::cost(set, order, parameters), set, order.to_vec()));
            });
        }
        let least = found.iter().map(|(cost, ..)| *cost).min().unwrap_or(0);
        let likely =
            found.into_iter().filter(|(cost, ..)| *cost <= least + WIDEST_GAP).sorted_by_key(|(cost, ..)| *cost);
        let way = |(cost, set, order): (u32, &Set, Vec<usize>)| {
            let call = format!("f({})", order.iter().map(|&at| &set.items[at].text).join(", ")).parse().ok()?;
            Some(Way {
                call,
                conventions: set.conventions.clone(),
                cost,
                cost_of_meaning: set.cost_of_conventions,
                own_use: OwnUse::Unknown,
                needs_all_right: false,
                is_guess: set.is_for_a_graph()
                    || set.items.iter().any(|item| item.kind.is_complexes())
                        && parameters.iter().any(|own| is_root_of_unity(own))
                    || order.iter().zip(parameters).any(|(&at, own)| is_guess(&set.items[at], own)),
            })
        };
        likely
            .filter_map(way)
            .unique_by(Way::identity)
            .take(if self.0.first().is_some_and(Set::is_for_a_graph) { MOST_WAYS_WITH_A_GRAPH } else { MOST_WAYS })
            .collect()
    }

    /// With each of these values of the student's own for the parameter at one position.
    pub fn ways_with_option(&self, parameters: &[Parameter], position: usize, values: &[String]) -> Vec<Way> {
        let with = |code: &String| {
            let fixed = [(position, Passed::new(Expr::constant(0), View::Own(code.clone())))];
            self.ways_around(parameters, &fixed).take(MOST_WAYS / values.len())
        };
        values.iter().flat_map(with).sorted_by_key(|way| way.cost).collect()
    }

    /// With these arguments at their positions, which ascend, and the input in the other parameters.
    pub fn ways_around(&self, parameters: &[Parameter], fixed: &[(usize, Passed)]) -> std::vec::IntoIter<Way> {
        let is_free = |(at, _): &(usize, &Parameter)| fixed.iter().all(|(position, _)| position != at);
        let others = parameters.iter().enumerate().filter(is_free).map(|(_, own)| own).collect_vec();
        let with = |mut way: Way| {
            for (position, passed) in fixed {
                (*position <= way.call.arguments.len())
                    .then(|| way.call.arguments.insert(*position, passed.clone()))?;
                way.is_guess |= matches!(passed.view, View::Own(_));
            }
            Some(way)
        };
        self.ways(&others).into_iter().filter_map(with).collect_vec().into_iter()
    }
}

/// Calls `found` with each order of a set's items that the parameters' types allow.
fn lay(set: &Set, parameters: &[&Parameter], order: &mut Vec<usize>, found: &mut dyn FnMut(&[usize])) {
    if order.len() == set.items.len() {
        return found(order);
    }
    for (at, item) in set.items.iter().enumerate() {
        let must_wait = |earlier: usize| {
            item.chain.is_some() && set.items[earlier].chain == item.chain && !order.contains(&earlier)
        };
        if !order.contains(&at) && !(0..at).any(must_wait) && accepts(parameters[order.len()], item) {
            order.push(at);
            lay(set, parameters, order, found);
            order.pop();
        }
    }
}

/// Java's `Comparator` has only one meaning.
fn is_guess(item: &Item, parameter: &Parameter) -> bool {
    item.is_guess() && !(item.role == Role::Order && parameter.kind.has("Comparator"))
}

/// For a parameter of a Fourier transform.
pub fn is_root_of_unity(parameter: &Parameter) -> bool {
    ROOTS_OF_UNITY.contains(&parameter.name.to_lowercase().as_str())
}

/// Whether it is the address of a number, in which a function in C or C++ counts its steps.
fn is_counter(Parameter { name, kind, .. }: &Parameter) -> bool {
    let is_named = names::words(name).iter().any(|word| COUNTERS.iter().any(|start| word.starts_with(start)));
    is_named && is_address_of_a_number(kind)
}

fn is_address_of_a_number(kind: &Written) -> bool {
    kind.shape.leaf().is_number() && kind.tokens.last().is_some_and(|last| last == "*" || last == "&")
}

/// Whether it is the size up to which the naive method is used.
pub fn is_cutoff(Parameter { name, kind, .. }: &Parameter) -> bool {
    CUTOFFS.iter().any(|word| text::squashed(name).starts_with(word))
        && (kind.shape.is_number() || kind.tokens.is_empty())
}

/// Whether it is the base in which numbers are split.
pub fn is_base(parameter: &Parameter) -> bool {
    ["base", "radix"].contains(&parameter.name.to_lowercase().as_str())
}

fn accepts(parameter: &Parameter, item: &Item) -> bool {
    let shape = &parameter.kind.shape;
    match (item.role, &item.kind) {
        // With n there, only the naive method would run.
        (Role::Length | Role::High, _) if is_cutoff(parameter) => false,
        (Role::Length | Role::High, _) if is_base(parameter) => false,
        // One number of the answer, through a pointer, a reference or a list of one.
        (Role::Room, Type::Option(_)) => {
            (shape.is_number() || *shape == Shape::Bool) && parameter.kind.has("&") || holds(shape, &Type::ints())
        }
        // An array cannot grow.
        (Role::Room, _)
            if item.text == EMPTY_OUT
                && (parameter.kind.has("*") || parameter.kind.tokens.last().is_some_and(|last| last == "]")) =>
        {
            false
        }
        // What an accumulator holds at first is part of the answer.
        (Role::Room, _) if item.text != EMPTY_OUT && parameter.name.starts_with("acc") => false,
        (Role::Room, _) if item.text == OUT && *shape == Shape::Text => true,
        (Role::Room, _) if item.text == EMPTY_OUT && shape.item() == Some(&Shape::Text) => true,
        (Role::Iterator, _) => match shape {
            Shape::Named(name) => name.ends_with("iterator"),
            Shape::Unknown => parameter.kind.tokens.len() == 1,
            _ => parameter.kind.has("*") && holds(shape, &item.kind),
        },
        // A dict may serve wherever a table does, under any name.
        (Role::Blank, Type::List(_)) => parameter.kind.tokens.is_empty() && shape.item().is_some(),
        (Role::Blank, Type::Int) => is_address_of_a_number(&parameter.kind),
        (Role::Blank, _) if parameter.kind.tokens.is_empty() => MEMOS.contains(&parameter.name.as_str()),
        (Role::Blank, _) if *shape == Shape::Unknown => parameter.name == "rng",
        (Role::Blank, _) if is_counter(parameter) => true,
        // A list of records is data, and a pointer to one record is not.
        (Role::Blank, _) => {
            matches!(shape, Shape::Tuple(_)) && parameter.kind.has("&") && !parameter.kind.has("const")
                || matches!(shape, Shape::Named(_))
                || matches!(shape.item(), Some(Shape::Named(_))) && parameter.kind.has("*")
        }
        (Role::Order, _) => {
            let is_named = names::words(&parameter.name).iter().any(|word| COMPARATORS.contains(&word.as_str()));
            *shape == Shape::Callable || *shape == Shape::Unknown && is_named
        }
        (Role::Peg, Type::Item) => shape.is_number() && parameter.kind.has("char") || *shape == Shape::Unknown,
        (Role::Peg, Type::Size) if parameter.kind.has("char") => false,
        (Role::Spare, Type::Size) => *shape == Shape::Bool || holds(shape, &item.kind),
        _ => holds(shape, &item.kind),
    }
}

/// Whether a declared type may hold a value of the exercise's.
pub fn holds(shape: &Shape, kind: &Type) -> bool {
    match (shape, kind) {
        (Shape::Unknown, _) | (Shape::Named(_), Type::Tree) | (Shape::Sequence(_), Type::Tree) => true,
        (Shape::Callable | Shape::Named(_), Type::Callback(_)) => true,
        (_, Type::Option(value)) => matches!(shape, Shape::Named(_)) || holds(shape, value),
        (Shape::Whole(_), _) => kind.is_whole() || *kind == Type::Bool,
        (Shape::Big, Type::Int | Type::Size) => true,
        (Shape::Real(_), _) => kind.is_whole() || *kind == Type::Real,
        (Shape::Bool, Type::Bool)
        | (Shape::Text, Type::String)
        | (Shape::Big, Type::Natural)
        | (Shape::Complex, Type::Complex) => true,
        (Shape::Sequence(item), Type::String) => **item == Shape::Unknown,
        // C lays a matrix out row after row.
        (Shape::Sequence(item), Type::Grid { row, .. }) => item.is_number() || holds(item, row),
        (Shape::Sequence(item), Type::List(own)) => holds(item, own),
        (Shape::Sequence(item), _) => kind.row_length() > Some(1) && (item.is_number() || **item == Shape::Unknown),
        (Shape::Tuple(parts), _) => {
            Some(parts.len()) == kind.row_length().filter(|&count| count > 1) || parts.len() == kind.fields().len()
        }
        (Shape::Named(_), _) => kind.is_composed() || *kind == Type::Complex,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::language::outline::{Outline, of_cpp, of_python};

    fn calls(id: &str, outline: Outline) -> Vec<String> {
        let ways = Sets::of(catalogue::find(id).unwrap(), Terms::default(), false, "cpp")
            .ways(&outline.functions[0].parameters.iter().collect_vec());
        ways.iter().filter(|way| way.conventions.is_empty()).map(|way| way.call.to_string()).collect()
    }

    #[test]
    fn the_usual_call_comes_first() {
        let first = |id, outline| calls(id, outline).remove(0);
        assert_eq!(first("binary-search", of_python("def f(arr, low, high, x): pass")), "f(a, 0, n - 1, x)");
        assert_eq!(first("binary-search", of_python("def f(wanted, row): return row[0]")), "f(x, a)");
        assert_eq!(first("inversions", of_cpp("long f(int v[], int t[], int l, int r) {}")), "f(a, scratch, 0, n - 1)");
        assert_eq!(first("merge", of_cpp("void f(int *u, int n, int *v, int m, int *w) {}")), "f(a, na, b, nb, out)");
        assert_eq!(first("closest-pair", of_cpp("double f(vector<int> x, vector<int> y) {}")), "f(p.x, p.y)");
        assert_eq!(
            first("quicksort", of_cpp("template <class It> void f(It first, It last) {}")),
            "f(begin(a), end(a))"
        );
        assert_eq!(first("karatsuba", of_cpp("string f(string u, string v) {}")), "f(text(a), text(b))");
    }

    #[test]
    fn types_rule_calls_out() {
        assert_eq!(calls("merge-sort", of_cpp("void f(int lo, int hi) {}")), [""; 0]);
        assert_eq!(calls("merge-sort", of_cpp("void f(vector<string> &words) {}")), [""; 0]);
        assert!(calls("quicksort", of_cpp("void f(int *v, int lo, int hi) {}")).contains(&"f(a, 0, n)".to_owned()));
    }
}
