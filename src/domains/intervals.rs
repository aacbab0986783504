//! Lists of intervals. Each item's first two fields are its start and its end, and any others are random.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::numbers::Numbers;
use super::{Domain, Draw, Pattern, Shape, UsualFamily, list};
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "intervals",
    is_for: "a list of tuples or records that start with two whole numbers",
    suits: |kind| matches!(kind.item().map(|item| item.fields()), Some([start, end, ..]) if start.kind.is_whole() && end.kind.is_whole()),
    is_implied: false,
    own_shapes: &[
        ("short", short),
        ("disjoint", |draw| between_marks(draw, |at, _| (2 * at, 2 * at + 1))),
        ("touching", |draw| between_marks(draw, |at, _| (at, at + 1))),
        ("nested", |draw| between_marks(draw, |at, count| (at, 2 * count - 1 - at))),
        ("staggered", |draw| between_marks(draw, |at, count| (at, count + at))),
    ],
    usual_families: &[
        UsualFamily { name: "short", about: "short intervals", shapes: &[Shape::Own("short")] },
        UsualFamily {
            name: "apart",
            about: "intervals that do not overlap",
            shapes: &[Shape::Own("disjoint"), Shape::Own("touching")],
        },
        UsualFamily {
            name: "overlapping",
            about: "intervals that all overlap",
            shapes: &[Shape::Own("nested"), Shape::Own("staggered")],
        },
        list::SORTED,
        list::REVERSED,
        list::EQUAL,
    ],
    ..list::DOMAIN
};

/// Each interval runs between two of 2n ascending marks. `ends` gives them, from its number and the count.
fn between_marks(draw: &mut Draw, ends: impl Fn(usize, usize) -> (usize, usize)) -> Value {
    let fields = draw.kind.item().map(|item| item.fields()).unwrap_or_default();
    let (min, max) = draw.ranges.of_next_field(fields, &[], draw.ranges.numbers);
    let marks = Numbers { rng: draw.rng, min, max, keys: &[] }.sequence(Pattern::Sorted, 2 * draw.length + 4);
    let mut rows: Vec<_> =
        (0..draw.length).map(|at| ends(at, draw.length)).map(|(from, to)| [marks[from], marks[to]]).collect();
    rows.shuffle(draw.rng);
    draw.items_starting_with(rows)
}

/// Each overlaps a few of its neighbours.
fn short(draw: &mut Draw) -> Value {
    let spans: Vec<usize> = (0..draw.length).map(|_| draw.rng.random_range(1..=5)).collect();
    between_marks(draw, |at, _| (2 * at, 2 * at + spans[at]))
}
