//! Finds the student's line whose cost grows too fast.

use std::collections::BTreeMap;

use super::measure::{Measured, Measurement};
use super::result::{HotSpot, Line};
use super::runner::Runner;
use super::subject::Subject;
use crate::error::Result;
use crate::growth::Curve;
use crate::host::{CallMode, Location, Metering, Outcome, Returned, symbols};
use crate::model::decimal::rounded;

/// Tracing lines is slow, so the profiled call costs no more instructions than this.
const COSTLIEST_PROFILED: f64 = 50e6;
const SAMPLES: f64 = 3000.0;
/// A line with less of the cost explains nothing.
const LEAST_SHARE: f64 = 0.15;

/// A smaller and a larger size to compare.
pub fn sizes(curve: &Curve, instructions_each: f64) -> Vec<u64> {
    let affordable =
        curve.sizes.iter().take_while(|rung| rung.mean() * instructions_each <= COSTLIEST_PROFILED).count();
    let Some(top) = affordable.checked_sub(1) else { return Vec::new() };
    let lower = curve.sizes[..top].iter().rev().find(|rung| rung.mean() * 20.0 < curve.sizes[top].mean());
    lower.map_or(Vec::new(), |lower| vec![lower.size as u64, curve.sizes[top].size as u64])
}

/// Each line's share of a call's cost, with the library calls that it makes.
type Shares = BTreeMap<(String, usize), (Line, f64)>;

pub fn hot_spot(subject: &Subject, measurement: &Measurement, family: &Measured) -> Result<Option<HotSpot>> {
    let [_, small, large] = &family.examples[..] else { return Ok(None) };
    let sizes = [small, large].map(|input| subject.size(input));
    let costs = sizes
        .map(|size| family.curve.sizes.iter().find(|rung| rung.size as u64 == size).map_or(0.0, |rung| rung.mean()));
    let profiles_itself = subject.plan.language().info().profiles_itself;
    let metering = match (&measurement.metering, profiles_itself, &measurement.program.executable) {
        (Metering::Instructions { counter, .. }, false, Some(_)) => Metering::Instructions {
            counter: counter.clone(),
            budget: u64::MAX >> 1,
            sample_every: Some((costs[1] / SAMPLES).max(100.0) as u64),
        },
        (Metering::Callbacks { .. }, ..) => return Ok(None),
        (metering, true, _) => metering.clone(),
        _ => return Ok(None),
    };
    subject.progress("looking for the costly line");
    let warm_host = measurement.warm_host.lock().ok().and_then(|mut host| host.take()).filter(|_| profiles_itself);
    let mut runner = Runner::new(subject, &measurement.program, metering, "profile").adopting(warm_host);
    let mut profiles = Vec::new();
    // The first run pays for starting to trace.
    runner.run(small, CallMode::Profile)?;
    for input in [small, large] {
        let Outcome::Returned(returned) = runner.run(input, CallMode::Profile)? else { return Ok(None) };
        profiles.push(shares(subject, measurement, &returned));
    }

    let bound = subject.task.exercise.growth.bound;
    let allowed = costs[0] * bound.at(sizes[1] as f64) / bound.at(sizes[0] as f64);
    let before = |key| profiles[0].get(key).map_or(0.0, |(_, share)| *share);
    let excess = |key, share: f64| share * costs[1] - before(key) * allowed;
    let worst = profiles[1].iter().max_by(|a, b| excess(a.0, a.1.1).total_cmp(&excess(b.0, b.1.1)));
    Ok(worst.filter(|(_, (_, share))| *share >= LEAST_SHARE).map(|(key, (line, share))| HotSpot {
        line: line.clone(),
        shares: [(sizes[0], rounded(before(key), 2)), (sizes[1], rounded(*share, 2))],
    }))
}

fn shares(subject: &Subject, measurement: &Measurement, returned: &Returned) -> Shares {
    let weighted: Vec<(Vec<Location>, f64)> = match &measurement.program.executable {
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
        if let Some(line) = subject.plan.own_lines(&stack).into_iter().next() {
            shares.entry((line.place.file.clone(), line.place.line)).or_insert((line, 0.0)).1 += weight / total;
        }
    }
    shares
}
