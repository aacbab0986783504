//! A function, a type or a module that an instructor bans by name.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

use crate::model::expression::is_identifier;

/// The standard library's own names, which a compiler's symbols may spell in another way or leave out.
const ROOTS: [&str; 3] = ["std", "Stdlib", "builtins"];

#[derive(Debug, Clone, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct OwnBan(String);

impl OwnBan {
    fn written_parts(&self) -> Vec<&str> {
        self.0.split("::").flat_map(|part| part.split('.')).collect()
    }

    pub fn parts(&self) -> Vec<&str> {
        match &self.written_parts()[..] {
            [root, rest @ ..] if ROOTS.contains(root) && !rest.is_empty() => rest.to_vec(),
            all => all.to_vec(),
        }
    }

    /// Whether its parts stand in a function's full name, in order. In C++, `std::find` is not `std::set::find`.
    pub fn covers(&self, path: &[&str]) -> bool {
        if self.0.starts_with("std::") && path.first() == Some(&"std") {
            return path.starts_with(&self.written_parts());
        }
        let mut rest = path.iter();
        self.parts().iter().all(|part| rest.any(|own| own == part))
    }

    pub fn ends_with(&self, name: &str) -> bool {
        self.parts().last() == Some(&name)
    }
}

impl FromStr for OwnBan {
    type Err = String;

    fn from_str(text: &str) -> Result<OwnBan, String> {
        let ban = OwnBan(text.trim().trim_end_matches("()").to_owned());
        if ban.0.ends_with(".h") {
            Err(format!("`{text}` is a header, which nothing calls; ban its functions by name"))
        } else if ban.written_parts().into_iter().all(is_identifier) {
            Ok(ban)
        } else {
            Err(format!("`{text}` is not the name of a function or a module, such as `list.index` or `std::find`"))
        }
    }
}

impl TryFrom<String> for OwnBan {
    type Error = String;

    fn try_from(text: String) -> Result<OwnBan, String> {
        text.parse()
    }
}

impl fmt::Display for OwnBan {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ban_covers_the_names_that_have_its_parts_in_order() {
        let covers =
            |ban: &str, path: &str| ban.parse::<OwnBan>().unwrap().covers(&path.split(' ').collect::<Vec<_>>());
        assert!(covers("std::find", "std find") && !covers("std::find", "std set find"));
        assert!(covers("std::collections", "alloc collections btree map BTreeMap insert"));
        assert!(covers(" List.mem() ", "List mem") && !covers("List.mem", "List memq"));
        assert!(["string.h", "a b", "", "x;y"].iter().all(|text| text.parse::<OwnBan>().is_err()));
    }
}
