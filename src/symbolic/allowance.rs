//! Reading and printing a certificate is rationed by its length, as checking it is.

use crate::algebra::meter;
use crate::check::Verified;
use crate::error::{Error, Result};

const FREE_UNITS: u64 = 400_000_000;
const UNITS_PER_BYTE: u64 = 60_000;
/// Nearly every result needs less than this, and then its certificate need not be measured.
const FIRST_TRY: u64 = 40_000_000;

/// The result of some work on a certificate, unless it is out of proportion to its length.
pub fn rationed<T>(verified: &Verified, work: impl Fn() -> Result<T>) -> Result<T> {
    let earned = || FREE_UNITS.saturating_add(verified.certificate().size().saturating_mul(UNITS_PER_BYTE));
    meter::within(FIRST_TRY, &work).or_else(|| meter::within(earned(), &work)).unwrap_or_else(|| {
        Err(Error::TooLarge(
            "the certificate is valid, but expanding its formulas takes more arithmetic than its length allows".into(),
        ))
    })
}
