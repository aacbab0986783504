//! What is being done, on standard error.

use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};

use crate::class::cluster::Onlooker;

/// One line, which shows only on a terminal.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn start() -> Progress {
        let spinner = ProgressBar::new_spinner();
        if !spinner.is_hidden() {
            spinner.enable_steady_tick(Duration::from_millis(120));
        }
        Progress(spinner)
    }

    pub fn say(&self, subject: &str, stage: &str) {
        self.0.set_message(crate::text::inert_line(&format!("{subject}: {stage}")));
    }

    /// Takes the line away while something is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// A bar with an estimate for a known number of checks. A log gets a line for each tenth instead.
pub struct Tally(ProgressBar);

impl Tally {
    pub fn start(checks: usize) -> Tally {
        // The mean so far, as checks differ too much in length for the latest few to tell.
        let estimate = |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            let _ = out.write_str(&remaining(state.elapsed(), state.pos(), state.len().unwrap_or(0)));
        };
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} checks{left}{msg}").expect("a valid template");
        let bar = ProgressBar::new(checks as u64).with_style(style.with_key("left", estimate));
        if !bar.is_hidden() && checks > 0 {
            bar.enable_steady_tick(Duration::from_millis(500));
        }
        Tally(bar)
    }

    pub fn advance(&self) {
        self.0.inc(1);
        let (done, all) = (self.0.position(), self.0.length().unwrap_or(0));
        if self.0.is_hidden() && done % all.div_ceil(10).max(1) == 0 {
            anstream::eprintln!("{done}/{all} checks{}", remaining(self.0.elapsed(), done, all));
        }
    }
}

impl Onlooker for Tally {
    fn check_is_done(&self) {
        self.advance();
    }

    fn state(&self, words: &str, is_stalled: bool) {
        let message = format!("; {words}");
        if self.0.is_hidden() && message != self.0.message() && is_stalled {
            anstream::eprintln!("{words}");
        }
        self.0.set_message(message);
    }

    fn event(&self, words: &str) {
        self.0.suspend(|| anstream::eprintln!("{words}"));
    }
}

fn remaining(elapsed: Duration, done: u64, all: u64) -> String {
    match done {
        1.. if done < all => {
            format!(", about {} left", HumanDuration(elapsed.mul_f64((all - done) as f64 / done as f64)))
        }
        _ => String::new(),
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
