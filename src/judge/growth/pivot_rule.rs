//! Tells a pivot that is taken by its position from one that is drawn, by a library or by the student's own generator.
//!
//! On input that is all but sorted, a key's rank is its position. A fixed rule takes the same fraction at every size,
//! and again in the lower part. A generator that starts anew on each call may keep only its first fraction.

use crate::error::Result;
use crate::judge::probe::Probe;

/// Odd, and in no simple ratio, so that a remainder gives unrelated fractions. Later ones are run only to confirm.
const SIZES: [u64; 3] = [401, 613, 3001];
/// In positions, for rounding and for the pairs that were swapped.
const NEAR: f64 = 5.0;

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
        // A search for the least or the greatest key may come first, and looks like a pivot at an end.
        let is_inside = |pivot: usize| (NEAR..length - NEAR).contains(&(pivot as f64));
        let mut top_passes = passes.iter().filter(|pass| 3 * pass.length >= ranks.len());
        let Some(top) = top_passes.clone().take(3).find(|pass| is_inside(pass.pivot)).or(top_passes.next()) else {
            return Ok(PivotRule::ByPosition);
        };
        let (pivot, fraction) = (top.pivot as f64, top.pivot as f64 / length);
        // A median of three gives the middle at first, and anything once a partition has moved the keys.
        let is_usual = !is_inside(top.pivot) || (pivot - length / 2.0).abs() <= NEAR;
        let lower = passes.iter().find(|pass| pass.pivot < top.pivot && 3 * pass.length >= top.pivot);
        let comes_again = lower.is_some_and(|pass| (pass.pivot as f64 - fraction * pivot).abs() <= NEAR);
        let is_as_before = (*first_fraction.get_or_insert(fraction) - fraction).abs() <= 2.0 * NEAR / SIZES[0] as f64;
        if !is_as_before || !is_usual && (!comes_again || probe.build.names_a_generator) {
            return Ok(PivotRule::AtRandom);
        }
    }
    Ok(PivotRule::ByPosition)
}
