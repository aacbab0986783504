//! Values with no length: a number, a truth value, a tuple, a record or an option.

use super::{Domain, Draw, Pattern, list};
use crate::model::types::Type;
use crate::model::value::Value;

pub const DOMAIN: Domain = Domain {
    name: "single",
    is_for: "a value with no length",
    suits: |kind| !kind.is_sequence(),
    generate,
    own_shapes: &[],
    usual_families: &[],
    ..list::DOMAIN
};

fn generate(draw: &mut Draw, pattern: Pattern) -> Value {
    if draw.kind.is_composed() {
        return draw.ranges.draw(draw.kind, pattern, draw.length, draw.rng);
    }
    let size = draw.length as u64;
    let number = draw.numbers().one(pattern, size);
    if *draw.kind == Type::Real { Value::Real(number as f64) } else { Value::Int(number) }
}
