//! Lists: of numbers, of other lists, or of anything else.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::numbers::{arranged, make_distinct};
use super::{Domain, Draw, InnerLengths, Pattern, Shape, UsualFamily};
use crate::model::types::Type;
use crate::model::value::Value;

pub const SORTED: UsualFamily =
    UsualFamily { name: "sorted", about: "sorted input", shapes: &[Shape::Shared(Pattern::Sorted)] };
pub const REVERSED: UsualFamily =
    UsualFamily { name: "reversed", about: "reversed input", shapes: &[Shape::Shared(Pattern::Reversed)] };
pub const EQUAL: UsualFamily = UsualFamily {
    name: "equal",
    about: "input with many equal items",
    shapes: &[Shape::Shared(Pattern::Equal), Shape::Shared(Pattern::FewDistinct)],
};

pub const DOMAIN: Domain = Domain {
    name: "list",
    is_for: "a list",
    suits: Type::is_sequence,
    is_implied: true,
    generate,
    own_shapes: &[
        ("majority", |draw| with_copies(draw, draw.length / 2 + 1, true)),
        ("late-majority", |draw| with_copies(draw, draw.length / 2 + 1, false)),
        ("half", |draw| with_copies(draw, draw.length / 2, true)),
        ("hill", |draw| sloped(draw, false)),
        ("valley", |draw| sloped(draw, true)),
    ],
    usual_families: &[SORTED, REVERSED, EQUAL],
    is_distinct: false,
    has_one_logarithm: false,
    keeping: |value, keep| value.keeping(&keep),
};

/// How often an item that repeats is drawn again, before it is left out.
const MOST_REDRAWS: usize = 20;

pub fn generate(draw: &mut Draw, pattern: Pattern) -> Value {
    let length = draw.length;
    match (draw.kind.item().unwrap_or(&Type::Int), draw.inner) {
        (Type::Real, _) => {
            Value::Reals(draw.numbers().sequence(pattern, length).into_iter().map(|x| x as f64).collect())
        }
        (Type::Complex, _) => {
            let parts = [(); 2].map(|()| draw.numbers().sequence(pattern, length));
            Value::complexes(parts[0].iter().zip(&parts[1]).map(|(&re, &im)| (re as f64, im as f64)))
        }
        (item, _) if item.is_scalar() => Value::Ints(of_numbers(draw, pattern)),
        (item, InnerLengths::Any) => Value::list_of(item, of_items(draw, item, pattern)),
        (item, InnerLengths::Each(each)) => cut_into(draw, item, pattern, vec![each; length]),
        (item, InnerLengths::Total(total)) => {
            let lengths = shares(draw, pattern, total);
            cut_into(draw, item, pattern, lengths)
        }
    }
}

fn of_numbers(draw: &mut Draw, pattern: Pattern) -> Vec<i64> {
    let (length, is_distinct, is_ascending) = (draw.length, draw.is_distinct, draw.is_ascending);
    let mut numbers = draw.numbers();
    let mut items = numbers.sequence(pattern, length);
    if is_distinct {
        let has_repeats = !items.iter().all_unique();
        // Extreme numbers stay close together, where a comparison of doubles or a sentinel goes wrong.
        let (min, max, reach) = (numbers.min, numbers.max, length as i64);
        make_distinct(&mut items, || match pattern {
            Pattern::Extremes if numbers.rng.random() => numbers.between(min, min.saturating_add(reach)),
            Pattern::Extremes => numbers.between(max.saturating_sub(reach), max),
            _ => numbers.any(),
        });
        if has_repeats && pattern.is_arrangement() {
            items = arranged(items, pattern, numbers.rng);
        }
    }
    if is_ascending {
        items.sort_unstable();
    }
    items
}

/// A pattern of order or of repeats applies to whole items, and any other to each number in them.
fn of_items(draw: &mut Draw, item: &Type, pattern: Pattern) -> Vec<Value> {
    let of_numbers = if pattern.needs_a_sequence() { Pattern::Random } else { pattern };
    let (mut items, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for _ in 0..draw.length {
        let patterns = [of_numbers].into_iter().chain([Pattern::Random; MOST_REDRAWS]);
        let mut drawn = patterns.map(|pattern| draw.ranges.draw(item, pattern, draw.length, draw.rng));
        items.extend(drawn.find(|each| !draw.is_distinct || seen.insert(each.to_string())));
    }
    if draw.is_ascending {
        items = items.iter().map(|list| Value::Ints(list.flat_ints().into_iter().sorted().collect())).collect();
    }
    if !pattern.needs_a_sequence() {
        return items;
    }
    items.sort_by_cached_key(Value::flat_ints);
    arranged((0..items.len()).collect(), pattern, draw.rng).into_iter().map(|at| items[at].clone()).collect()
}

/// Lengths that add up to `total`: even under a pattern of order or of repeats, and otherwise cut at random.
fn shares(draw: &mut Draw, pattern: Pattern, total: usize) -> Vec<usize> {
    let count = draw.length;
    let least = draw.ranges.inner_lengths.map_or(0, |(least, _)| least as usize).min(total / count.max(1));
    let spare = total - least * count;
    let cut = |at| if pattern.needs_a_sequence() { spare * at / count } else { draw.rng.random_range(0..=spare) };
    let cuts = (1..count).map(cut).sorted();
    [0].into_iter().chain(cuts).chain([spare]).tuple_windows().map(|(from, to)| least + to - from).take(count).collect()
}

/// One long list in the pattern, cut into shorter ones.
fn cut_into(draw: &mut Draw, item: &Type, pattern: Pattern, lengths: Vec<usize>) -> Value {
    let (length, inner) = (lengths.iter().sum(), InnerLengths::Any);
    let long = generate(
        &mut Draw { rng: draw.rng, kind: item, length, inner, is_ascending: false, is_distinct: false, ..*draw },
        pattern,
    );
    let mut items = long.items().into_iter();
    let piece = |length: usize| {
        let mut piece = items.by_ref().take(length).collect_vec();
        if draw.is_ascending {
            piece.sort_by_key(Value::as_int);
        }
        Value::list_of(item.item().unwrap_or(&Type::Int), piece)
    };
    Value::List(lengths.into_iter().map(piece).collect())
}

fn rearranged(draw: &mut Draw, pattern: Pattern, change: impl FnOnce(&mut Draw, Vec<Value>) -> Vec<Value>) -> Value {
    let items = generate(draw, pattern).items();
    let may_change = !draw.is_ascending && !items.is_empty();
    Value::list_of(draw.kind.item().unwrap_or(&Type::Int), if may_change { change(draw, items) } else { items })
}

/// One item this many times, among random ones or after them.
fn with_copies(draw: &mut Draw, copies: usize, is_shuffled: bool) -> Value {
    rearranged(draw, Pattern::Random, |draw, mut items| {
        let first = items.len() - if draw.is_distinct { 1 } else { copies.clamp(1, items.len()) };
        let repeated = items[first].clone();
        items[first..].fill(repeated);
        if is_shuffled {
            items.shuffle(draw.rng);
        }
        items
    })
}

/// It rises to one peak at a random place and then falls, or does the reverse.
fn sloped(draw: &mut Draw, is_valley: bool) -> Value {
    rearranged(draw, if is_valley { Pattern::Reversed } else { Pattern::Sorted }, |draw, items| {
        let share = draw.rng.random_range(0.1..0.9);
        let (before, after): (Vec<Value>, Vec<Value>) = items.into_iter().partition(|_| draw.rng.random_bool(share));
        before.into_iter().chain(after.into_iter().rev()).collect()
    })
}
