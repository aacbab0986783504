//! Functions that a submission is passed, and that the grader answers and counts.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::model::types::Type;

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Callback {
    pub name: String,
    pub does: Action,
}

/// Each works on the argument that is `held`, or on the list of opaque items.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// (i): the item at i.
    Item,
    /// (i, j): negative, 0 or positive, as the item at i is below, equal to or above that at j.
    Compare,
    /// (tape, slot): 1 after a key is read, and 0 at the tape's end.
    TapeRead,
    /// (tape, slot)
    TapeWrite,
    /// (tape)
    TapeRewind,
    /// (i, j): as `compare`, for the keys in two slots. It is not counted.
    SlotCompare,
}

impl Action {
    pub fn kind(self) -> Type {
        Type::Callback(if matches!(self, Action::Item | Action::TapeRewind) { 1 } else { 2 })
    }

    pub fn needs_tapes(self) -> bool {
        !matches!(self, Action::Item | Action::Compare)
    }
}
