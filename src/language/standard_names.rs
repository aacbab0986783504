//! The parts of each standard library that students also name their own files after.
//!
//! An upload may hold a term's work. A `list.ml` or a `random.py` from another week is then no part of the solution,
//! and must not take the place of the library's own.

use super::SourceFile;

pub const PYTHON: &[&str] = &[
    "abc",
    "array",
    "bisect",
    "cmath",
    "code",
    "collections",
    "copy",
    "csv",
    "dataclasses",
    "datetime",
    "decimal",
    "enum",
    "fractions",
    "functools",
    "heapq",
    "io",
    "itertools",
    "json",
    "logging",
    "math",
    "numbers",
    "numpy",
    "operator",
    "os",
    "queue",
    "random",
    "re",
    "select",
    "statistics",
    "string",
    "sys",
    "threading",
    "time",
    "timeit",
    "types",
    "typing",
    "unittest",
];
pub const OCAML: &[&str] = &[
    "Array", "Bool", "Buffer", "Bytes", "Char", "Complex", "Float", "Format", "Fun", "Hashtbl", "Int", "Lazy", "List",
    "Map", "Option", "Printf", "Queue", "Random", "Result", "Scanf", "Seq", "Set", "Stack", "String", "Sys",
];
pub const JAVA_LANG: &[&str] = &[
    "Character",
    "Comparable",
    "Double",
    "Integer",
    "Iterable",
    "Long",
    "Math",
    "Number",
    "Object",
    "String",
    "System",
];
pub const JAVA_UTIL: &[&str] = &[
    "ArrayDeque",
    "ArrayList",
    "Arrays",
    "Collection",
    "Collections",
    "Comparator",
    "Deque",
    "HashMap",
    "HashSet",
    "Hashtable",
    "Iterator",
    "LinkedList",
    "List",
    "Map",
    "PriorityQueue",
    "Queue",
    "Random",
    "Scanner",
    "Set",
    "Stack",
    "TreeMap",
    "TreeSet",
    "Vector",
];

/// Whether `other` has one of these names, and lies beside none of the files that might use it.
pub fn is_namesake(names: &[&str], name: &str, other: &SourceFile, users: [&SourceFile; 2]) -> bool {
    names.contains(&name) && users.iter().all(|user| user.folder() != other.folder())
}
