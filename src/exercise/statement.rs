//! A statement: an exercise's prose, then its rules, written from the same data that grades it.

use itertools::Itertools;

use super::Exercise;
use super::handout::{Handout, meaning};

const WIDTH: usize = 78;

impl Exercise {
    /// `signatures` has a language's name and its declaration, for each language to show.
    pub fn statement(&self, handout: &Handout, signatures: &[(&str, String)]) -> String {
        let width = signatures.iter().map(|(language, _)| language.len()).max().unwrap_or(0);
        let signatures =
            signatures.iter().map(|(language, signature)| format!("{language:width$}  {signature}")).join("\n");
        let bullet = textwrap::Options::new(WIDTH).initial_indent("- ").subsequent_indent("  ");
        let rules = self.rules(handout).iter().map(|rule| textwrap::fill(rule, &bullet)).join("\n");
        let signatures =
            if signatures.is_empty() { signatures } else { format!("## Signature\n\n```text\n{signatures}\n```\n\n") };
        format!("# {}\n\n{}\n\n{signatures}## Rules\n\n{rules}\n", self.title, self.prose.trim())
    }

    fn rules(&self, handout: &Handout) -> Vec<String> {
        let growth = &self.growth;
        let mut rules = Vec::new();
        if let Some(call) = &handout.call {
            rules.push(format!("The grader calls `{call}`, in the names used above, with n for a length. You may choose narrower types."));
        }
        if let Some(template) = &handout.stdin {
            let text = template.to_string().replace('\n', "\\n");
            rules.push(format!(
                "Write a whole program. It reads `{text}` from standard input, where a sequence is its numbers with spaces between, one row or point on a line. It prints the answer in the same way. Every number fits in 32 bits."
            ));
        }
        if let Some(name) = handout.adapter.as_ref().and_then(|path| path.file_name()) {
            rules.push(format!(
                "The grader calls your code through `{}`. Your handout gives the signature.",
                name.display()
            ));
        }
        let support =
            handout.support.iter().filter_map(|path| path.file_name()).map(|name| format!("`{}`", name.display()));
        rules.extend(support.map(|name| format!("The grader uses its own copy of {name}.")));
        rules.extend(handout.conventions.iter().map(|convention| {
            format!("In this assignment, in place of the above: {}.", lowered(&meaning(convention)))
        }));
        rules.extend(
            handout.assumptions.iter().map(|assumption| format!("You may assume: {}.", lowered(&meaning(assumption)))),
        );
        let meaning_of_case = match growth.case {
            super::Case::Expected => {
                " \"Expected\" is over your own random choices; a generator with a fixed seed counts as random."
            }
            _ => "",
        };
        rules.push(format!(
            "The cost must grow no faster than **{}**, on every valid input.{meaning_of_case}",
            self.bound_in_words()
        ));
        rules.push(format!(
            "Inputs go up to n = {}. Recursion may go that deep.",
            growth.most.max(self.cases.large).min(handout.max_n.unwrap_or(u64::MAX))
        ));
        if let Some(cutoff) = growth.cutoff {
            rules.push(format!(
                "You may switch to the naive method when either operand's size is at most {cutoff}. A larger cut-off is no fault, but may be too large for the measured sizes to see past."
            ));
        }
        if !self.bans.is_empty() {
            rules.push(format!(
                "Banned: {}. Demo code that your function never reaches may use them.",
                self.bans.iter().map(|ban| ban.describe()).join(", ")
            ));
        }
        if self.bans.iter().any(|ban| ban.allows_small_inputs()) && self.small_sort > 0 {
            rules.push(format!("A library sort of at most {} elements is allowed.", self.small_sort));
        }
        if let Some(tolerance) = self.answer.tolerance {
            rules.push(format!("Each number may be off by {tolerance} times the largest expected magnitude."));
        }
        let is_function = handout.stdin.is_none() && handout.adapter.is_none();
        if self.answer.in_place && handout.call.is_some() {
            rules.push("You may instead return the result as a new sequence.".into());
        } else if self.answer.in_place && is_function {
            rules.push("In Python, you may instead return the result as a list.".into());
        } else if let Some(length) = self.answer.room().filter(|_| is_function && handout.call.is_none()) {
            let count = if self.answer.max_length.is_some() { " Return how many items you wrote." } else { "" };
            rules.push(format!(
                "In C, write the result to `out`, which is filled with zeros and has size {length}.{count}"
            ));
        }
        rules.push(
            "Your file may have its own `main`, demo code and debug prints. Use the standard library only.".into(),
        );
        rules
    }
}

fn lowered(sentence: &str) -> String {
    let keeps_capital = sentence.starts_with("Python");
    sentence
        .chars()
        .enumerate()
        .map(|(at, c)| if at == 0 && !keeps_capital { c.to_ascii_lowercase() } else { c })
        .collect()
}
