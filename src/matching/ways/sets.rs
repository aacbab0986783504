//! What may be passed for an exercise's input: the items, and the sets of them that go together.

use itertools::{Itertools, iproduct};

use crate::exercise::Exercise;
use crate::exercise::call::{Made, Terms};
use crate::exercise::convention::Convention;
use crate::exercise::graph_form::GraphForm;
use crate::exercise::signature::{Argument, Checker, Role as Meaning};
use crate::exercise::written_call::{COMPLEX_PARTS, OUT, Passed, SCRATCH, View};
use crate::model::types::Type;

/// More numbers than this are passed only in the statement's order.
const MOST_REORDERED: usize = 3;
pub const EMPTY_OUT: &str = "empty(out)";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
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
    /// The name of a peg, for a function that moves discs.
    Peg,
    /// The vertices at which a path starts and ends.
    Source,
    Target,
}

#[derive(Debug, Clone)]
pub struct Item {
    pub text: String,
    pub kind: Type,
    pub role: Role,
    /// Items of one chain keep their order.
    pub chain: Option<Role>,
}

/// Items that are passed together.
#[derive(Debug, Clone, Default)]
pub struct Set {
    pub items: Vec<Item>,
    pub conventions: Vec<Convention>,
    pub cost: u32,
    /// The part of the cost that is for the conventions.
    pub cost_of_conventions: u32,
}

impl Item {
    pub fn is_guess(&self) -> bool {
        let view = self.text.parse().map(|passed: Passed| passed.view);
        matches!(view, Ok(View::Graph(_) | View::Word | View::Letters | View::Empty | View::Table))
            || matches!(self.role, Role::Peg | Role::Blank | Role::Order)
    }
}

impl Set {
    fn of(cost: u32, items: impl IntoIterator<Item = Item>) -> Set {
        Set { items: items.into_iter().collect(), cost, ..Set::default() }
    }

    pub fn is_for_a_graph(&self) -> bool {
        self.items.iter().any(|item| item.role == Role::Source)
    }

    /// One distance needs no room, and a function that works out the third peg takes nothing else.
    fn is_plausible(&self) -> bool {
        let count = |role| self.items.iter().filter(|item| item.role == role).count();
        (count(Role::Target) == 0 || count(Role::Room) == 0) && (count(Role::Peg) != 2 || self.items.len() == 3)
    }

    fn under(self, convention: Convention, cost: u32) -> Set {
        Set {
            conventions: [self.conventions, vec![convention]].concat(),
            cost: self.cost + cost,
            cost_of_conventions: self.cost_of_conventions + cost,
            ..self
        }
    }

    fn joined<const N: usize>(sets: [&Set; N]) -> Set {
        Set {
            items: sets.iter().flat_map(|set| set.items.clone()).collect(),
            conventions: sets.iter().flat_map(|set| set.conventions.clone()).collect(),
            cost: sets.iter().map(|set| set.cost).sum(),
            cost_of_conventions: sets.iter().map(|set| set.cost_of_conventions).sum(),
        }
    }
}

fn item(text: impl Into<String>, kind: &Type, role: Role) -> Item {
    let chain = match role {
        Role::High | Role::Low => Role::Low,
        Role::Target => Role::Source,
        other => other,
    };
    Item { text: text.into(), kind: kind.clone(), role, chain: Some(chain) }
}

/// Every set of items that an exercise's input can be passed as, in the language with this id.
pub fn all(exercise: &Exercise, terms: Terms, is_sorted_outside: bool, language: &str) -> Vec<Set> {
    let (data, numbers, bounds) =
        (data_sets(exercise, is_sorted_outside, language), number_sets(exercise, terms), bound_sets(exercise));
    let spare = |text: &str, cost| Set::of(cost, [item(text, &Type::Size, Role::Spare)]);
    let made = |what: Made, role| Set::of(1, [item(what.name(), &Type::Size, role)]);
    let (rooms, mut spares) = (
        room_sets(exercise, language),
        vec![Set::default(), spare("0", 5), spare("1", 7), made(Made::Blank, Role::Blank)],
    );
    // Some pass a counter for each thing that they count.
    spares.extend(
        [2, 3].map(|count| Set::of(count as u32, vec![item(Made::Blank.name(), &Type::Size, Role::Blank); count])),
    );
    // Where there is no list to take it for, the address of a number is a counter under any name.
    spares.extend((!exercise.has_sequences()).then(|| Set::of(3, [item(Made::Blank.name(), &Type::Int, Role::Blank)])));
    spares.push(Set::of(8, vec![item("0", &Type::Size, Role::Spare); 2]));
    if exercise.callbacks.is_empty() {
        spares.extend([Made::Less, Made::AtMost, Made::Compare].map(|order| made(order, Role::Order)));
        // A comparator, and a source of random numbers.
        spares.push(Set::joined([&made(Made::Compare, Role::Order), &made(Made::Blank, Role::Blank)]));
    }
    let all = iproduct!(&data, &numbers, &bounds, &rooms, &spares).filter(|(data, _, bounds, ..)| {
        data.items.iter().all(|item| item.role != Role::Iterator) || language == "cpp" && bounds.items.is_empty()
    });
    let usual = all.map(|sets| Set::joined(<[&Set; 5]>::from(sets)));
    let graphs = graph_sets(exercise, language == "python");
    let moves = iproduct!(peg_sets(exercise, language != "python"), &rooms, &spares[..4]);
    let special = moves.chain(iproduct!(graphs, &rooms, &spares[..3]));
    let special = special.map(|(own, room, spare)| Set::joined([&own, room, spare]));
    // Read as the answer, a merge's buffer would hide a bug in copying it back.
    let buffers = rooms.iter().filter(|room| room.items.iter().all(|item| item.text == SCRATCH));
    let merges = iproduct!(merge_sets(exercise), buffers, &spares[..4]);
    let all = usual.chain(special).chain(merges.map(|(own, room, spare)| Set::joined([&own, room, spare])));
    all.filter(Set::is_plausible).collect()
}

fn data_sets(exercise: &Exercise, is_sorted_outside: bool, language: &str) -> Vec<Set> {
    let data = exercise.arguments.iter().filter(|argument| !argument.kind.is_scalar() && !argument.held).collect_vec();
    let whole = Set::of(0, data.iter().map(|argument| item(&argument.name, &argument.kind, Role::Data)));
    let mut sets = vec![whole.clone()];
    if !data.is_empty() && data.iter().all(|argument| argument.holds_digits()) {
        sets.push(Set::of(2, data.iter().map(|each| item(format!("text({})", each.name), &Type::String, Role::Data))));
    }
    // Python's strings and lists are indexed alike, but only a list can be joined to a list.
    if language == "python" && !data.is_empty() && data.iter().all(|argument| argument.kind == Type::String) {
        let kind = Type::list(Type::String);
        sets.push(Set::of(2, data.iter().map(|each| item(format!("chars({})", each.name), &kind, Role::Data))));
    }
    if let Some(Argument { name, .. }) = exercise.rearranged_keys() {
        let word = item(format!("word({name})"), &Type::String, Role::Data);
        // Some carry the letters that they have placed so far.
        sets.push(Set::of(1, [word.clone(), item("own(\"\")", &Type::String, Role::Spare)]));
        sets.extend(
            [word, item(format!("letters({name})"), &Type::list(Type::String), Role::Data)]
                .map(|data| Set::of(1, [data])),
        );
    }
    if let [only] = data[..]
        && only.kind.is_packed()
    {
        sets.push(Set::of(
            1,
            ["begin", "end"].map(|end| item(format!("{end}({})", only.name), &only.kind, Role::Iterator)),
        ));
    }
    if let [only] = data[..]
        && only.kind.is_complexes()
    {
        let part = |name| item(format!("{}.{name}", only.name), &Type::list(Type::Real), Role::Data);
        sets.push(Set::of(1, COMPLEX_PARTS.map(part)));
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
        // Many courses write a building as (left, height, right).
        let has_three = fields.len() == 3 && exercise.weighted_edges().is_none();
        sets.extend(has_three.then(|| Set::of(2, [item(format!("swapped({name})"), kind, Role::Data)])));
        sets.extend(is_sorted_outside.then(|| Set::of(2, sorted.clone().take(1))));
        // A function has no other reason to take the same points twice.
        sets.push(Set::of(if is_sorted_outside { 2 } else { 3 }, sorted));
    }
    sets
}

fn number_sets(exercise: &Exercise, terms: Terms) -> Vec<Set> {
    let numbers = exercise.arguments.iter().filter(|argument| argument.kind.is_scalar()).collect_vec();
    let set = |is_passed: &dyn Fn(&Argument) -> bool| {
        let chain = (numbers.len() > MOST_REORDERED).then_some(Role::Number);
        let own = numbers.iter().filter(|each| is_passed(each)).map(|each| match exercise.weighted_edges() {
            Some(_) => graph_number(each),
            None => Item { chain, ..item(&each.name, &each.kind, Role::Number) },
        });
        let held =
            exercise.arguments.iter().filter(|argument| argument.held).map(|_| item("n", &Type::Size, Role::Length));
        let callbacks = exercise.callbacks.iter().map(|each| item(&each.name, &each.does.kind(), Role::Spare));
        Set::of(0, held.chain(own).chain(callbacks))
    };
    let without_modulus = set(&|argument| argument.role != Some(Meaning::Modulus));
    let with_own_modulus = terms.has_fixed_modulus.then(|| Set { cost: 1, ..without_modulus.clone() });
    let others = [
        set(&|_| true).under(Convention::RankFromZero, 1),
        without_modulus.under(Convention::NoModulus, 4),
        set(&|_| true).under(Convention::LeftInPlace, 3),
        set(&|_| true).under(Convention::LeftInPlace, 3).under(Convention::RankFromZero, 0),
    ];
    [set(&|_| true)]
        .into_iter()
        .chain(with_target(exercise, set(&|_| true)))
        .chain(with_own_modulus)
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
    if exercise.weighted_edges().is_some() {
        sets.push(set(0, &[length]));
    } else if !sequences.is_empty() {
        sets.extend([set(0, &[length]), set(0, &[zero, last]), set(1, &[zero, end]), set(3, &[last]), set(5, &[zero])]);
        sets.extend([set(2, &[length, zero, last]), set(3, &[length, zero, end]), set(6, &[("1", Role::Low), end])]);
        sets.extend((sequences.len() == 1).then(|| set(3, &[last, zero])));
    }
    if sequences.len() > 1 && !has_own_n {
        sets.push(Set::of(3, [item("n", &Type::Size, Role::Length)]));
        // The rows and the columns of each factor.
        let dimensions = |count| vec![item("n", &Type::Size, Role::Length); count];
        sets.extend([3, 4].into_iter().filter(|_| shares_n).map(|count| Set::of(2, dimensions(count))));
        // The corners of blocks.
        let corners =
            |count| (0..count).map(|_| item("0", &Type::Size, Role::Low)).chain([item("n", &Type::Size, Role::Length)]);
        sets.extend([4, 6].into_iter().filter(|_| shares_n).map(|count| Set::of(3, corners(count))));
    }
    sets
}

/// Output parameters and scratch arrays.
fn room_sets(exercise: &Exercise, language: &str) -> Vec<Set> {
    let answer = &exercise.answer;
    let cells = |count: usize| Set::of(4, vec![item(OUT, &Type::Option(Box::new(Type::Int)), Role::Room); count]);
    let mut sets = vec![Set::default()];
    match (answer.room(), answer.kind.row_length()) {
        (Some(_), _) => sets.push(Set::of(if answer.in_place { 4 } else { 0 }, [item(OUT, &answer.kind, Role::Room)])),
        // One is enough where a convention leaves only one number, such as a sum.
        (None, Some(count)) => sets.extend([1, count.max(2) - 1, count].into_iter().dedup().map(cells)),
        _ => {}
    }
    // Whether the key was found, and where.
    sets.extend(exercise.answers_an_index().then(|| cells(2)));
    sets.extend(exercise.numbers_in_one_array().map(|_| Set::of(1, [item(OUT, &Type::ints(), Role::Room)])));
    // In OCaml even a sort may build its answer on an accumulator.
    if answer.room().is_some() && (!answer.in_place || language == "ocaml") && !answer.kind.is_matrix() {
        sets.push(Set::of(2, [item(EMPTY_OUT, &answer.kind, Role::Room)]));
    }
    if exercise.has_only_a_size() && answer.kind.is_scalar() {
        // A dict comes first: `n in memo` runs on a list too, and then remembers nothing.
        sets.push(Set::of(1, [item(Made::Blank.name(), &Type::ints(), Role::Blank)]));
        sets.extend(["table(0)", "table(-1)"].map(|table| Set::of(2, [item(table, &Type::ints(), Role::Room)])));
    }
    let like = exercise.arguments.iter().find(|argument| argument.kind.is_packed() && !argument.held);
    let scratch = like
        .filter(|argument| !argument.kind.is_matrix())
        .map(|argument| Item { chain: None, ..item(SCRATCH, &argument.kind, Role::Room) });
    let with_scratch = |set: &Set| Some(Set::of(set.cost + 2, set.items.iter().cloned().chain([scratch.clone()?])));
    let more = sets.iter().filter_map(with_scratch).collect_vec();
    // Two serve for a pair of counters that are passed by their addresses.
    let counters = more.first().and_then(with_scratch);
    [sets, more, Vec::from_iter(counters)].concat()
}

/// The height of a tower and the names of its pegs. The spare peg comes before the goal, after it, or not at all.
fn peg_sets(exercise: &Exercise, has_chars: bool) -> Vec<Set> {
    let ([height], Checker::DiscMoves) = (&exercise.arguments[..], &exercise.answer.checker) else { return Vec::new() };
    let labels = [
        (["own(\"A\")", "own(\"B\")", "own(\"C\")"], Type::String),
        (["own('A')", "own('B')", "own('C')"], Type::Item),
        (["1", "2", "3"], Type::Size),
    ];
    let set = |((names, kind), order): (&([&str; 3], Type), &[usize])| {
        let pegs = order.iter().map(|&at| item(names[at], kind, Role::Peg));
        Set::of(0, [item(&height.name, &height.kind, Role::Number)].into_iter().chain(pegs))
    };
    iproduct!(labels.iter().filter(|(_, kind)| has_chars || *kind != Type::Item), [&[0, 1, 2][..], &[0, 2, 1], &[0, 2]])
        .map(set)
        .collect()
}

/// Two lists as the halves of one array, with where they start, meet and end. A merge sort passes them so.
fn merge_sets(exercise: &Exercise) -> Vec<Set> {
    let Some([a, b]) = exercise.halves() else { return Vec::new() };
    let set = |(cost, [middle, end]): (u32, [&str; 2])| {
        let index = |text: String, role| item(text, &Type::Size, role);
        let array = item(format!("joined({a} + {b})"), &exercise.answer.kind, Role::Data);
        let (middle, end) = (format!("n{a}{middle}"), format!("n{a} + n{b}{end}"));
        Set::of(cost, [array, index("0".into(), Role::Low), index(middle, Role::Low), index(end, Role::High)])
    };
    let (list, length) = (
        |text: String| item(text, &exercise.answer.kind, Role::Data),
        |text: String| item(text, &Type::Size, Role::Length),
    );
    let (padded, second) = (list(format!("padded({a})")), list(b.to_owned()));
    let [na, nb, both] = [format!("n{a}"), format!("n{b}"), format!("n{a} + n{b}")].map(length);
    // LeetCode's first list has room for the second. In C, each comes with the size of its array too.
    let with_room = [
        Set::of(1, [padded.clone(), na.clone(), second.clone(), nb.clone()]),
        Set::of(1, [padded, both, na, second, nb.clone(), nb]),
    ];
    [(0, [" - 1", " - 1"]), (1, ["", ""]), (2, ["", " - 1"])].map(set).into_iter().chain(with_room).collect()
}

/// A graph by its vertices, with or without their number.
fn graph_sets(exercise: &Exercise, has_dicts: bool) -> Vec<Set> {
    let Some((_, edges)) = exercise.weighted_edges() else { return Vec::new() };
    let set = |(forms, has_count): (Vec<GraphForm>, bool)| {
        let numbers =
            exercise.arguments.iter().filter(|each| each.kind.is_scalar() && (has_count || each.size.is_none()));
        let part =
            |form: &GraphForm| item(format!("{}({})", form.name(), edges.name), &form.kind(&edges.kind), Role::Data);
        Set::of(1, forms.iter().map(part).chain(numbers.map(graph_number)))
    };
    let (halves, wholes): (Vec<_>, Vec<_>) = GraphForm::ALL.into_iter().partition(|form| form.is_half());
    let wholes = wholes.into_iter().filter(|form| has_dicts || !form.is_dict()).map(|form| vec![form]);
    let sets = iproduct!(wholes.chain([halves]), [false, true]).map(set);
    sets.flat_map(|set| [Some(set.clone()), with_target(exercise, set)]).flatten().collect()
}

/// The number of vertices, or the source.
fn graph_number(argument: &Argument) -> Item {
    match argument.size {
        Some(_) => Item { chain: None, ..item(&argument.name, &argument.kind, Role::Length) },
        None => item(&argument.name, &argument.kind, Role::Source),
    }
}

/// With the last vertex too, for a function that gives only the distance to one.
fn with_target(exercise: &Exercise, mut set: Set) -> Option<Set> {
    let (count, _) = exercise.weighted_edges().filter(|_| Convention::OneTarget.applies_to(exercise))?;
    set.items.push(item(format!("{} - 1", exercise.arguments[count].name), &Type::Size, Role::Target));
    Some(set.under(Convention::OneTarget, 1))
}
