//! What the judge's checks talk to. `submission` implements it with processes, and tests with a cost formula.

use std::ops::Range;
use std::time::Duration;

use super::meter::Meter;
use super::outcome::{Failure, Outcome};
use super::probe::Marks;
use crate::error::Result;
use crate::model::value::{Input, Value};

/// Holds a submission and calls it on request.
pub trait Host: Send {
    fn call(&mut self, input: &Input, mode: CallMode) -> Result<Called>;

    /// Says which inputs are likely to come next, in case that saves time.
    fn expect(&mut self, _inputs: &mut dyn Iterator<Item = &Input>, _mode: CallMode) {}

    /// For each later call.
    fn set_time_limit(&mut self, limit: Duration);

    /// Gives every later call this seed for its random choices.
    fn fix_seed(&mut self, seed: i64);
}

/// The ways in which one submission can be run.
pub trait Hosts: Sync {
    fn abilities(&self) -> Abilities;

    /// Whether each number that the call passes fits its parameter: `n - 1` may not, for an unsigned type.
    fn accepts(&self, input: &Input) -> bool;

    /// Picks the answer out of what a call returned. `expected` gives its shape.
    fn answer_in(&self, returned: &[Value], expected: &Value) -> Answer;

    /// A host that counts nothing. Each `purpose` has seeds of its own.
    fn plain(&self, purpose: &str) -> Box<dyn Host + '_>;

    /// The same, with debug prints left out as a meter leaves them out.
    fn silenced(&self, purpose: &str) -> Box<dyn Host + '_>;

    /// A host that counts work, and stops a call that costs more than `budget` instructions.
    fn metered(&self, purpose: &str, budget: f64) -> Result<Metered<'_>>;

    fn watching(&self, what: Watched) -> Result<Watcher<'_>>;

    /// Why a banned call could get past the watcher of those, to complete "because ...".
    fn unwatched_bans(&self) -> Option<String> {
        None
    }

    /// A new host of the probed build, which stops a call after `budget` steps. Or else why there is none, to complete
    /// "because ...".
    fn probed(&self, purpose: &str, budget: u64) -> Result<Result<Probed<'_>, String>>;

    /// Repeats a failing call in a build with checks, and gives the failure that names its cause, if one does.
    fn diagnose(&self, input: &Input, seed: i64, has_hung: bool) -> Option<Failure>;
}

/// Besides a plain call, what some hosts can do with one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CallMode {
    Plain = 0,
    /// Adds each line and its cost.
    Profile,
    /// A probed host lets McIlroy's adversary decide the order of the keys.
    Adversary,
    /// A probed host records the calls and the comparisons of keys.
    Trace,
    /// Adds the count.
    CountComparisons,
    CountMultiplications,
    /// A host that watches arrays stops only for a write outside one.
    OnlyWrites,
}

/// One call, and what is needed to repeat it.
pub struct Called {
    pub outcome: Outcome,
    /// For the submission's random choices.
    pub seed: i64,
    /// The call before it in the same process.
    pub after: Option<Input>,
    /// Processor time plus time asleep, which other load does not add to. A very quick call may show none.
    pub time_used: Duration,
}

pub struct Answer {
    pub value: Value,
    pub run: Option<Run>,
}

/// What a whole program left behind.
pub struct Run {
    pub printed: String,
    pub status: i64,
    /// The start of its standard error, where its host keeps that.
    pub errors: String,
}

#[derive(Debug, Clone, Copy)]
pub struct Abilities {
    /// Whether the meter also counts reading the input.
    pub counts_reading: bool,
    /// Whether the meter also counts an instructor's adapter.
    pub has_adapter: bool,
    /// In instructions: what starting a whole program anew adds to each call. It is 0 for a function.
    pub start_cost: f64,
    /// Whether the host can pass stand-ins for the numbers.
    pub has_opaque_values: bool,
    /// Whether machine code reads the input in binary, so that this takes almost no time.
    pub reads_quickly: bool,
    /// Whether it came built, so that only some of its calls to libraries can be watched.
    pub is_prebuilt: bool,
    /// The largest n that its declaration has room for, as with `int m[][100]`.
    pub capacity: Option<u64>,
}

impl Abilities {
    pub fn starts_anew(&self) -> bool {
        self.start_cost > 0.0
    }
}

pub struct Metered<'a> {
    pub host: Box<dyn Host + 'a>,
    pub meter: Meter,
    /// How many instructions one unit of cost is worth, since budgets are in instructions.
    pub instructions_each: f64,
    /// The least that one turn of an inner loop costs, in the meter's unit.
    pub loop_cost: f64,
    /// On a meter that stands in for a better one.
    pub notes: Vec<String>,
}

pub struct Probed<'a> {
    pub host: Box<dyn Host + 'a>,
    pub marks: Marks,
    /// The numbers that it takes for keys.
    pub keys: Range<i64>,
    /// The functions that lead back to themselves in the source, though a cut-off may keep a run from showing it.
    pub may_recurse: Vec<String>,
    /// Whether it has a generator whose draws are scaled to a length. Seeded anew each time, that is a fixed fraction.
    pub names_a_generator: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Watched {
    BannedCalls,
    /// Calls to what an instructor has banned by name.
    OwnBans,
    /// Reads and writes outside them.
    Arrays,
    /// Writes outside arrays, even to a place that has just been read, as in a swap.
    Writes,
    /// A call's cost is then the peak of its heap and stack.
    Memory,
}

pub enum Watcher<'a> {
    Ready(Box<dyn Host + 'a>),
    /// Every host sees it already.
    EveryHost,
    /// The submission has no way to do it unseen.
    Unneeded,
    /// Why it cannot be watched, to complete "because ...".
    Unavailable(String),
}
