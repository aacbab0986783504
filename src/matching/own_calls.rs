//! What a file's own calls say about a function: whether its range ends at the last item, or after it.
//!
//! A function with a bug may be wrong under both. Its bug should be shown with the call that the student meant.

use std::sync::LazyLock;

use regex::Regex;

use super::ways::{OwnUse, Way};
use crate::exercise::written_call::Passed;
use crate::language::outline::Function;
use crate::language::{CallSite, SourceFile};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Bound {
    Zero,
    One,
    Last,
    Length,
}

pub struct OwnCalls(Vec<CallSite>);

impl OwnCalls {
    pub fn of(file: &SourceFile) -> OwnCalls {
        OwnCalls(file.call_sites())
    }

    /// The calls that start a function's work. `reach` is it and what it calls.
    pub fn outside(&self, reach: &[&Function]) -> Vec<&CallSite> {
        let is_outside = |site: &&CallSite| {
            site.name == reach[0].name && reach.iter().all(|each| !(each.line..=each.last_line).contains(&site.line))
        };
        self.0.iter().filter(is_outside).collect()
    }

    /// Compares each way with those calls.
    pub fn compared_with(&self, mut ways: Vec<Way>, reach: &[&Function]) -> Vec<Way> {
        let sites = self.outside(reach);
        for way in &mut ways {
            let passed = &way.call.arguments[way.call.to_constructor..];
            let alike = sites.iter().filter(|site| site.arguments.len() == passed.len());
            way.own_use = alike.map(|site| compare(site, passed)).max().unwrap_or_default();
        }
        ways
    }
}

fn compare(site: &CallSite, passed: &[Passed]) -> OwnUse {
    let pairs = site.arguments.iter().zip(passed).map(|(own, ours)| (bound(own), bound(&ours.to_string())));
    let has = |own, ours| pairs.clone().any(|pair| pair == (Some(own), Some(ours)));
    // From 1 to n is the closed range of an array whose first item is not in use.
    let counts_from_one = has(Bound::One, Bound::Zero);
    let has_same_end = has(Bound::Last, Bound::Last) || has(Bound::Length, Bound::Length);
    match () {
        () if has(Bound::Zero, Bound::One) || has(Bound::Last, Bound::Length) => OwnUse::Differs,
        () if has(Bound::Length, Bound::Last) && !counts_from_one => OwnUse::Differs,
        () if has_same_end && pairs.clone().all(|(own, ours)| own == ours) => OwnUse::Agrees,
        () => OwnUse::Unknown,
    }
}

fn bound(code: &str) -> Option<Bound> {
    static LENGTH: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?i)^\(?(?:n|len|size|length|len\(\w+\)|\w+\.(?:len|size|length)(?:\(\))?|\w+\.length\w+)\)?$";
        Regex::new(pattern).expect("a valid pattern")
    });
    let code: String = code.split_whitespace().collect();
    let shorter = code.strip_suffix("-1").or(code.strip_prefix('(').and_then(|rest| rest.strip_suffix("-1)")));
    match (code.as_str(), shorter) {
        ("0", _) => Some(Bound::Zero),
        ("1", _) => Some(Bound::One),
        (_, Some(length)) => LENGTH.is_match(length).then_some(Bound::Last),
        _ => LENGTH.is_match(&code).then_some(Bound::Length),
    }
}

#[cfg(test)]
mod tests {
    use super::OwnUse::*;
    use crate::matching::candidates::tests::candidates;

    #[test]
    fn only_a_call_outside_tells_the_range() {
        let uses = |name: &str, code: &str| {
            let ways = candidates("merge-sort", name, code).remove(0).ways;
            let of = |call: &str| ways.iter().find(|way| way.call.to_string() == call).unwrap().own_use;
            ["go(a, 0, n - 1)", "go(a, 0, n)"].map(of)
        };
        let (python, c) = ("def go(v, lo, n):\n    go(v, lo, n - 1)\n", "void go(int *v, int l, int r) {}\n");
        assert_eq!(uses("f.py", python), [Unknown, Unknown]);
        assert_eq!(uses("f.py", &format!("{python}go(v, 0, len(v))")), [Differs, Agrees]);
        assert_eq!(uses("f.c", &format!("{c}int main() {{ go(v, 0, n-1); }}")), [Agrees, Differs]);
        assert_eq!(uses("f.c", &format!("{c}int main() {{ go(v, 1, n); }}")), [Unknown, Unknown]);
        assert_eq!(uses("f.ml", "let go v l r = ()\nlet () = go v 0 (Array.length v - 1)"), [Agrees, Differs]);
    }
}
