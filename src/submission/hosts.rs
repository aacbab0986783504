//! The hosts of a real submission: which build and which meter serve each check.

use std::ops::Range;

use super::process_host::{METERED_SLOWDOWN, ProcessHost};
use super::{BuildPlan, Solution, interface, rehearsal};
use crate::error::{Error, Result};
use crate::host::meter::{Counter, Meter};
use crate::host::probe::MOST_KEYS;
use crate::host::{
    self, Abilities, Answer, CallMode, Failure, Fault, Host, Hosts, Marks, Metered, Metering, Outcome, Probed, Program,
    Protocol, Trace, Watched, Watcher, symbols,
};
use crate::language::{self, Built, Entry, Variant, sanitizer};
use crate::model::value::{Input, Value};
use crate::parallel;

/// A nanosecond's worth of instructions, for sharing budgets with the time meter.
const INSTRUCTIONS_PER_NANOSECOND: f64 = 4.0;
/// A round trip to the grader takes as long as about this many instructions under the counter.
const INSTRUCTIONS_PER_CALLBACK: f64 = 2000.0;
/// Callbacks get this share of a call's budget, as each also keeps the grader busy.
const CALLBACKS_SHARE: f64 = 0.25;
/// What one run of a whole program is charged, in instructions. A runtime takes longer still to start under the
/// counter, but a higher charge would leave a randomised method too few runs for a verdict.
const STARTING_IN_A_HOST: f64 = 3e6;
const STARTING_A_RUNTIME: f64 = 50e6;
/// Basic blocks for a call that is watched for bans: a few times what an unoptimised merge sort of 8192 keys takes.
const WATCHED_BLOCKS: u64 = 30_000_000;
/// The same in a probed build, which counts calls and turns of loops.
const WATCHED_STEPS: u64 = 1_000_000;
const SCALED_GENERATORS: [&str; 5] = ["mt19937", "minstd_rand", "default_random_engine", "nextDouble", "RAND_MAX"];
/// The instructions in one turn of a loop that is compiled to machine code.
const NATIVE_LOOP: f64 = 4.0;
/// A `float` holds it, and it is below the usual sentinels.
const LARGEST_KEY: i64 = 900_000;

impl Hosts for Solution<'_> {
    fn abilities(&self) -> Abilities {
        let reads_lines =
            matches!(self.program.protocol, Protocol::Lines(_)) && self.valid.sequences().next().is_some();
        Abilities {
            counts_reading: reads_lines || interface::of(self.task).counts_reading(),
            start_cost: match (&self.program.protocol, interface::of(self.task).entry()) {
                (Protocol::Runs, _) if !self.program.serves_when_counted => STARTING_A_RUNTIME,
                (_, Entry::Program) => STARTING_IN_A_HOST,
                (_, Entry::Function) => 0.0,
            },
            has_adapter: self.plan.adapter.is_some(),
            has_opaque_values: self.plan.has_opaque_values(),
            reads_quickly: self.plan.language().info().loop_instructions <= NATIVE_LOOP
                && interface::of(self.task).entry() == Entry::Function
                && !reads_lines,
            is_prebuilt: self.plan.language().info().is_prebuilt(),
            capacity: self.capacity(),
        }
    }

    fn accepts(&self, input: &Input) -> bool {
        self.fits_parameters(input)
    }

    fn answer_in(&self, returned: &[Value], expected: &Value) -> Answer {
        interface::of(self.task).answer(&self.plan.call, returned, expected)
    }

    fn plain(&self, purpose: &str) -> Box<dyn Host + '_> {
        Box::new(ProcessHost::plain(self, purpose))
    }

    fn silenced(&self, purpose: &str) -> Box<dyn Host + '_> {
        self.host(&self.program, Metering::Time, purpose)
    }

    /// The meter that was asked for, or else the best that works, with a note on what it misses.
    fn metered(&self, purpose: &str, budget: f64) -> Result<Metered<'_>> {
        let (info, asked, mut notes) = (self.plan.language().info(), self.asked_meter, Vec::new());
        let start = |program: &Program, metering: Metering| -> Result<Box<dyn Host + '_>> {
            let mut host = ProcessHost::new(self, program, metering.clone(), purpose);
            let _ = host.start()?;
            let _ = self.counted.set((program.clone(), metering));
            Ok(Box::new(host))
        };
        if self.task.exercise.growth.counts.is_some() {
            let (meter, instructions_each) = (Meter::Callbacks, INSTRUCTIONS_PER_CALLBACK);
            let budget = (budget * CALLBACKS_SHARE / instructions_each) as u64;
            let host = start(&self.program, Metering::Callbacks { budget })?;
            return Ok(Metered { host, meter, instructions_each, loop_cost: 1.0, notes });
        }
        if matches!(asked, None | Some(Meter::Instructions)) {
            let metering = |counter| Metering::Instructions { counter, budget: budget as u64, sample_every: None };
            let counter = Counter::prepare().map(|counter| rehearsal::warmed_up(counter, &self.plan, &self.program));
            match counter.and_then(|counter| start(&self.program, metering(counter))) {
                Ok(host) => {
                    let (meter, loop_cost) = (Meter::Instructions, info.loop_instructions);
                    return Ok(Metered { host, meter, instructions_each: 1.0, loop_cost, notes });
                }
                Err(error) if asked.is_some() || parallel::go_on().is_err() => return Err(error),
                Err(error) => {
                    notes.push(format!("Instructions could not be counted: {}", first_line(&error.to_string())))
                }
            }
        }
        if let Some(operations) = info.operations.filter(|_| asked != Some(Meter::Time)) {
            let program = match self.plan.build(Variant::Counted)? {
                Built::Program(program) => program,
                Built::Unneeded => self.program.clone(),
                _ => {
                    let name = info.name;
                    return Err(Error::Grader(format!(
                        "this {name} compiler cannot add the counters of the `operations` meter"
                    )));
                }
            };
            notes.push(format!(
                "The `operations` meter counts {}. It cannot see {}.",
                operations.counts, operations.blind_to
            ));
            let (meter, instructions_each) = (Meter::Operations, operations.instructions_each);
            let host = start(&program, Metering::Operations { budget: (budget / instructions_each) as u64 })?;
            return Ok(Metered { host, meter, instructions_each, loop_cost: 1.0, notes });
        }
        if asked != Some(Meter::Time) {
            notes.push(format!("There is no `operations` meter for {}.", info.name));
        }
        notes.push(
            "Growth was timed. Times vary with the machine and its load, so only a wide gap from the bound is a verdict."
                .into(),
        );
        let host = start(&self.program, Metering::Time)?;
        Ok(Metered { host, meter: Meter::Time, instructions_each: INSTRUCTIONS_PER_NANOSECOND, loop_cost: 1.0, notes })
    }

    fn watching(&self, what: Watched) -> Result<Watcher<'_>> {
        let (job, is_prebuilt) = (self.plan.job(), self.abilities().is_prebuilt);
        Ok(match what {
            Watched::BannedCalls if !job.bans.iter().any(|&ban| job.main.language.may_break(&job, ban)) => {
                Watcher::Unneeded
            }
            Watched::BannedCalls => match self.plan.build_watching_bans()? {
                Built::Unneeded if !is_prebuilt => Watcher::EveryHost,
                built => self.watcher(built, Metering::Operations { budget: WATCHED_BLOCKS }, "bans"),
            },
            Watched::OwnBans => match self.plan.build(Variant::WatchingOwnBans)? {
                Built::Unneeded => self.probed_watcher(WATCHED_STEPS, "own bans")?.0,
                built => self.watcher(built, Metering::Operations { budget: WATCHED_BLOCKS }, "own bans"),
            },
            Watched::Arrays => self.watcher(self.plan.build_watching_arrays()?, Metering::None, "arrays"),
            Watched::Writes => self.watcher(self.plan.build_watching_writes()?, Metering::None, "writes"),
            Watched::Memory if is_prebuilt || job.starts == Entry::Program => {
                Watcher::Unavailable("it is measured only in a function that is handed in as source".into())
            }
            Watched::Memory => {
                let preload = self.program.uses_malloc.then(language::heap_counter).transpose()?;
                Watcher::Ready(self.host(&self.program, Metering::Space { preload }, "space"))
            }
        })
    }

    fn unwatched_bans(&self) -> Option<String> {
        self.plan.language().unwatched_bans(&self.plan.job())
    }

    fn probed(&self, purpose: &str, budget: u64) -> Result<Result<Probed<'_>, String>> {
        Ok(match self.probed_watcher(budget, purpose)? {
            (Watcher::Ready(host), marks) => {
                let (may_recurse, names_a_generator) =
                    (self.plan.files.recursive_functions(), self.names_a_generator());
                Ok(Probed { host, marks, keys: self.key_range(), may_recurse, names_a_generator })
            }
            (Watcher::Unavailable(why), _) => Err(why),
            _ => Err("there is no build that watches them".into()),
        })
    }

    fn diagnose(&self, input: &Input, seed: i64, has_hung: bool) -> Option<Failure> {
        // Only a compiler without sanitizers is allowed to turn endless recursion into a loop.
        if has_hung == self.plan.language().info().has_sanitizers {
            return None;
        }
        // To a whole program's host, a sanitizer's report is only an exit status. The array watch sends a reply.
        let is_watched = !has_hung && self.plan.job().starts == Entry::Program;
        let built = if is_watched { self.plan.build_watching_arrays() } else { self.plan.build(Variant::Sanitized) };
        // A sanitizer that is not installed leaves the failure as it was found.
        let Ok(Built::Program(program)) = built else { return None };
        let mut host = self.host(&program, Metering::None, "diagnosis");
        host.fix_seed(seed);
        host.set_time_limit(self.plan.limits().time / 2);
        let Outcome::Failed(failure) = host.call(input, CallMode::Plain).ok()?.outcome else { return None };
        if has_hung {
            return Some(failure).filter(|failure| failure.fault == Fault::Stack);
        } else if is_watched {
            return Some(failure).filter(|failure| matches!(failure.fault, Fault::WriteOutside | Fault::Misuse));
        }
        let finding = sanitizer::finding(&failure.errors)?;
        let stack = symbols::resolve(&program.launch.program, &[finding.stack]).concat();
        let trace = Trace::Lines(stack.into_iter().chain(finding.place).collect());
        Some(Failure { trace, ..Failure::new(Fault::Misuse, finding.message) })
    }
}

impl BuildPlan<'_> {
    /// Starts the runtime under the instruction counter while the submission is built, where its hosts can wait for that.
    pub fn start_counter_ahead(&self, seed: u64) {
        self.head_start.begin(|| {
            let Some(program) = self.language().foresee(&self.job())? else { return Ok(None) };
            let program = self.placed_in(&self.folder, program);
            let counter = rehearsal::warmed_up(Counter::prepare()?, self, &program);
            // The budget comes with each request.
            let metering = Metering::Instructions { counter, budget: 0, sample_every: None };
            host::spawn(&program, &metering, seed as i64).map(Some)
        });
    }
}

impl Solution<'_> {
    pub fn host(&self, program: &Program, metering: Metering, purpose: &str) -> Box<dyn Host + '_> {
        Box::new(ProcessHost::new(self, program, metering, purpose))
    }

    fn probed_watcher(&self, budget: u64, purpose: &str) -> Result<(Watcher<'_>, Marks)> {
        let built = match (self.plan.build_probed()?, &self.program.probed) {
            (Built::Unneeded, Some(probed)) => Built::Program(Program::clone(probed)),
            (Built::Unneeded, None) if self.abilities().is_prebuilt => Built::Impossible("it came built".into()),
            (Built::Unneeded, None) => {
                Built::Impossible(format!("ograde cannot follow the calls of {}", self.plan.language().info().name))
            }
            (built, _) => built,
        };
        let metering = Metering::Probe { budget };
        let Built::Program(mut program) = built else {
            return Ok((self.watcher(built, metering, purpose), Marks::default()));
        };
        let (keys, marks) = (self.key_range(), std::mem::take(&mut program.marks));
        program.launch = program.launch.env("OGRADE_KEYS", format!("{} {}", keys.start, keys.end - keys.start));
        Ok((self.watcher(Built::Program(program), metering, purpose), marks))
    }

    /// One that only `main` names makes test data.
    fn names_a_generator(&self) -> bool {
        self.plan.files.sources().any(|source| {
            let before_main =
                source.outline().named("main").next().map_or(usize::MAX, |main| main.line.saturating_sub(1));
            source.text.lines().take(before_main).any(|line| SCALED_GENERATORS.iter().any(|name| line.contains(name)))
        })
    }

    /// Valid keys that no index or length comes near.
    fn key_range(&self) -> Range<i64> {
        let exercise = &self.task.exercise;
        let Some(keys) = exercise.arguments.first().filter(|_| exercise.compares_keys()) else { return 0..0 };
        let (min, max) = self.valid.range(keys, &[]);
        let end = max.min(LARGEST_KEY);
        min.max(end - (end / 4).clamp(0, MOST_KEYS as i64)).min(end)..end
    }

    /// The plain build has loaded, so trouble with another is never the student's fault.
    fn watcher(&self, built: Built, metering: Metering, purpose: &str) -> Watcher<'_> {
        let program = match built {
            Built::Program(program) => program,
            Built::Unneeded => return Watcher::Unneeded,
            Built::Impossible(why) => return Watcher::Unavailable(why),
            Built::CompileError(said) => {
                return Watcher::Unavailable(format!("the build that watches them failed ({})", first_line(&said)));
            }
            Built::Missing | Built::Mismatch(_) => {
                return Watcher::Unavailable("the build that watches them failed".into());
            }
        };
        let mut host = ProcessHost::new(self, &program, metering, purpose);
        host.set_time_limit(self.plan.limits().time * METERED_SLOWDOWN);
        match host.start() {
            Ok(Ok(())) => Watcher::Ready(Box::new(host)),
            _ => Watcher::Unavailable("the build that watches them did not start".into()),
        }
    }
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}
