//! The public line protocol for any executable. `docs/line-protocol.md` specifies it.

use itertools::Itertools;

use crate::model::kind::Kind;
use crate::model::value::Value;

pub const GREETING: &str = "ograde 1";

pub fn request(arguments: &[Value]) -> Vec<u8> {
    let words = arguments.iter().flat_map(|argument| {
        argument.length().map(|length| Value::Int(length as i64)).into_iter().chain(argument.flat())
    });
    format!("{}\n", words.format(" ")).into_bytes()
}

/// Removes whole lines from the front until one starts with `prefix`, and returns the rest of that one.
pub fn take_line(bytes: &mut Vec<u8>, prefix: &str) -> Option<String> {
    let mut used = 0;
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.ends_with(b"\n"));
    let found = lines.inspect(|line| used += line.len()).find_map(|line| line.strip_prefix(prefix.as_bytes()));
    let found = found.map(|rest| String::from_utf8_lossy(rest).trim().to_owned());
    bytes.drain(..used);
    found
}

/// A line that is no value of this kind comes back as text, which is a wrong answer.
pub fn answer(line: &str, kind: Kind) -> Value {
    let numbers: Option<Vec<Value>> = line.split_whitespace().map(Value::parse_number).collect();
    let value = match (numbers.as_deref(), kind) {
        (Some([number]), Kind::Int | Kind::Size | Kind::Natural) => Some(number.clone()),
        (Some([Value::Int(length), items @ ..]), Kind::Ints | Kind::Matrix | Kind::Points | Kind::Complexes) => {
            Some(Value::shaped(items.to_vec(), kind)).filter(|value| value.length() == usize::try_from(*length).ok())
        }
        _ => None,
    };
    value.unwrap_or_else(|| Value::Text(format!("the line \"= {line}\"")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sequences_are_led_by_their_length() {
        let line = request(&[Value::rows([vec![1, 2], vec![3, 4]]), Value::Ints(vec![]), Value::Int(-7)]);
        assert_eq!(line, b"2 1 2 3 4 0 -7\n");
        assert_eq!(answer("2 1 2 3 4", Kind::Matrix).to_string(), "[[1, 2], [3, 4]]");
        assert_eq!(answer("3 1 2", Kind::Ints).to_string(), "the line \"= 3 1 2\"");
    }

    #[test]
    fn other_lines_are_passed_over() {
        let mut bytes = b"debug\r\n= 5\r\n= 6".to_vec();
        assert_eq!(take_line(&mut bytes, "=").as_deref(), Some("5"));
        assert_eq!(take_line(&mut bytes, "="), None);
        assert_eq!(bytes, b"= 6");
    }
}
