//! Says when a slow method has outgrown the cases, where no measured curve can.
//!
//! Time only prompts a count. The count decides, so a submission that sleeps, or that is slow at every size, is
//! still given every case.

use std::time::Duration;

use crate::error::Result;
use crate::host::meter::Meter;
use crate::host::{CallMode, Metered, Outcome};
use crate::judge::exam::Exam;
use crate::judge::growth::budget;
use crate::model::value::Input;

/// No call of `OUTGROWN_WORK` instructions takes less.
const WORTH_COUNTING: Duration = Duration::from_millis(40);
/// About a tenth of a second, so that a cost which doubles with each size stays far from the time limit.
const OUTGROWN_WORK: f64 = 400e6;
/// A cost has grown once it is this many times the first case's.
const GROWN: f64 = 4.0;

#[derive(Default)]
pub struct CostGuard<'a> {
    first_input: Option<Input>,
    first_time: Option<Duration>,
    /// Started on first need, with the first input's cost. Inside is `None` if only time could be measured.
    counter: Option<Option<(Metered<'a>, f64)>>,
    /// The size and the time of the last call that was counted.
    last_counted: (u64, Duration),
}

fn work(metered: &mut Metered, input: &Input) -> Result<f64> {
    Ok(match metered.host.call(input, CallMode::Plain)?.outcome {
        Outcome::Returned(returned) => returned.cost.unwrap_or(0) as f64 * metered.instructions_each,
        Outcome::OverBudget => budget::STOP_A_CALL,
        _ => 0.0,
    })
}

impl<'a> CostGuard<'a> {
    /// For an input that was answered rightly, in this time.
    pub fn is_outgrown(&mut self, exam: Exam<'a>, input: &Input, time_used: Duration) -> Result<bool> {
        let (size, first) = (exam.size(input), self.first_input.get_or_insert_with(|| input.clone()));
        let is_news = size > self.last_counted.0 || time_used > 2 * self.last_counted.1;
        let first_time = *self.first_time.get_or_insert(time_used);
        let start_up =
            if exam.hosts.abilities().starts_anew() { 2 * first_time + WORTH_COUNTING } else { Duration::ZERO };
        if time_used < WORTH_COUNTING + start_up || !is_news || size <= exam.size(first) || exam.exercise().cases.all {
            return Ok(false);
        }
        self.last_counted = (size, time_used);
        if self.counter.is_none() {
            let metered =
                exam.hosts.metered("cost", budget::STOP_A_CALL).ok().filter(|found| found.meter != Meter::Time);
            let with_base = |mut metered: Metered<'a>| work(&mut metered, first).map(|base| (metered, base));
            self.counter = Some(metered.map(with_base).transpose()?);
        }
        let Some(Some((metered, base))) = &mut self.counter else { return Ok(false) };
        Ok(work(metered, input)? > OUTGROWN_WORK.max(GROWN * *base))
    }
}
