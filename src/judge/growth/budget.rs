//! What measuring may cost. Every budget is in instructions, or their worth in another meter, so load cannot move a
//! verdict. The counter runs about 1,000 million instructions a second.

/// A size is added as a matter of course while its call should cost no more. Six families then take a second.
pub const USUAL_CALL: f64 = 40e6;
/// The same, on the family whose exponent is reported.
pub const LEADING_CALL: f64 = 250e6;
/// Before `too-slow`, to see past a cut-off.
pub const CONFIRMING_CALL: f64 = 700e6;
/// On a close call. It is enough for Strassen's method in Python at n = 128, the first size past a cut-off of 64.
pub const COSTLIEST_CALL: f64 = 1.8e9;
/// Where the test has too few sizes for any verdict. Karatsuba's method on Java's big integers needs it at n = 256.
pub const FIRST_SIZES_CALL: f64 = 3e9;
/// The costliest call that is planned, with room for a prediction that is off.
pub const STOP_A_CALL: f64 = 4e9;
/// The costliest call, all the sizes below it, and some repeats.
pub const STOP_A_FAMILY: f64 = 6e9;
/// A family that can no longer change the verdict gets this much to steady its exponent.
pub const AFTER_THE_VERDICT: f64 = 10.0 * USUAL_CALL;
/// Students pick larger cut-offs than they are allowed. Up to this many times larger, any size that is not too costly
/// for a close call is measured before `too-slow`.
pub const CUTOFF_LATITUDE: u64 = 64;
