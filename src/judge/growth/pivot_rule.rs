//! Tells a pivot that is taken by its position from one that is drawn, by a library or by the student's own generator.
//!
//! On input that is all but sorted, a key's rank is its position. A fixed rule takes the same fraction at every size.

use crate::error::Result;
use crate::judge::probe::Probe;

/// Odd, and in no simple ratio, so that a remainder gives unrelated fractions. Later ones are run only to confirm.
const SIZES: [u64; 3] = [401, 613, 997];
/// In positions, for rounding and for the pairs that were swapped.
const NEAR: f64 = 5.0;
/// A generator that starts anew on each call, and is scaled to the length, also keeps its first fraction. So an
/// unusual fraction must come again in the lower part.
const USUAL_DENOMINATORS: [f64; 4] = [3.0, 5.0, 8.0, 10.0];

pub enum PivotRule {
    ByPosition,
    AtRandom,
    Unknown,
}

pub fn find(probe: &mut Probe) -> Result<PivotRule> {
    let mut first_fraction = None;
    for size in SIZES {
        let Some(size) = [size, size.next_power_of_two()].into_iter().find(|&size| probe.has_room_for(size)) else {
            return Ok(PivotRule::Unknown);
        };
        // Neighbours are swapped, as a sort may stop at once on sorted input.
        let ranks: Vec<usize> = (0..size as usize).map(|at| (at ^ 1).min(size as usize - 1)).collect();
        let Some(trace) = probe.comparisons(&ranks, 0.0)? else { return Ok(PivotRule::Unknown) };
        let (passes, length) = (trace.comparisons.passes(), size as f64);
        // A search for the extremes keeps no key for long here, except one at an end.
        let is_inside = |pivot: usize| (NEAR..length - NEAR).contains(&(pivot as f64));
        let mut top_passes = passes.iter().filter(|pass| 3 * pass.length >= ranks.len());
        let Some(top) = top_passes.clone().take(2).find(|pass| is_inside(pass.pivot)).or(top_passes.next()) else {
            return Ok(PivotRule::ByPosition);
        };
        let (pivot, fraction) = (top.pivot as f64, top.pivot as f64 / length);
        let is_usual =
            USUAL_DENOMINATORS.iter().any(|parts| ((fraction * parts).round() / parts * length - pivot).abs() <= NEAR);
        let comes_again = passes.iter().any(|pass| (pass.pivot as f64 - fraction * pivot).abs() <= NEAR);
        let is_as_before = (*first_fraction.get_or_insert(fraction) - fraction).abs() <= 2.0 * NEAR / SIZES[0] as f64;
        if !is_as_before || !is_usual && !comes_again {
            return Ok(PivotRule::AtRandom);
        }
    }
    Ok(PivotRule::ByPosition)
}
