//! The registry of references: each file of `reference/`, compiled in as an oracle.

use super::tree;
use crate::model::types::Type;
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
    (comparator $argument:ident) => {
        comparator($argument)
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
    "../../reference/convex_hull.rs" convex_hull(p: sequence);
    "../../reference/dragon_curve.rs" dragon_curve(n: number, ax: number, ay: number, bx: number, by: number);
    "../../reference/edit_distance.rs" edit_distance(s: text, t: text);
    "../../reference/factorial.rs" factorial(n: number, m: number);
    "../../reference/fast_power.rs" fast_power(x: number, n: number, m: number);
    "../../reference/fft.rs" fft(a: sequence);
    "../../reference/fft_multiply.rs" fft_multiply(a: sequence, b: sequence);
    "../../reference/fibonacci.rs" fibonacci(n: number, m: number);
    "../../reference/first_occurrence.rs" first_occurrence(a: sequence, x: number);
    "../../reference/hanoi.rs" hanoi(n: number);
    "../../reference/horner.rs" horner(a: sequence, x: number, m: number);
    "../../reference/int_to_roman.rs" int_to_roman(n: number);
    "../../reference/inverse_fft.rs" inverse_fft(y: sequence);
    "../../reference/inversions.rs" inversions(a: sequence);
    "../../reference/karatsuba.rs" karatsuba(a: sequence, b: sequence);
    "../../reference/karatsuba_poly.rs" karatsuba_poly(a: sequence, b: sequence);
    "../../reference/kth_of_two.rs" kth_of_two(a: sequence, b: sequence, k: number);
    "../../reference/majority.rs" majority(a: sequence);
    "../../reference/matrix_power.rs" matrix_power(a: sequence, n: number, m: number);
    "../../reference/max_subarray.rs" max_subarray(a: sequence);
    "../../reference/median_of_medians.rs" median_of_medians(a: sequence, k: number);
    "../../reference/merge.rs" merge(a: sequence, b: sequence);
    "../../reference/merge_sort.rs" merge_sort(a: sequence);
    "../../reference/peak.rs" peak(a: sequence);
    "../../reference/peak_2d.rs" peak_2d(g: sequence);
    "../../reference/permutations.rs" permutations(a: sequence);
    "../../reference/quickselect.rs" quickselect(a: sequence, k: number);
    "../../reference/quicksort.rs" quicksort(a: sequence);
    "../../reference/roman_to_int.rs" roman_to_int(s: text);
    "../../reference/shortest_paths.rs" shortest_paths(n: number, edges: sequence, source: number);
    "../../reference/sierpinski.rs" sierpinski(n: number, ax: number, ay: number, bx: number, by: number, cx: number, cy: number);
    "../../reference/skyline.rs" skyline(b: sequence);
    "../../reference/stable_sort.rs" stable_sort(a: sequence, compare: comparator);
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
    ($(<$($generic:ident),*> $type:ty: |$value:ident| $from:expr, |$this:pat_param| $into:expr;)*) => {$(
        impl<$($generic: FromValue),*> FromValue for $type {
            fn from_value($value: &Value) -> Self {
                $from
            }
        }

        impl<$($generic: IntoValue),*> IntoValue for $type {
            fn into_value(self) -> Option<Value> {
                let $this = self;
                Some($into)
            }
        }
    )*};
}

conversions! {
    <> i64: |value| value.as_int().unwrap_or_default(), |number| Value::Int(number);
    <> usize: |value| i64::from_value(value) as usize, |size| Value::Int(size as i64);
    <> bool: |value| *value == Value::Bool(true), |truth| Value::Bool(truth);
    <> f64: |value| value.as_real().unwrap_or_default(), |number| Value::Real(number);
    <> String: |value| value.as_text().to_owned(), |text| Value::Text(text);
    <T> Vec<T>: |value| value.items().iter().map(T::from_value).collect(), |items| listed(items.into_iter().map(T::into_value))?;
    <A, B> (A, B): |value| (part(value, 0), part(value, 1)), |(a, b)| listed([a.into_value(), b.into_value()])?;
    <A, B, C> (A, B, C):
        |value| (part(value, 0), part(value, 1), part(value, 2)),
        |(a, b, c)| listed([a.into_value(), b.into_value(), c.into_value()])?;
}

fn part<T: FromValue>(tuple: &Value, at: usize) -> T {
    T::from_value(tuple.items().get(at).unwrap_or(&Value::Nothing))
}

fn listed(items: impl IntoIterator<Item = Option<Value>>) -> Option<Value> {
    let items: Vec<Value> = items.into_iter().collect::<Option<_>>()?;
    Some(if matches!(items.first(), Some(Value::Real(_))) {
        Value::list_of(&Type::Real, items)
    } else {
        Value::tuple(items)
    })
}

impl FromValue for Option<Box<bst_search::Node>> {
    fn from_value(value: &Value) -> Self {
        tree::fold(&tree::nodes(&value.flat_ints()), |key, left, right| Box::new(bst_search::Node { key, left, right }))
    }
}

impl IntoValue for Box<bst_search::Node> {
    fn into_value(self) -> Option<Value> {
        Some(Value::Int(self.key))
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Option<Value> {
        self.map_or(Some(Value::Nothing), T::into_value)
    }
}

/// Compares opaque items by their ranks.
fn comparator(ranks: &mut Vec<i64>) -> impl Fn(i64, i64) -> i64 {
    let ranks = std::mem::take(ranks);
    move |x, y| ranks[x as usize] - ranks[y as usize]
}

impl IntoValue for () {
    fn into_value(self) -> Option<Value> {
        None
    }
}
