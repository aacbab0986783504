//! Binary search trees. A case holds the keys whose insertion builds one, so `sorted` is a chain.

use super::{Domain, list};
use crate::model::types::Type;

pub const DOMAIN: Domain = Domain {
    name: "tree",
    is_for: "a `tree`",
    suits: |kind| *kind == Type::Tree,
    own_shapes: &[],
    usual_families: &[],
    is_distinct: true,
    ..list::DOMAIN
};
