//! A compiled host's entries. In a trial, one that does not compile is left out, and the others go on.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::error::Result;
use crate::host::launcher::Finished;

const PREFIX: &str = "ograde_entry";

/// Names an entry's function, and the file that its lines are said to come from.
pub fn name(number: usize) -> String {
    format!("{PREFIX}{number}")
}

/// The entries that a text names.
pub fn named_in(text: &str) -> BTreeSet<usize> {
    crate::text::words(text).filter_map(|word| word.strip_prefix(PREFIX)?.parse().ok()).collect()
}

/// The code of each entry, then `ograde_entries`, their table, for C and C++.
pub fn with_table(entries: &[String], dropped: &BTreeSet<usize>) -> String {
    let kept = entries.iter().enumerate().filter(|(number, _)| !dropped.contains(number));
    let code = kept.map(|(number, code)| format!("#line 1 \"{}\"\n{code}\n", name(number))).join("");
    let mut table = (0..entries.len()).map(|number| if dropped.contains(&number) { "0".into() } else { name(number) });
    format!("{code}#line 1 \"ograde_host\"\nstatic const ograde_entry ograde_entries[] = {{{}}};", table.join(", "))
}

/// After a failed build, builds again without the entries that `blame` finds in it, while it finds new ones.
/// A compiler may stop at the first fault, so there may be a round for each entry.
pub fn without_the_faulty(
    count: usize,
    mut last: Finished,
    blame: impl Fn(&Finished) -> BTreeSet<usize>,
    build: impl Fn(&BTreeSet<usize>) -> Result<Finished>,
) -> Result<Finished> {
    let mut dropped = BTreeSet::new();
    loop {
        // A student's own error message may name any entry.
        let blamed: BTreeSet<usize> = blame(&last).into_iter().filter(|entry| *entry < count).collect();
        if last.succeeded() || blamed.is_subset(&dropped) {
            return Ok(last);
        }
        dropped.extend(blamed);
        last = build(&dropped)?;
    }
}
