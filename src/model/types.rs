//! The types of arguments and answers: a few scalars, and the shapes that are built from them.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The names of a tuple's fields, where it gives none. A tuple has no more fields than these.
pub const ORDINALS: [&str; 8] = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

#[derive(Debug, Clone, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub enum Type {
    Int,
    /// An index or a count.
    Size,
    Real,
    Bool,
    /// Cases hold each letter's position in the alphabet.
    String,
    /// A non-negative integer of any length. Cases hold its decimal digits.
    Natural,
    Complex,
    /// Something that only a comparator can order. Cases hold its key, and a submission gets its position.
    Item,
    /// A binary search tree. Cases hold its keys, in the order of their insertion.
    Tree,
    List(Box<Type>),
    /// Rows of one length.
    Grid {
        row: Box<Type>,
        is_square: bool,
    },
    Tuple(Vec<Field>),
    Record(String, Vec<Field>),
    Option(Box<Type>),
    /// A function of this many whole numbers.
    Callback(usize),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: String,
    pub kind: Type,
}

impl Type {
    pub fn list(item: Type) -> Type {
        Type::List(Box::new(item))
    }

    pub fn grid(number: Type, is_square: bool) -> Type {
        Type::Grid { row: Box::new(Type::list(number)), is_square }
    }

    pub fn ints() -> Type {
        Type::list(Type::Int)
    }

    pub fn points() -> Type {
        Type::list(Type::Tuple(["x", "y"].map(|name| Field { name: name.into(), kind: Type::Int }).into()))
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Type::Int | Type::Size | Type::Item)
    }

    pub fn is_scalar(&self) -> bool {
        self.is_whole() || matches!(self, Type::Bool | Type::Real | Type::Callback(_))
    }

    pub fn is_callback(&self) -> bool {
        matches!(self, Type::Callback(_))
    }

    /// Whether it has a length, which can be the size of an input.
    pub fn is_sequence(&self) -> bool {
        matches!(self, Type::List(_) | Type::Grid { .. } | Type::String | Type::Natural | Type::Tree)
    }

    pub fn is_ints(&self) -> bool {
        matches!(self, Type::List(item) if **item == Type::Int)
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self, Type::Grid { is_square: true, .. })
    }

    pub fn is_table(&self) -> bool {
        matches!(self, Type::Grid { is_square: false, .. })
    }

    pub fn is_complexes(&self) -> bool {
        self.item() == Some(&Type::Complex)
    }

    pub fn is_points(&self) -> bool {
        matches!(self.item(), Some(Type::Tuple(pair)) if pair.len() == 2) && self.number() == Some(&Type::Int)
    }

    /// What a list or a grid is made of.
    pub fn item(&self) -> Option<&Type> {
        match self {
            Type::List(item) | Type::Grid { row: item, .. } => Some(item),
            _ => None,
        }
    }

    pub fn fields(&self) -> &[Field] {
        match self {
            Type::Tuple(fields) | Type::Record(_, fields) => fields,
            _ => &[],
        }
    }

    /// Itself and every type inside it, innermost first.
    pub fn parts(&self) -> Vec<&Type> {
        let inside: Vec<&Type> = match self {
            Type::Option(value) => vec![value],
            _ => self.item().into_iter().chain(self.fields().iter().map(|field| &field.kind)).collect(),
        };
        inside.into_iter().flat_map(Type::parts).chain([self]).collect()
    }

    pub fn contains(&self, is_it: impl Fn(&Type) -> bool) -> bool {
        self.parts().into_iter().any(is_it)
    }

    pub fn has_reals(&self) -> bool {
        self.contains(|part| matches!(part, Type::Real | Type::Complex))
    }

    /// How many numbers it is, if it is a number, or a tuple of whole numbers or of reals.
    pub fn row_length(&self) -> Option<usize> {
        match self {
            Type::Complex => Some(2),
            Type::Tuple(fields) => {
                let all_are = |is_it: fn(&Type) -> bool| fields.iter().all(|field| is_it(&field.kind));
                (all_are(Type::is_whole) || all_are(|kind| *kind == Type::Real)).then_some(fields.len())
            }
            _ => (self.is_whole() || *self == Type::Real).then_some(1),
        }
    }

    /// Whether it is a rectangle of numbers, which hosts read in one piece and into any container.
    pub fn is_packed(&self) -> bool {
        matches!(self, Type::Grid { .. }) || self.item().is_some_and(|item| item.row_length().is_some())
    }

    /// Whether it is packed, with several numbers to an item.
    pub fn has_rows(&self) -> bool {
        self.is_packed() && self.item().is_some_and(|item| !item.is_scalar())
    }

    /// Whether a host must walk it shape by shape.
    pub fn is_composed(&self) -> bool {
        matches!(self, Type::List(_) | Type::Tuple(_) | Type::Record(..) | Type::Option(_)) && !self.is_packed()
    }

    /// The type of all its numbers, if it is a scalar or packed and they have one.
    pub fn number(&self) -> Option<&Type> {
        let numbers = self.parts().into_iter().filter(|part| part.is_scalar() || **part == Type::Complex);
        numbers.dedup().exactly_one().ok().filter(|_| !self.is_composed())
    }

    /// A name such as `int_list` or `lo_hi`, for a language that must declare it.
    pub fn snake_name(&self) -> String {
        match self {
            Type::List(item) => format!("{}_list", item.snake_name()),
            Type::Option(value) => format!("{}_option", value.snake_name()),
            Type::Record(name, _) => {
                let words = name.chars().map(|c| if c.is_uppercase() { format!("_{c}") } else { c.to_string() });
                words.collect::<String>().trim_start_matches('_').to_lowercase()
            }
            Type::Tuple(fields) if fields[0].name != ORDINALS[0] => fields.iter().map(|field| &field.name).join("_"),
            Type::Tuple(fields) => {
                let parts = fields.iter().map(|field| field.kind.snake_name()).join("_");
                match fields.len() {
                    2 => format!("{parts}_pair"),
                    3 => format!("{parts}_triple"),
                    count => format!("{parts}_tuple{count}"),
                }
            }
            _ => self.to_string().replace('-', "_"),
        }
    }

    /// The same in the style of `LoHi`.
    pub fn class_name(&self) -> String {
        match self {
            Type::Record(name, _) => name.clone(),
            _ => camel_case(&self.snake_name()),
        }
    }
}

pub fn camel_case(snake_case: &str) -> String {
    snake_case
        .split('_')
        .flat_map(|word| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)))
        .collect()
}
