use std::fmt;

/// Shows a coordinate to nine decimals at most, without an exponent, which some cutters cannot read.
#[derive(Clone, Copy)]
pub(crate) struct Decimal(pub f64);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The sum clears -0.
        write!(f, "{}", (self.0 * 1e9).round() / 1e9 + 0.0)
    }
}
