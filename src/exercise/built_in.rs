//! The registry of references: each file of `reference/`, compiled in as an oracle.

use super::tree;
use crate::model::value::{Input, Value};

/// Each line gives a file, its function and how that function takes its arguments.
macro_rules! references {
    ($($file:literal $name:ident($($argument:ident: $passing:ident),*);)*) => {
        $(#[path = $file] mod $name;)*

        const ALL: &[BuiltIn] = &[$(BuiltIn {
            name: stringify!($name),
            arguments: &[$(stringify!($argument)),*],
            answer: |input| {
                let mut values = input.iter();
                $(let $argument = &mut FromValue::from_value(values.next().expect("a checked arity"));)*
                let returned = $name::$name($(pass!($passing $argument)),*).into_value();
                returned.or_else(|| std::mem::take(first!($($argument)*)).into_value()).expect("a value")
            },
        }),*];
    };
}

macro_rules! pass {
    (sequence $argument:ident) => {
        Vec::as_mut_slice($argument)
    };
    (lent $argument:ident) => {
        &*$argument
    };
    (text $argument:ident) => {
        String::as_str($argument)
    };
    (number $argument:ident) => {
        *$argument
    };
}

macro_rules! first {
    ($first:ident $($rest:ident)*) => {
        $first
    };
}

references! {
    "../../reference/binary_search.rs" binary_search(a: sequence, x: number);
    "../../reference/bst_search.rs" bst_search(t: lent, x: number);
    "../../reference/bubbles.rs" bubbles(n: number, x: number, y: number, r: number);
    "../../reference/closest_pair.rs" closest_pair(p: sequence);
    "../../reference/dragon_curve.rs" dragon_curve(n: number, ax: number, ay: number, bx: number, by: number);
    "../../reference/factorial.rs" factorial(n: number, m: number);
    "../../reference/fast_power.rs" fast_power(x: number, n: number, m: number);
    "../../reference/fft.rs" fft(a: sequence);
    "../../reference/fft_multiply.rs" fft_multiply(a: sequence, b: sequence);
    "../../reference/fibonacci.rs" fibonacci(n: number, m: number);
    "../../reference/hanoi.rs" hanoi(n: number);
    "../../reference/horner.rs" horner(a: sequence, x: number, m: number);
    "../../reference/int_to_roman.rs" int_to_roman(n: number);
    "../../reference/inverse_fft.rs" inverse_fft(y: sequence);
    "../../reference/karatsuba.rs" karatsuba(a: sequence, b: sequence);
    "../../reference/karatsuba_poly.rs" karatsuba_poly(a: sequence, b: sequence);
    "../../reference/matrix_power.rs" matrix_power(a: sequence, n: number, m: number);
    "../../reference/median_of_medians.rs" median_of_medians(a: sequence, k: number);
    "../../reference/merge.rs" merge(a: sequence, b: sequence);
    "../../reference/merge_sort.rs" merge_sort(a: sequence);
    "../../reference/permutations.rs" permutations(a: sequence);
    "../../reference/quickselect.rs" quickselect(a: sequence, k: number);
    "../../reference/quicksort.rs" quicksort(a: sequence);
    "../../reference/roman_to_int.rs" roman_to_int(s: text);
    "../../reference/sierpinski.rs" sierpinski(n: number, ax: number, ay: number, bx: number, by: number, cx: number, cy: number);
    "../../reference/strassen.rs" strassen(a: sequence, b: sequence);
    "../../reference/toom3.rs" toom3(a: sequence, b: sequence);
}

#[derive(Clone, Copy)]
pub struct BuiltIn {
    name: &'static str,
    arguments: &'static [&'static str],
    answer: fn(&Input) -> Value,
}

impl BuiltIn {
    pub fn arity(&self) -> usize {
        self.arguments.len()
    }

    pub fn answer(&self, input: &Input) -> Value {
        (self.answer)(input)
    }
}

/// Without the function's address, which differs from run to run.
impl std::fmt::Debug for BuiltIn {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

impl BuiltIn {
    pub fn named(name: &str) -> Result<Self, String> {
        ALL.iter().find(|reference| reference.name == name).copied().ok_or_else(|| {
            let advice = crate::text::did_you_mean(name, ALL.iter().map(|reference| reference.name));
            format!("`{name}` is neither a source file nor a built-in reference.{advice}")
        })
    }
}

trait FromValue {
    fn from_value(value: &Value) -> Self;
}

trait IntoValue {
    /// `None` for a function that works in place.
    fn into_value(self) -> Option<Value>;
}

macro_rules! conversions {
    ($($type:ty: |$value:ident| $from:expr, |$this:ident| $into:expr;)*) => {$(
        impl FromValue for $type {
            fn from_value($value: &Value) -> Self {
                $from
            }
        }

        impl IntoValue for $type {
            fn into_value(self) -> Option<Value> {
                let $this = self;
                Some($into)
            }
        }
    )*};
}

conversions! {
    i64: |value| value.as_int().unwrap_or_default(), |number| Value::Int(number);
    bool: |value| *value == Value::Bool(true), |truth| Value::Bool(truth);
    f64: |value| value.as_real().unwrap_or_default(), |number| Value::Real(number);
    String: |value| value.as_text().to_owned(), |text| Value::Text(text);
    Vec<Vec<f64>>:
        |value| value.items().iter().map(|row| row.flat().iter().filter_map(Value::as_real).collect()).collect(),
        |rows| Value::List(rows.into_iter().map(Value::Reals).collect());
    Option<Box<bst_search::Node>>:
        |value| tree::fold(&tree::nodes(&value.flat_ints()), |key, left, right| Box::new(bst_search::Node { key, left, right })),
        |root| root.map_or(Value::Nothing, |node| Value::Int(node.key));
    usize: |value| i64::from_value(value) as usize, |size| Value::Int(size as i64);
    Vec<i64>: |value| value.flat_ints(), |items| Value::Ints(items);
    Vec<Vec<i64>>: |value| value.items().iter().map(Value::flat_ints).collect(), |rows| Value::rows(rows);
    Vec<(i64, i64)>:
        |value| value.flat_ints().chunks(2).map(|point| (point[0], point[1])).collect(),
        |points| Value::rows(points.into_iter().map(|(x, y)| vec![x, y]));
    Vec<(f64, f64)>:
        |value| itertools::Itertools::tuples(value.flat().iter().filter_map(Value::as_real)).collect(),
        |numbers| Value::complexes(numbers);
}

impl IntoValue for () {
    fn into_value(self) -> Option<Value> {
        None
    }
}
