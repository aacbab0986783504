//! A submission that needs no process: it gives the reference's answers, at a cost and a speed that a test chooses.

use std::sync::Mutex;
use std::time::Duration;

use crate::assignment::Task;
use crate::error::Result;
use crate::exercise::catalogue;
use crate::host::meter::Meter;
use crate::host::{
    Abilities, Answer, CallMode, Called, Failure, Fault, Host, Hosts, Metered, Outcome, Returned, Watched, Watcher,
};
use crate::inputs::{self, Rng, ValidInputs};
use crate::judge::exam::Exam;
use crate::judge::result::Graded;
use crate::judge::{checks, verdict};
use crate::model::value::{Input, Value};
use crate::oracle;

const INSTRUCTIONS_PER_SECOND: f64 = 4e9;

/// In instructions, from n and the submission's own random choices.
type Cost<'a> = Box<dyn Fn(f64, &mut Rng) -> f64 + Sync + 'a>;

pub struct Fake<'a> {
    pub task: Task,
    pub cost: Cost<'a>,
    pub loop_cost: f64,
    pub is_wrong_at: fn(u64) -> bool,
    /// On each call.
    pub sleeps: Duration,
    /// Instead, at the size that the statement promises.
    pub sleeps_at_largest: Duration,
    pub starts_a_program: bool,
    pub unwatchable: Option<Watched>,
    pub seed: u64,
    /// The size and the cost of each call so far, and whether it was metered.
    pub calls: Mutex<Vec<(u64, f64, bool)>>,
}

struct FakeHost<'a> {
    fake: &'a Fake<'a>,
    rng: Rng,
    /// Set under the meter.
    budget: Option<f64>,
    time_limit: Duration,
}

pub fn task(id: &str) -> Task {
    Task::new(catalogue::find(id).unwrap(), &Default::default())
}

/// The bound and the sizes of an exercise, on one family of inputs that take no time to make or to answer.
pub fn task_with_growth_of(id: &str) -> Task {
    let (model, mut quick) = (task(id).exercise, task("fast-power"));
    let exercise = &mut quick.exercise;
    (exercise.growth, exercise.cases) = (model.growth, model.cases);
    exercise.growth.pivots = false;
    exercise.families.truncate(1);
    exercise.families[0].ladder = model.families[0].ladder;
    quick
}

/// A matrix product in Python, with this many half-size products above the cut-off.
pub fn product(n: f64, calls: f64, cutoff: f64) -> f64 {
    if n <= cutoff {
        620.0 * n.powi(3) + 4600.0 * n * n
    } else {
        calls * product(n / 2.0, calls, cutoff) + 2400.0 * n * n
    }
}

impl<'a> Fake<'a> {
    pub fn new(task: Task, cost: impl Fn(f64) -> f64 + Sync + 'a) -> Fake<'a> {
        Fake {
            task,
            cost: Box::new(move |n, _| cost(n)),
            loop_cost: 4.0,
            is_wrong_at: |_| false,
            sleeps: Duration::ZERO,
            sleeps_at_largest: Duration::ZERO,
            starts_a_program: false,
            unwatchable: None,
            seed: 1,
            calls: Mutex::default(),
        }
    }

    pub fn with_exam<T>(&self, work: impl FnOnce(Exam) -> T) -> T {
        let valid =
            ValidInputs::new(&self.task.exercise, &self.task.handout.assumptions, crate::model::width::Width::FULL);
        work(Exam { task: &self.task, valid: &valid, hosts: self, seed: self.seed, progress: &|_| {} })
    }

    /// The result of all the checks, without advice.
    pub fn grade(&self) -> Graded {
        let seen = self
            .with_exam(|exam| checks::run(exam, &|| false, &|_, _| Default::default(), &|_| {}).unwrap().seen(exam));
        let mut graded = Graded::new(&self.task);
        verdict::decide(seen, &self.task, &mut graded);
        graded
    }

    fn host(&self, purpose: &str, budget: Option<f64>) -> Box<dyn Host + '_> {
        let (rng, time_limit) = (inputs::stream(self.seed, purpose), self.task.settings.limits.time());
        Box::new(FakeHost { fake: self, rng, budget, time_limit })
    }
}

impl Hosts for Fake<'_> {
    fn abilities(&self) -> Abilities {
        Abilities {
            counts_reading: false,
            has_adapter: false,
            start_cost: 0.0,
            has_opaque_values: false,
            reads_quickly: false,
            is_prebuilt: false,
            capacity: None,
        }
    }

    fn accepts(&self, _input: &Input) -> bool {
        true
    }

    fn answer_in(&self, returned: &[Value], _expected: &Value) -> Answer {
        Answer { value: returned[0].clone(), run: None }
    }

    fn plain(&self, purpose: &str) -> Box<dyn Host + '_> {
        self.host(purpose, None)
    }

    fn silenced(&self, purpose: &str) -> Box<dyn Host + '_> {
        self.host(purpose, None)
    }

    fn metered(&self, purpose: &str, budget: f64) -> Result<Metered<'_>> {
        let (host, loop_cost) = (self.host(purpose, Some(budget)), self.loop_cost);
        Ok(Metered { host, meter: Meter::Instructions, instructions_each: 1.0, loop_cost, notes: Vec::new() })
    }

    fn watching(&self, what: Watched) -> Result<Watcher<'_>> {
        Ok(if self.unwatchable == Some(what) {
            Watcher::Unavailable("it is a fake".into())
        } else {
            Watcher::EveryHost
        })
    }

    fn probed(&self, _purpose: &str, _budget: u64) -> Result<Result<crate::host::Probed<'_>, String>> {
        Ok(Err("it is a fake".into()))
    }

    fn diagnose(&self, _input: &Input, _seed: i64, _has_hung: bool) -> Option<Failure> {
        None
    }
}

impl Host for FakeHost<'_> {
    fn call(&mut self, input: &Input, _mode: CallMode) -> Result<Called> {
        let (fake, size) = (self.fake, self.fake.task.exercise.size(input));
        let cost = (fake.cost)(size.max(1) as f64, &mut self.rng).max(1.0);
        fake.calls.lock().unwrap().push((size, cost.min(self.budget.unwrap_or(cost)), self.budget.is_some()));
        let is_largest = fake.task.exercise.promised_size() == Some(size);
        let sleeps = if is_largest { fake.sleeps_at_largest.max(fake.sleeps) } else { fake.sleeps };
        let time_used = sleeps + Duration::from_secs_f64((cost / INSTRUCTIONS_PER_SECOND).min(1e6));
        let outcome = match self.budget {
            Some(budget) if cost > budget => Outcome::OverBudget,
            None if time_used > self.time_limit => Outcome::Failed(Failure::new(Fault::Time, "ran out of time")),
            _ => {
                let right = oracle::expected(&fake.task, input)?.filter(|_| !(fake.is_wrong_at)(size));
                Outcome::Returned(Returned {
                    values: vec![right.unwrap_or(Value::Nothing)],
                    cost: self.budget.map(|_| cost as u64),
                    has_uncounted_work: fake.starts_a_program,
                    ..Returned::default()
                })
            }
        };
        Ok(Called { outcome, seed: 1, after: None, time_used: time_used.min(self.time_limit) })
    }

    fn set_time_limit(&mut self, limit: Duration) {
        self.time_limit = limit;
    }

    fn fix_seed(&mut self, _seed: i64) {}
}
