//! The private protocol of our own hosts. It is binary because parsing text
//! under a meter would cost more than most submissions do.
//!
//! Everything is little-endian 64-bit words, in frames that start with their
//! length in words.
//!
//! - A request is a [`Header`], then each argument. A number is itself, a tuple or a
//!   record is its fields, and an option is 0, or 1 and its value. A sequence is its
//!   rows, its columns and its items; the columns are 1 unless it is packed. A string
//!   is its bytes, and a tree is the rows of `tree::nodes`. A callback is its number,
//!   a count, and that many ranks to compare; with none, the host asks the grader.
//!   A whole program gets one text, and replies with what it printed, its exit
//!   status and perhaps the start of its standard error.
//! - A host may have several entries, each a function with its types. It starts at
//!   the one that `OGRADE_ENTRY` gives, or the first.
//! - A reply is a [`Status`], a cost, then values, each led by a tag.
//!
//! Under the instruction counter a host also writes two-word marks to the null
//! device: before it loads the submission, on either side of a call, and
//! around work that is not the student's.

use num_bigint::BigInt;

use crate::model::types::Type;
use crate::model::value::Value;

pub const MARK_BEGIN: i64 = 0x6f67_7261_6465_0002;
pub const MARK_END: i64 = 0x6f67_7261_6465_0003;
/// The mode of a request that is no call, and has only the number of an entry. The reply is as after loading.
pub const SWITCH_ENTRY: i64 = 7;
/// The mode of the request that some hosts wait for before they start and load the submission. It has a seed and a text.
pub const LOAD: i64 = 8;
/// Of what one call prints, this many bytes are kept whole.
pub const MOST_PRINTED: usize = 8 << 20;
/// How the text starts that Python's and Java's hosts send in place of an object that they cannot take apart.
pub const UNREAD_OBJECT: &str = "an object of type ";
const DEEPEST_VALUE: usize = 8;

#[derive(Debug, Clone, Copy, Default)]
pub struct Header {
    /// For the submission's sources of randomness and time.
    pub seed: i64,
    /// See [`meter`].
    pub meter: i64,
    pub budget: i64,
    /// The bits of each `Ban`.
    pub bans: i64,
    pub small_sort: i64,
    pub cutoff: i64,
    pub answer_length: i64,
    /// A `CallMode`.
    pub mode: i64,
}

pub const HEADER_WORDS: usize = 8;

pub mod meter {
    pub const NONE: i64 = 0;
    pub const MARKS: i64 = 1;
    pub const OPERATIONS: i64 = 2;
    pub const TIME: i64 = 3;
    pub const SPACE: i64 = 4;
    pub const PROBE: i64 = 5;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// The host runs, and nothing of the submission has yet.
    Started = 0,
    /// Top-level code at this line is next: the line, and whether it is demo code.
    Step,
    /// The forms of the parameters and the result, then warnings.
    Ready,
    Missing,
    /// The function cannot be called as asked: why.
    Mismatch,
    Returned,
    /// A message and a stack, as are the next three. A cost of 1 says that the host lives on.
    Threw,
    TooDeep,
    OutOfMemory,
    Forbidden,
    OverBudget,
    /// A callback's number and two arguments. The grader sends a frame with the answer.
    Asked,
    /// A message and a stack, from a host that watches arrays, as is the next.
    WroteOutside,
    MisusedMemory,
}

mod tag {
    pub const NOTHING: i64 = 0;
    pub const BOOL: i64 = 1;
    pub const INT: i64 = 2;
    pub const REAL: i64 = 3;
    pub const INTS: i64 = 4;
    pub const REALS: i64 = 5;
    pub const LIST: i64 = 6;
    pub const TEXT: i64 = 7;
    /// Two's complement, least significant byte first.
    pub const BIG: i64 = 8;
}

#[derive(Debug)]
pub struct Reply {
    pub status: Status,
    pub cost: u64,
    pub values: Vec<Value>,
}

pub fn frame(words: &[i64]) -> Vec<u8> {
    [words.len() as i64].iter().chain(words).flat_map(|word| word.to_le_bytes()).collect()
}

/// What a submission is given for one input.
#[derive(Debug, Clone)]
pub enum Payload<'a> {
    Arguments(Vec<(&'a Type, Value)>),
    /// A whole program's standard input.
    Text(String),
}

pub fn request(header: Header, payload: &Payload) -> Vec<u8> {
    let Header { seed, meter, budget, bans, small_sort, cutoff, answer_length, mode } = header;
    let mut words = vec![seed, meter, budget, bans, small_sort, cutoff, answer_length, mode];
    match payload {
        Payload::Text(text) => push_bytes(&mut words, text.as_bytes()),
        Payload::Arguments(arguments) => {
            arguments.iter().for_each(|(kind, value)| push_argument(&mut words, kind, value))
        }
    }
    frame(&words)
}

fn push_argument(words: &mut Vec<i64>, kind: &Type, value: &Value) {
    let rows = value.length().unwrap_or(0) as i64;
    match (kind, value) {
        (Type::Option(_), Value::Nothing) => words.push(0),
        (Type::Option(inner), _) => {
            words.push(1);
            push_argument(words, inner, value);
        }
        (Type::Callback(_), Value::Ints(numbers)) => words.extend([numbers[0], rows - 1].iter().chain(&numbers[1..])),
        (_, Value::Text(text)) => words.extend([text.len() as i64, 1].into_iter().chain(text.bytes().map(i64::from))),
        (_, Value::Big(number)) => {
            words.extend([number.iter_u64_digits().len() as i64, 1]);
            words.extend(number.iter_u64_digits().map(|limb| limb as i64));
        }
        (Type::Tuple(fields) | Type::Record(_, fields), _) => {
            value.items().iter().zip(fields).for_each(|(part, field)| push_argument(words, &field.kind, part));
        }
        (Type::List(item), _) if !kind.is_packed() => {
            words.extend([rows, 1]);
            value.items().iter().for_each(|each| push_argument(words, item, each));
        }
        _ if kind.is_sequence() => {
            let first_row = if let Value::List(rows) = value { rows.first().and_then(Value::length) } else { None };
            words.extend([rows, kind.item().and_then(Type::row_length).or(first_row).unwrap_or(0) as i64]);
            push_numbers(words, value);
        }
        _ => push_numbers(words, value),
    }
}

/// A real zero has the bits of a whole one, so room for an answer serves for both.
fn push_numbers(words: &mut Vec<i64>, value: &Value) {
    match value {
        Value::Int(number) => words.push(*number),
        Value::Bool(truth) => words.push((*truth).into()),
        Value::Real(number) => words.push(number.to_bits() as i64),
        Value::Ints(items) => words.extend(items),
        Value::Reals(items) => words.extend(items.iter().map(|number| number.to_bits() as i64)),
        Value::List(rows) => rows.iter().for_each(|row| push_numbers(words, row)),
        _ => {}
    }
}

/// Appends a packed sequence to a reply, in rows where its type has them.
pub fn push_sequence(words: &mut Vec<i64>, kind: &Type, columns: usize, numbers: &[i64]) {
    let tag = if kind.has_reals() { tag::REALS } else { tag::INTS };
    if !kind.has_rows() {
        words.extend([tag, numbers.len() as i64].iter().chain(numbers));
        return;
    }
    words.extend([tag::LIST, (numbers.len() / columns.max(1)) as i64]);
    for row in numbers.chunks(columns.max(1)) {
        words.extend([tag, row.len() as i64].iter().chain(row));
    }
}

pub fn push_real(words: &mut Vec<i64>, number: f64) {
    words.extend([tag::REAL, number.to_bits() as i64]);
}

pub fn push_number(words: &mut Vec<i64>, number: Option<i64>) {
    words.extend(number.map_or(vec![tag::NOTHING], |number| vec![tag::INT, number]));
}

pub fn push_text(words: &mut Vec<i64>, text: &str) {
    words.push(tag::TEXT);
    push_bytes(words, text.as_bytes());
}

fn push_bytes(words: &mut Vec<i64>, bytes: &[u8]) {
    words.push(bytes.len() as i64);
    for chunk in bytes.chunks(8) {
        let mut padded = [0; 8];
        padded[..chunk.len()].copy_from_slice(chunk);
        words.push(i64::from_le_bytes(padded));
    }
}

/// Removes one whole frame from the front, if there is one. Inside is `None` if it makes no sense.
pub fn take_reply(bytes: &mut Vec<u8>) -> Option<Option<Reply>> {
    let length = u64::from_le_bytes(*bytes.first_chunk()?);
    if length > 1 << 32 {
        return Some(None);
    }
    let end = 8 * (length as usize + 1);
    let reply = Words(bytes.get(8..end)?).reply();
    bytes.drain(..end);
    Some(reply)
}

/// Reads words that a submission may have written, so it trusts no length.
struct Words<'a>(&'a [u8]);

impl Words<'_> {
    fn next(&mut self) -> Option<i64> {
        let (word, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(i64::from_le_bytes(*word))
    }

    fn real(&mut self) -> Option<f64> {
        Some(f64::from_bits(self.next()? as u64))
    }

    fn many<T>(&mut self, mut one: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.next()?).map(|_| one(self)).collect()
    }

    fn bytes(&mut self) -> Option<&[u8]> {
        let length = usize::try_from(self.next()?).ok()?;
        let (padded, rest) = self.0.split_at_checked(length.checked_next_multiple_of(8)?)?;
        self.0 = rest;
        Some(&padded[..length])
    }

    fn reply(mut self) -> Option<Reply> {
        use Status::*;
        let statuses = [
            Started,
            Step,
            Ready,
            Missing,
            Mismatch,
            Returned,
            Threw,
            TooDeep,
            OutOfMemory,
            Forbidden,
            OverBudget,
            Asked,
            WroteOutside,
            MisusedMemory,
        ];
        let status = *statuses.get(usize::try_from(self.next()?).ok()?)?;
        let mut reply = Reply { status, cost: self.next()?.max(0) as u64, values: Vec::new() };
        while !self.0.is_empty() {
            reply.values.push(self.value(0)?);
        }
        Some(reply)
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        Some(match self.next()? {
            tag::NOTHING => Value::Nothing,
            tag::BOOL => Value::Bool(self.next()? != 0),
            tag::INT => Value::Int(self.next()?),
            tag::REAL => Value::Real(self.real()?),
            tag::INTS => Value::Ints(self.many(Self::next)?),
            tag::REALS => Value::Reals(self.many(Self::real)?),
            tag::LIST if depth < DEEPEST_VALUE => Value::List(self.many(|words| words.value(depth + 1))?),
            tag::TEXT => Value::Text(String::from_utf8_lossy(self.bytes()?).into_owned()),
            tag::BIG => Value::Big(BigInt::from_signed_bytes_le(self.bytes()?)),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_reply_reads_back_and_waits_for_its_end() {
        let mut words = vec![Status::Returned as i64, 42];
        push_text(&mut words, "médiane de cinq");
        push_sequence(&mut words, &Type::grid(Type::Int, true), 2, &[1, 2, 3, 4]);
        let mut bytes = frame(&words);
        assert!(take_reply(&mut bytes[..bytes.len() - 1].to_vec()).is_none());
        let reply = take_reply(&mut bytes).unwrap().unwrap();
        assert_eq!(reply.cost, 42);
        assert_eq!(reply.values, [Value::Text("médiane de cinq".into()), Value::rows([vec![1, 2], vec![3, 4]])]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn any_frame_is_consumed_without_a_panic(words in prop::collection::vec(prop_oneof![-1..10i64, any::<i64>()], 0..20)) {
            let mut bytes = frame(&words);
            prop_assert!(take_reply(&mut bytes).is_some());
            prop_assert!(bytes.is_empty());
        }
    }
}
