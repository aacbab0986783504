//! Every threshold of the test, with its origin. `judge/tests/calibration.rs` measures the error rates that they give.
//!
//! The *gap* is how much steeper the rival is than the bound, on a log-log plot of the measured sizes.

use std::ops::Range;

/// Two sizes give a slope, and the third shows whether it lasts.
pub const FEWEST_SIZES: usize = 3;

/// Standard errors of evidence. Failing a correct submission is the worse fault, so it takes more.
pub const TO_FAIL: f64 = 3.0;
pub const TO_PASS: f64 = 2.0;

/// When no more can be measured, the test settles for one standard error.
pub fn errors_to_pass(is_final: bool) -> f64 {
    if is_final { 1.0 } else { TO_PASS }
}

// A higher power of n.

/// The excess slope allowed is half the gap, the midpoint between the two hypotheses, but never more than this:
/// half the gap between n^1.585 and n^2.
pub const WIDEST_TOLERANCE: f64 = 0.2;
/// A last step that is steeper than the one before, and above this share of the tolerance, may be an excess starting.
pub const BENDING_UP: f64 = 0.25;
/// With an error below this share of the tolerance, `TO_PASS` and `TO_FAIL` errors fit inside it, and repeats add nothing.
pub const PRECISE: f64 = 1.0 / (TO_PASS + TO_FAIL);
/// No cut-off or lower-order term makes a cost this much steeper than its bound.
pub const EXPLOSIVE_EXCESS: f64 = 2.0;
/// Where a cost is too high to reach three judged sizes, this much is enough. A cubic cost is 1.7 above n log n, and
/// the naive method under a cut-off is at most 1 above any bound.
pub const HOPELESS_EXCESS: f64 = 1.35;
/// A change of slope this large, from one doubling to the next, is the edge of a stair. Padding to a power of three
/// swings the slope of a linear cost between 0 and 1.58, and this is half of that.
pub const STAIR: f64 = 0.8;
/// A rise of cost / bound that no padding explains: padding a cubic cost to a power of three multiplies it by 27.
pub const LEAP: f64 = 30.0;

// The next whole power, under a large lower-order term.

/// The naive method turns its inner loop at least this share of n^(d+1) times, as an insertion sort does on average.
pub const FAINTEST_LOOP: f64 = 0.25;
/// A real term has the same coefficient at two sizes in a row, within this factor. A single step's changes sign.
pub const SAME_COEFFICIENT: f64 = 2.0;
/// The slope of a n + c n² changes by about 0.17 at each doubling near 1.585, so it cannot stay there for this many.
pub const STEADY_DOUBLINGS: usize = 3;
/// Closer to the bound than this, the next power cannot be fitted apart from it.
pub const CLOSEST_POWER: f64 = 0.15;

// An extra logarithm, by its share of the gap. In the examples, median of medians nears its limit from below at up to
// 0.3, and sorting and then indexing is at 0.7 or more.

/// It is judged over this many doublings.
pub const LOG_WINDOW: usize = 6;
/// The midpoint between those two, and a little more to fail.
pub const LOG_PASSES_BELOW: f64 = 0.5;
pub const LOG_FAILS_ABOVE: f64 = 0.55;
/// The interval must also stay clear of the other kind, by about a quarter of the distance between the two.
pub const LOG_PASSES_SURELY_BELOW: f64 = 0.62;
pub const LOG_FAILS_SURELY_ABOVE: f64 = 0.42;
/// Each half of the window must rise by more than median of medians does, which a single step cannot.
pub const HALF_RISES: f64 = 0.4;
/// With a smaller error, the intervals above fit between their thresholds, and repeats add nothing.
pub const LOG_PRECISE: f64 = 1.0 / 16.0;
/// Less is not looked into. Allocation can make a linear term forty times a logarithm's, which gives about 0.2.
pub const FAINTEST_LOG: f64 = 0.08;
/// A faint logarithm adds the same to cost / bound at each doubling. Allocators move that gain within this range.
pub const STEADY_GAINS: Range<f64> = 0.7..1.4;
/// The later gains keep this share of the earlier ones. Those of median of medians shrink to about half.
pub const LASTING_GAIN: f64 = 0.85;
/// Gains are compared only when each point's error is below this share of one.
pub const STEADY_ERROR: f64 = 0.25;

// The next power of log n, under a bound that is itself one. From n = 64 to 2^60, the cost that a doubling adds is
// the same in the first third and the last under log n, and 3.4 times as much under log^2 n.

/// log n must grow this many times over the sizes. Then log^2 n at least doubles its gain.
pub const WIDE_LOG_RANGE: f64 = 3.0;
/// The geometric midpoint between a level gain and a doubled one, and halfway from there to a doubled one.
pub const LOG_GAIN_PASSES: f64 = 1.4;
pub const LOG_GAIN_FAILS: f64 = 1.7;
/// Each third must gain this much more than the one before, which a single step cannot.
pub const LOG_GAIN_STEP: f64 = 1.1;

// Times, whose slopes caches bend by about 0.2.

/// Only a slope this far above the bound's fails, and only one this far below passes.
pub const TIMED_GAP: f64 = 0.5;
pub const TIMED_LEAD: f64 = 0.25;
