//! The integer types that submissions declare.

/// Limits as small as a digit's fit every type, and are never scaled.
const SMALLEST_SCALED: i64 = 16;

/// An integer type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Width {
    pub bits: u32,
    pub signed: bool,
}

impl Width {
    pub const FULL: Width = Width { bits: 64, signed: true };

    pub fn holds(self, number: i64) -> bool {
        let span = 1i128 << self.bits.min(64);
        let range = if self.signed { -span / 2..span / 2 } else { 0..span };
        range.contains(&number.into())
    }

    /// The width to scale keys by, where only three of them are ever added up in this one.
    pub fn for_short_sums(self) -> Width {
        Width { bits: (2 * self.bits).saturating_sub(3).min(64), ..self }
    }

    /// A limit keeps its share of the bits, so sums and products that fit in 64 still fit.
    pub fn scale(self, limit: i64) -> i64 {
        if self.bits >= 63 || limit.abs() <= SMALLEST_SCALED {
            return limit;
        }
        let share = f64::from(self.bits.saturating_sub(2)) / 63.0;
        limit.signum() * (limit.abs() as f64).powf(share) as i64
    }
}
