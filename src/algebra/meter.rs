//! A limit on the work that a stranger's certificate can cause once it is verified.
//!
//! Long numbers and polynomials charge this thread's meter as they are made. When it has run out,
//! whatever can fail does, every open-ended loop ends, and the three dearest steps (a gcd, a
//! product of polynomials, the digits of a number) are skipped. What is computed from then on is
//! worthless, and `within` throws it away. A unit is about one operation on a machine word.

use std::cell::Cell;

thread_local! {
    /// Outside `within` there is so much that it never runs out.
    static LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Pays for a step, and says whether it could be afforded.
#[inline]
pub fn charge(units: u64) -> bool {
    let left = LEFT.get().saturating_sub(units);
    LEFT.set(left);
    left > 0
}

pub fn has_run_out() -> bool {
    LEFT.get() == 0
}

/// The result of the work, unless it takes more than `units`. They are its own, and are not taken
/// from any outer allowance.
pub fn within<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            LEFT.set(self.0);
        }
    }
    let _outer = Restore(LEFT.replace(units));
    let result = work();
    (!has_run_out()).then_some(result)
}

/// The same, but what the work takes is paid from the outer allowance too.
pub fn share<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outcome = within(units, || (work(), LEFT.get()));
    charge(units - outcome.as_ref().map_or(0, |(_, left)| *left));
    outcome.map(|(result, _)| result)
}

#[cfg(test)]
mod tests {
    use super::super::Int;
    use super::*;

    #[test]
    fn work_past_its_allowance_has_no_result() {
        let long = Int::from(3).pow(20_000);
        assert_eq!(within(1000, || long.gcd(&long)), None);
        assert_eq!(within(1 << 40, || long.gcd(&long)), Some(long.clone()));
        assert!(!has_run_out());
    }
}
