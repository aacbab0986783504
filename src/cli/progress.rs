//! A line on standard error that says what is being done. It shows only on a terminal.

use std::time::Duration;

use indicatif::ProgressBar;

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
