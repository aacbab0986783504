//! Finds the student's line whose cost grows too fast.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::host::{CallMode, Host, Location, Metering, Outcome, Program, Returned, symbols};
use crate::judge::exam::Exam;
use crate::judge::growth::Measurement;
use crate::judge::result::HotSpot;
use crate::model::decimal::rounded;
use crate::submission::{Line, Solution};

const SAMPLES: f64 = 3000.0;
/// A line with less of the cost explains nothing.
const LEAST_SHARE: f64 = 0.15;

/// Each line's share of a call's cost, with the library calls that it makes.
type Shares = BTreeMap<(String, usize), (Line, f64)>;

/// `warm_host` is the metered one, which is slow to start.
pub fn hot_spot(
    solution: &Solution,
    exam: Exam,
    measurement: &Measurement,
    warm_host: Box<dyn Host + '_>,
) -> Result<Option<HotSpot>> {
    let Some((family, (program, metering))) = measurement.worst().zip(solution.counted.get()) else { return Ok(None) };
    let [_, small, large] = &family.examples[..] else { return Ok(None) };
    let sizes = [small, large].map(|input| exam.size(input));
    let costs =
        sizes.map(|size| family.curve.sizes.iter().find(|at| at.size as u64 == size).map_or(0.0, |at| at.mean()));
    let profiles_itself = solution.plan.language().info().profiles_itself;
    let metering = match (metering, profiles_itself, &program.executable) {
        (Metering::Instructions { counter, .. }, false, Some(_)) => Metering::Instructions {
            counter: counter.clone(),
            budget: u64::MAX >> 1,
            sample_every: Some((costs[1] / SAMPLES).max(100.0) as u64),
        },
        (Metering::Callbacks { .. }, ..) => return Ok(None),
        (metering, true, _) => metering.clone(),
        _ => return Ok(None),
    };
    exam.announce("looking for the costly line");
    let mut host = if profiles_itself { warm_host } else { solution.host(program, metering, "profile") };
    let mut profiles = Vec::new();
    // The first run pays for starting to trace.
    host.call(small, CallMode::Profile)?;
    for input in [small, large] {
        let Outcome::Returned(returned) = host.call(input, CallMode::Profile)?.outcome else { return Ok(None) };
        profiles.push(shares(solution, program, &returned));
    }

    let bound = solution.task.exercise.growth.bound;
    let allowed = costs[0] * bound.at(sizes[1] as f64) / bound.at(sizes[0] as f64);
    let before = |key| profiles[0].get(key).map_or(0.0, |(_, share)| *share);
    let excess = |key, share: f64| share * costs[1] - before(key) * allowed;
    let worst = profiles[1].iter().max_by(|a, b| excess(a.0, a.1.1).total_cmp(&excess(b.0, b.1.1)));
    Ok(worst.filter(|(_, (_, share))| *share >= LEAST_SHARE).map(|(key, (line, share))| {
        let at_large = (sizes[1], rounded(*share, 2));
        // Java is sampled by a thread, which may get no turn during the shorter call.
        let at_small = if profiles[0].is_empty() { at_large } else { (sizes[0], rounded(before(key), 2)) };
        HotSpot { line: line.clone(), shares: [at_small, at_large] }
    }))
}

fn shares(solution: &Solution, program: &Program, returned: &Returned) -> Shares {
    let weighted: Vec<(Vec<Location>, f64)> = match &program.executable {
        Some(executable) => {
            symbols::resolve(executable, &returned.samples).into_iter().map(|stack| (stack, 1.0)).collect()
        }
        None => {
            let rows = returned.values.first().map(|rows| rows.items()).unwrap_or_default();
            let row = |cells: Vec<crate::model::value::Value>| {
                Some((Vec::from_iter(Location::parse(cells.first()?.as_text())), cells.get(1)?.as_real()?))
            };
            rows.iter().filter_map(|cells| row(cells.items())).collect()
        }
    };
    let total: f64 = weighted.iter().map(|(_, weight)| weight).sum();
    let mut shares = Shares::new();
    for (stack, weight) in weighted {
        if let Some(line) = solution.plan.own_lines(&stack).into_iter().next() {
            shares.entry((line.place.file.clone(), line.place.line)).or_insert((line, 0.0)).1 += weight / total;
        }
    }
    shares
}
