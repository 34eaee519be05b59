//! Reading and printing a certificate is rationed by its length, as checking it is.

use crate::algebra::meter;
use crate::check::Verified;
use crate::error::{Error, Result};

const FREE_UNITS: u64 = 400_000_000;
const UNITS_PER_BYTE: u64 = 50_000;
/// A gcd takes time like the square of the digits, so a long certificate earns in that way too.
const UNITS_PER_SQUARE_BYTE: u64 = 2;
/// Nearly every result needs less than this, and then its certificate need not be measured.
const FIRST_TRY: u64 = 40_000_000;

/// The result of some work on a certificate, unless it is out of proportion to its length.
pub fn rationed<T>(verified: &Verified, work: impl Fn() -> Result<T>) -> Result<T> {
    let earned = || {
        let bytes = verified.certificate().size();
        FREE_UNITS
            .saturating_add(bytes.saturating_mul(UNITS_PER_BYTE + UNITS_PER_SQUARE_BYTE * bytes))
    };
    meter::within(FIRST_TRY, &work).or_else(|| meter::within(earned(), &work)).unwrap_or_else(
        || {
            Err(Error::TooLarge(
            "the certificate is valid, but expanding its formulas takes more arithmetic than its \
             length allows".into(),
        ))
        },
    )
}
