//! The calls that a function's parameters allow, the likeliest first.
//!
//! A call is a set of items, such as the list, a closed range and the key, laid onto the parameters. Types rule some
//! layouts out. The others have a cost, from how unusual the set is and how badly the parameters' names fit it.

use itertools::{Itertools, iproduct};

use super::names;
use crate::exercise::Exercise;
use crate::exercise::call::Made;
use crate::exercise::convention::Convention;
use crate::exercise::signature::{Argument, Role as Meaning};
use crate::exercise::written_call::{OUT, Passed, SCRATCH, View, WrittenCall};
use crate::language::outline::{Parameter, Shape};
use crate::model::expression::Expr;
use crate::model::types::Type;

const MOST_PARAMETERS: usize = 9;
/// More numbers than this are passed only in the statement's order.
const MOST_REORDERED: usize = 3;
const MOST_WAYS: usize = 24;
/// A way that costs this much more than the likeliest is not tried.
const WIDEST_GAP: u32 = 9;

#[derive(Debug, Clone)]
pub struct Way {
    /// Without a function's name.
    pub call: WrittenCall,
    /// Those that change what is passed.
    pub conventions: Vec<Convention>,
    pub cost: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    Data,
    Iterator,
    Number,
    Low,
    High,
    Length,
    Room,
    /// A constant for a counter, a depth or a flag.
    Spare,
    Blank,
    Order,
}

const COMPARATORS: &[&str] =
    &["cmp", "comp", "compare", "comparator", "less", "lt", "leq", "inf", "order", "ordre", "pred", "f"];
/// The usual names of each role's parameters. A name may stand for several.
const NAMES: &[(Role, &[&str])] = &[
    (
        Role::Low,
        &[
            "lo", "low", "l", "left", "start", "begin", "first", "from", "p", "i", "s", "a", "debut", "deb", "g",
            "gauche",
        ],
    ),
    (
        Role::High,
        &["hi", "high", "h", "r", "right", "end", "last", "to", "q", "j", "e", "b", "n", "fin", "d", "droite"],
    ),
    (Role::Iterator, &["begin", "first", "start", "end", "last", "left", "right", "lo", "hi", "l", "r", "b", "e"]),
    (Role::Order, COMPARATORS),
    (Role::Length, &["n", "m", "len", "length", "size", "count", "taille", "total"]),
    (
        Role::Room,
        &["tmp", "temp", "aux", "buf", "buffer", "scratch", "out", "res", "result", "b", "c", "total", "count", "sum"],
    ),
    (
        Role::Data,
        &["a", "b", "arr", "array", "list", "lst", "l", "nums", "v", "t", "s", "p", "tab", "data", "x", "y", "points"],
    ),
    (
        Role::Number,
        &["x", "k", "key", "target", "val", "value", "item", "i", "e", "n", "m", "a", "b", "p", "rank", "index"],
    ),
];

#[derive(Debug, Clone)]
struct Item {
    text: String,
    kind: Type,
    role: Role,
    /// Items of one chain keep their order.
    chain: Option<Role>,
}

/// Items that are passed together.
#[derive(Debug, Clone, Default)]
struct Set {
    items: Vec<Item>,
    conventions: Vec<Convention>,
    cost: u32,
}

impl Set {
    fn of(cost: u32, items: impl IntoIterator<Item = Item>) -> Set {
        Set { items: items.into_iter().collect(), conventions: Vec::new(), cost }
    }

    fn under(self, convention: Convention, cost: u32) -> Set {
        Set { conventions: [self.conventions, vec![convention]].concat(), cost: self.cost + cost, ..self }
    }

    fn joined(sets: [&Set; 5]) -> Set {
        Set {
            items: sets.iter().flat_map(|set| set.items.clone()).collect(),
            conventions: sets.iter().flat_map(|set| set.conventions.clone()).collect(),
            cost: sets.iter().map(|set| set.cost).sum(),
        }
    }
}

fn item(text: impl Into<String>, kind: &Type, role: Role) -> Item {
    let chain = match role {
        Role::High | Role::Low => Role::Low,
        other => other,
    };
    Item { text: text.into(), kind: kind.clone(), role, chain: Some(chain) }
}

/// Every set of items that an exercise's input can be passed as.
pub struct Sets(Vec<Set>);

impl Sets {
    /// `is_sorted_outside` says that the file sorts before it calls, as some do with points.
    pub fn of(exercise: &Exercise, is_sorted_outside: bool, has_iterators: bool) -> Sets {
        let (data, numbers, bounds) =
            (data_sets(exercise, is_sorted_outside), number_sets(exercise), bound_sets(exercise));
        let spare = |text: &str, cost| Set::of(cost, [item(text, &Type::Size, Role::Spare)]);
        let made = |what: Made, role| Set::of(1, [item(what.name(), &Type::Size, role)]);
        let (rooms, mut spares) =
            (room_sets(exercise), vec![Set::default(), spare("0", 5), spare("1", 7), made(Made::Blank, Role::Blank)]);
        if exercise.callbacks.is_empty() {
            spares.extend([Made::Less, Made::AtMost, Made::Compare].map(|order| made(order, Role::Order)));
        }
        let all = iproduct!(&data, &numbers, &bounds, &rooms, &spares).filter(|(data, _, bounds, ..)| {
            data.items.iter().all(|item| item.role != Role::Iterator) || has_iterators && bounds.items.is_empty()
        });
        Sets(all.map(|sets| Set::joined(sets.into())).collect())
    }

    pub fn ways(&self, parameters: &[&Parameter]) -> Vec<Way> {
        let required = parameters.iter().filter(|parameter| !parameter.has_default).count().max(1);
        let mut found = Vec::new();
        for set in
            self.0.iter().filter(|set| (required..=parameters.len().min(MOST_PARAMETERS)).contains(&set.items.len()))
        {
            let unusual = set.cost + 3 * (set.items.len() - required) as u32;
            lay(set, parameters, &mut Vec::new(), &mut |order| {
                found.push((unusual + cost_of_layout(set, order, parameters), set, order.to_vec()));
            });
        }
        let least = found.iter().map(|(cost, ..)| *cost).min().unwrap_or(0);
        let likely =
            found.into_iter().filter(|(cost, ..)| *cost <= least + WIDEST_GAP).sorted_by_key(|(cost, ..)| *cost);
        let way = |(cost, set, order): (u32, &Set, Vec<usize>)| {
            let call = format!("f({})", order.iter().map(|&at| &set.items[at].text).join(", ")).parse().ok()?;
            Some(Way { call, conventions: set.conventions.clone(), cost })
        };
        likely
            .filter_map(way)
            .unique_by(|way| (way.call.to_string(), way.conventions.clone()))
            .take(MOST_WAYS)
            .collect()
    }

    /// With each of these values of the student's own for the parameter at one position.
    pub fn ways_with_option(&self, parameters: &[Parameter], position: usize, values: &[String]) -> Vec<Way> {
        let others = parameters[..position].iter().chain(&parameters[position + 1..]).collect_vec();
        let ways = self.ways(&others).into_iter().filter(|way| way.call.arguments.len() >= position);
        let with = |(mut way, code): (Way, &String)| {
            way.call.arguments.insert(position, Passed { expr: Expr::constant(0), view: View::Own(code.clone()) });
            way
        };
        iproduct!(ways.take(MOST_WAYS / values.len()), values).map(with).collect()
    }
}

fn data_sets(exercise: &Exercise, is_sorted_outside: bool) -> Vec<Set> {
    let data = exercise.arguments.iter().filter(|argument| !argument.kind.is_scalar() && !argument.held).collect_vec();
    let whole = Set::of(0, data.iter().map(|argument| item(&argument.name, &argument.kind, Role::Data)));
    let mut sets = vec![whole.clone()];
    if !data.is_empty() && data.iter().all(|argument| argument.holds_digits()) {
        sets.push(Set::of(2, data.iter().map(|each| item(format!("text({})", each.name), &Type::String, Role::Data))));
    }
    if let [only] = data[..]
        && only.kind.is_packed()
    {
        sets.push(Set::of(
            1,
            ["begin", "end"].map(|end| item(format!("{end}({})", only.name), &only.kind, Role::Iterator)),
        ));
    }
    sets.extend(Convention::HighFirst.applies_to(exercise).then(|| whole.under(Convention::HighFirst, 2)));
    if let [Argument { name, kind, .. }] = data[..]
        && let Some(row @ Type::Tuple(fields)) = kind.item()
        && row.row_length().is_some()
    {
        let columns = fields
            .iter()
            .map(|field| item(format!("{name}.{}", field.name), &Type::list(field.kind.clone()), Role::Data));
        let sorted = fields.iter().map(|field| item(format!("sorted_by_{}({name})", field.name), kind, Role::Data));
        sets.push(Set::of(2, columns));
        if is_sorted_outside {
            sets.extend([Set::of(2, sorted.clone().take(1)), Set::of(2, sorted)]);
        }
    }
    sets
}

fn number_sets(exercise: &Exercise) -> Vec<Set> {
    let numbers = exercise.arguments.iter().filter(|argument| argument.kind.is_scalar()).collect_vec();
    let set = |is_passed: &dyn Fn(&Argument) -> bool| {
        let chain = (numbers.len() > MOST_REORDERED).then_some(Role::Number);
        let own = numbers
            .iter()
            .filter(|each| is_passed(each))
            .map(|each| Item { chain, ..item(&each.name, &each.kind, Role::Number) });
        let held =
            exercise.arguments.iter().filter(|argument| argument.held).map(|_| item("n", &Type::Size, Role::Length));
        let callbacks = exercise.callbacks.iter().map(|each| item(&each.name, &each.does.kind(), Role::Spare));
        Set::of(0, held.chain(own).chain(callbacks))
    };
    let others = [
        set(&|_| true).under(Convention::RankFromZero, 1),
        set(&|argument| argument.role != Some(Meaning::Modulus)).under(Convention::NoModulus, 4),
        set(&|_| true).under(Convention::LeftInPlace, 3),
        set(&|_| true).under(Convention::LeftInPlace, 3).under(Convention::RankFromZero, 0),
    ];
    [set(&|_| true)]
        .into_iter()
        .chain(others.into_iter().filter(|set| set.conventions[0].applies_to(exercise)))
        .collect()
}

/// Lengths and ranges.
fn bound_sets(exercise: &Exercise) -> Vec<Set> {
    let sequences =
        exercise.arguments.iter().filter(|each| each.kind.is_sequence() && !each.held && each.kind != Type::Tree);
    let sequences = sequences.collect_vec();
    let has_own_n = exercise.arguments.iter().any(|argument| argument.name == "n");
    let shares_n = !has_own_n && (sequences.len() == 1 || sequences.iter().all(|each| each.kind.is_matrix()));
    let lengths =
        if shares_n { vec!["n".to_owned()] } else { sequences.iter().map(|each| format!("n{}", each.name)).collect() };
    let set = |cost, patterns: &[(&str, Role)]| {
        let each =
            iproduct!(&lengths, patterns).map(|(n, (pattern, role))| item(pattern.replace('n', n), &Type::Size, *role));
        Set::of(cost, each)
    };
    let (length, zero, last, end) = (("n", Role::Length), ("0", Role::Low), ("n - 1", Role::High), ("n", Role::High));
    let mut sets = vec![Set::default()];
    if !sequences.is_empty() {
        sets.extend([set(0, &[length]), set(0, &[zero, last]), set(1, &[zero, end]), set(3, &[last]), set(5, &[zero])]);
        sets.extend([set(2, &[length, zero, last]), set(3, &[length, zero, end]), set(6, &[("1", Role::Low), end])]);
    }
    if sequences.len() > 1 && !has_own_n {
        sets.push(Set::of(3, [item("n", &Type::Size, Role::Length)]));
        // The corners of blocks.
        let corners =
            |count| (0..count).map(|_| item("0", &Type::Size, Role::Low)).chain([item("n", &Type::Size, Role::Length)]);
        sets.extend([4, 6].into_iter().filter(|_| shares_n).map(|count| Set::of(3, corners(count))));
    }
    sets
}

/// Output parameters and scratch arrays.
fn room_sets(exercise: &Exercise) -> Vec<Set> {
    let answer = &exercise.answer;
    let cells = |count: usize| Set::of(4, vec![item(OUT, &Type::Option(Box::new(Type::Int)), Role::Room); count]);
    let mut sets = vec![Set::default()];
    match (answer.room(), answer.kind.row_length()) {
        (Some(_), _) => sets.push(Set::of(if answer.in_place { 4 } else { 0 }, [item(OUT, &answer.kind, Role::Room)])),
        (None, Some(count)) => sets.extend((count.max(2) - 1..=count).map(cells)),
        _ => {}
    }
    let like = exercise.arguments.iter().find(|argument| argument.kind.is_packed() && !argument.held);
    let scratch = like
        .filter(|argument| !argument.kind.is_matrix())
        .map(|argument| Item { chain: None, ..item(SCRATCH, &argument.kind, Role::Room) });
    let with_scratch = |set: &Set| Some(Set::of(set.cost + 2, set.items.iter().cloned().chain([scratch.clone()?])));
    let more = sets.iter().filter_map(with_scratch).collect_vec();
    [sets, more].concat()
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

fn accepts(parameter: &Parameter, item: &Item) -> bool {
    let shape = &parameter.kind.shape;
    match (item.role, &item.kind) {
        // One number of the answer, through a pointer, a reference or a list of one.
        (Role::Room, Type::Option(_)) => shape.is_number() && parameter.kind.has("&") || holds(shape, &Type::ints()),
        (Role::Room, _) if item.text == OUT && *shape == Shape::Text => true,
        (Role::Iterator, _) => match shape {
            Shape::Named(name) => name.ends_with("iterator"),
            Shape::Unknown => parameter.kind.tokens.len() == 1,
            _ => parameter.kind.has("*") && holds(shape, &item.kind),
        },
        // A list of records is data, and a pointer to one record is not.
        (Role::Blank, _) => {
            matches!(shape, Shape::Named(_)) || matches!(shape.item(), Some(Shape::Named(_))) && parameter.kind.has("*")
        }
        (Role::Order, _) => {
            let is_named = names::words(&parameter.name).iter().any(|word| COMPARATORS.contains(&word.as_str()));
            *shape == Shape::Callable || *shape == Shape::Unknown && is_named
        }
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

fn cost_of_layout(set: &Set, order: &[usize], parameters: &[&Parameter]) -> u32 {
    let items = order.iter().map(|&at| &set.items[at]).collect_vec();
    let misnamed = |(item, parameter): (&&Item, &&Parameter)| {
        let words = names::words(&parameter.name);
        let is_listed = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
        let roles = NAMES.iter().filter(|(_, names)| is_listed(names)).map(|(role, _)| *role).collect_vec();
        match () {
            () if item.text == parameter.name => 0,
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
    let oddities = [(!numbers.is_sorted(), 2), (is_range_split, 3), (starts_oddly, 2)];
    items.iter().zip(parameters).map(misnamed).sum::<u32>()
        + oddities.iter().filter(|(holds, _)| *holds).map(|(_, cost)| cost).sum::<u32>()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::catalogue;
    use crate::language::outline::{Outline, of_cpp, of_python};

    fn calls(id: &str, outline: Outline) -> Vec<String> {
        let ways = Sets::of(catalogue::find(id).unwrap(), false, true)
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
