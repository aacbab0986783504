//! What callbacks work on: the held keys, three tapes and a few slots. It lives in the grader, so a
//! submission can neither see the keys nor change the count.

use crate::error::Result;
use crate::exercise::Exercise;
use crate::exercise::callback::Action;
use crate::exercise::signature::{Argument, Role};
use crate::host::{CallMode, Failure, Fault, Outcome, Request, Worker};
use crate::model::value::{Input, Value};

const TAPES: usize = 3;
/// Even a quadratic method stays under this many calls, plus so many for each pair of keys.
const FREE_CALLS: u64 = 20_000;
const CALLS_PER_PAIR: u64 = 40;
const MOST_CALLS: u64 = 3_000_000;

#[derive(Default)]
struct Tape {
    keys: Vec<i64>,
    head: usize,
}

struct Device {
    keys: Vec<i64>,
    /// For opaque items, whose comparator answers the same here as in a host.
    ranks: Vec<i64>,
    tapes: [Tape; TAPES],
    slots: Vec<Option<i64>>,
    count: u64,
}

fn place(number: i64, count: usize, what: &str) -> Result<usize, String> {
    let found = usize::try_from(number).ok().filter(|&place| place < count);
    found.ok_or_else(|| format!("used {what} {number}, where there are {count}, from 0"))
}

impl Device {
    fn new(exercise: &Exercise, input: &Input) -> Device {
        let value = |is_it: fn(&Argument) -> bool| exercise.arguments.iter().position(is_it).map(|at| &input[at]);
        let keys = exercise.keys_for_callbacks(input);
        let ranks = if value(Argument::is_opaque).is_some() { exercise.ranks_of_keys(input) } else { Vec::new() };
        let slots = value(|argument| argument.role == Some(Role::Slots)).and_then(Value::as_int).unwrap_or(0);
        let mut tapes: [Tape; TAPES] = Default::default();
        tapes[0].keys = keys.clone();
        Device { keys, ranks, tapes, slots: vec![None; slots.max(0) as usize], count: 0 }
    }

    fn slot(&self, number: i64) -> Result<i64, String> {
        self.slots[place(number, self.slots.len(), "slot")?]
            .ok_or_else(|| format!("used slot {number} before any key was in it"))
    }

    /// An error completes "it ...".
    fn act(&mut self, action: Action, first: i64, second: i64) -> Result<i64, String> {
        let item = |number| Ok::<_, String>(self.keys[place(number, self.keys.len(), "position")?]);
        let (answer, cost) = match action {
            Action::Item => (item(first)?, 1),
            Action::Compare if !self.ranks.is_empty() => {
                let rank = |number| Ok::<_, String>(self.ranks[place(number, self.ranks.len(), "item")?]);
                (rank(first)? - rank(second)?, 1)
            }
            Action::Compare => (item(first)?.cmp(&item(second)?) as i64, 1),
            Action::SlotCompare => (self.slot(first)?.cmp(&self.slot(second)?) as i64, 0),
            Action::TapeRewind => (0, std::mem::take(&mut self.tapes[place(first, TAPES, "tape")?].head)),
            Action::TapeWrite => {
                let (key, tape) = (self.slot(second)?, &mut self.tapes[place(first, TAPES, "tape")?]);
                tape.keys.truncate(tape.head);
                tape.keys.push(key);
                tape.head += 1;
                (0, 1)
            }
            Action::TapeRead => {
                let (slot, tape) =
                    (place(second, self.slots.len(), "slot")?, &mut self.tapes[place(first, TAPES, "tape")?]);
                let Some(&key) = tape.keys.get(tape.head) else { return Ok(0) };
                (self.slots[slot], tape.head) = (Some(key), tape.head + 1);
                (1, 1)
            }
        };
        self.count += cost as u64;
        Ok(answer)
    }
}

/// Makes a call, and answers its callbacks. With a `budget`, their count is the call's cost.
pub fn call(
    worker: &mut dyn Worker,
    request: &Request,
    exercise: &Exercise,
    input: &Input,
    budget: Option<u64>,
) -> Result<Outcome> {
    let (mut device, mut calls) = (None, 0);
    let allowed = (FREE_CALLS + CALLS_PER_PAIR.saturating_mul(exercise.size(input).saturating_pow(2)).min(MOST_CALLS))
        .min(MOST_CALLS);
    let mut outcome = worker.call(request, &mut |number, first, second| {
        let device = device.get_or_insert_with(|| Device::new(exercise, input));
        let failed = |fault, message: String| Box::new(Outcome::Failed(Failure::new(fault, message)));
        calls += 1;
        match exercise.callbacks.get(number as usize) {
            _ if budget.is_some_and(|budget| device.count > budget || calls > MOST_CALLS) => {
                Err(Box::new(Outcome::OverBudget))
            }
            Some(_) if calls > allowed => Err(failed(Fault::Time, "ran out of time".into())),
            Some(callback) => device
                .act(callback.does, first, second)
                .map_err(|why| failed(Fault::Crash, format!("{why}, in `{}`", callback.name))),
            None => Err(failed(Fault::Crash, "damaged the grader's channel".into())),
        }
    })?;
    if let (Outcome::Returned(returned), false) = (&mut outcome, exercise.callbacks.is_empty()) {
        let device = device.unwrap_or_else(|| Device::new(exercise, input));
        returned.cost = budget.map(|_| device.count.max(1)).or(returned.cost);
        if request.header.mode == CallMode::CountComparisons as i64 {
            returned.values = vec![Value::Int(device.count as i64)];
        } else if exercise.answer.on_tape {
            let named = returned.values.first().cloned().unwrap_or(Value::Nothing);
            let tape = named.as_int().and_then(|number| device.tapes.get(usize::try_from(number).ok()?));
            returned.values = vec![
                tape.map_or(Value::Text(format!("{named}, which is no tape")), |tape| Value::Ints(tape.keys.clone())),
            ];
        }
    }
    Ok(outcome)
}
