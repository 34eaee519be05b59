//! Where the variable runs, and which signs hold all along it. A theorem leaves a hypothesis
//! unsaid, or calls a step plain, only where this shows that it holds.

use crate::algebra::{Function, Rational, Sign, Univariate, meter};
use crate::symbolic::Obligation;
use crate::symbolic::integers::Tracked;

/// The work that is spent on one sign. A harder one counts as unknown.
const EFFORT: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub enum Domain {
    /// There is no variable.
    Numbers,
    Integers {
        from: i64,
        to: Option<i64>,
    },
    /// With both ends. One that is absent is infinite.
    Reals {
        from: Option<Rational>,
        to: Option<Rational>,
    },
}

/// The sign that a polynomial has on the whole interval, or 0 if it vanishes there.
fn steady_sign(p: &Univariate, from: &Option<Rational>, to: &Option<Rational>) -> i8 {
    // By Cauchy's bound no root is as far out as this.
    let lead = p.coefficient(p.degree());
    let sizes = p.coefficients().iter().filter_map(|c| c.divide(&lead));
    let ends = from.iter().chain(to).cloned();
    let far = sizes.chain(ends).fold(Rational::ONE, |far, size| far + size.abs());
    let from = from.clone().unwrap_or(-&far);
    let to = to.clone().unwrap_or(far);
    if p.degree() > 0 && p.root_counter()(&from, &to) > 0 { 0 } else { p.sign_at(&from) }
}

impl Domain {
    /// Whether the obligation is shown to hold throughout.
    pub fn proves(&self, obligation: &Obligation) -> bool {
        let slack = &obligation.slack;
        if slack.constant().is_some() {
            return obligation.holds(&Function::eventual_sign);
        }
        let proves = || match self {
            Domain::Numbers => false,
            Domain::Integers { from, to } => {
                matches!(
                    Tracked::new(obligation, *to).and_then(|own| own.first_failure(*from, *to)),
                    Ok(None)
                )
            }
            Domain::Reals { from, to } => slack.univariate().is_some_and(|(num, den)| {
                steady_sign(&num, from, to) * steady_sign(&den, from, to) > 0
            }),
        };
        meter::share(EFFORT, proves).unwrap_or(false)
    }

    /// The sign of `f`, if it is shown to have one throughout.
    pub fn sign(&self, f: &Function) -> Option<Sign> {
        let candidates = [(Sign::Positive, f.clone()), (Sign::Negative, -f)];
        let mut proved = candidates
            .into_iter()
            .filter(|(_, own)| self.proves(&Obligation::positive(own.clone(), "")));
        proved.next().map(|(sign, _)| sign)
    }
}
