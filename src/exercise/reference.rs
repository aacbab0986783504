//! Where expected answers come from.

use serde::Deserialize;

use super::built_in::BuiltIn;
use super::own_file::{OwnFile, RECORDING};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(try_from = "String")]
pub enum Reference {
    BuiltIn(BuiltIn),
    /// The instructor's solution, in any language.
    Source(OwnFile),
    /// What a kit has in the solution's place.
    Recorded(OwnFile),
    /// Every case is stored with its answer.
    #[default]
    Absent,
}

impl TryFrom<String> for Reference {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let file = || std::path::PathBuf::from(&name).into();
        Ok(match () {
            () if name.ends_with(RECORDING) => Reference::Recorded(file()),
            () if name.contains('.') => Reference::Source(file()),
            () => Reference::BuiltIn(BuiltIn::named(&name)?),
        })
    }
}
