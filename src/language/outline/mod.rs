//! What a source file defines, from its syntax tree: functions, their types, records, and who calls whom.
//!
//! An outline only guides the search for a solution and the writing of a host. The compiler has the last word.

mod c;
mod java;
mod ocaml;
mod parts;
mod python;
mod reading;
mod rust;
mod shape;
#[cfg(test)]
mod tests;

pub use c::{of_c, of_cpp};
pub use java::of_java;
pub use ocaml::of_ocaml;
pub use parts::{Function, Outline, Parameter, Record, Written, unqualified};
pub use python::of_python;
pub use rust::of_rust;
pub use shape::Shape;
