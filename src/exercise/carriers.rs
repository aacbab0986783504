//! What each language and each way of driving a submission cannot carry, in one table.

use super::Exercise;
use crate::model::types::Type;

#[derive(Debug, Clone, Copy)]
pub enum Carrier<'a> {
    /// By its id.
    Language(&'a str),
    SharedLibrary,
    LineProtocol,
    StandardInput,
}

/// A shared library can return a tuple of up to this many whole numbers.
pub const LONGEST_RETURNED_TUPLE: usize = 4;

/// Whether it can carry a type, as an argument or as the answer.
fn carries(carrier: Carrier, kind: &Type, is_answer: bool) -> bool {
    let has = |part: &Type| kind.contains(|own| own == part);
    match carrier {
        _ if *kind == Type::Tree && is_answer => false,
        Carrier::Language(id) => *kind != Type::Natural || ["python", "java"].contains(&id),
        _ if has(&Type::Item) => false,
        Carrier::SharedLibrary => match kind {
            Type::Tuple(fields) => {
                is_answer && fields.len() <= LONGEST_RETURNED_TUPLE && kind.row_length().is_some() && !kind.has_reals()
            }
            Type::Option(value) => is_answer && value.is_whole(),
            _ => !kind.is_composed() && !matches!(kind, Type::Tree | Type::Natural),
        },
        Carrier::LineProtocol => *kind != Type::Tree,
        Carrier::StandardInput => true,
    }
}

impl Exercise {
    /// Why the exercise cannot be graded through a carrier, if it cannot.
    pub fn refusal_by(&self, carrier: Carrier) -> Option<String> {
        let name = match carrier {
            Carrier::Language(id) => id,
            Carrier::SharedLibrary => "a shared library",
            Carrier::LineProtocol => "the line protocol",
            Carrier::StandardInput => "standard input",
        };
        let (answer, id) = (&self.answer, &self.id);
        let kinds = self.arguments.iter().map(|argument| (&argument.kind, false)).chain([(&answer.kind, true)]);
        let refused = kinds.into_iter().find(|(kind, is_answer)| !carries(carrier, kind, *is_answer));
        let has_room = !answer.kind.is_sequence() || answer.in_place || answer.room().is_some();
        match (refused, carrier) {
            (Some((kind, false)), _) => {
                Some(format!("{id} has an argument of the type `{kind}`, which {name} cannot carry"))
            }
            (Some((kind, true)), _) => {
                Some(format!("{id} has an answer of the type `{kind}`, which {name} cannot carry"))
            }
            (None, Carrier::Language(_)) => None,
            _ if !self.callbacks.is_empty() => Some(format!("{id} has callbacks, which {name} cannot carry")),
            (None, Carrier::SharedLibrary) if !has_room => Some(format!(
                "{id} has an answer of the type `{}` with no `max_length`, which {name} cannot carry",
                answer.kind
            )),
            _ => None,
        }
    }
}
