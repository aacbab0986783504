//! How the types that read or write themselves appear in the JSON Schemas.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

macro_rules! described {
    ($($type:ty => $schema:tt;)*) => {$(
        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn inline_schema() -> bool {
                true
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    )*};
}

described! {
    crate::assignment::lateness::Moment => { "type": "string", "examples": ["2026-10-05T23:59:00"] };
    crate::exercise::written_call::WrittenCall => { "type": "string", "examples": ["quick_sort(a, 0, n - 1)"] };
    crate::model::expression::Expr => { "type": ["integer", "string"], "examples": [0, "2^31 - 1", "na + nb"] };
    crate::exercise::own_file::OwnFile => { "type": "string" };
    crate::exercise::reference::Reference => { "type": "string", "examples": ["reference.py"] };
    crate::exercise::stdin::Template => { "type": "string", "examples": ["{n}\n{a}\n"] };
    crate::exercise::toml_file::Version => { "type": "integer", "const": 1 };
    crate::model::formula::Formula => { "type": "string", "examples": ["n log n - n + 1"] };
    crate::growth::Bound => { "type": "string", "examples": ["n log n", "2^n", "T(n) = 3 T(n/2) + n"] };
    crate::model::value::Value => {};
    crate::model::types::Type => { "type": "string", "examples": ["int", "ints", "list<tuple<int, string>>", "option<int>"] };
    crate::model::interval::Interval => { "type": "string", "examples": ["1..10^9", "0..n - 1"] };
    crate::domains::Domain => { "enum": crate::domains::ALL.iter().map(|domain| domain.name).collect::<Vec<_>>() };
    crate::domains::Shape => { "enum": crate::domains::Shape::all().collect::<Vec<_>>() };
}
