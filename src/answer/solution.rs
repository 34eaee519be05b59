//! The answer to one problem.

use crate::algebra::{Function, Int};
use crate::check::Verified;
use crate::pairs::{Letter, Step, Word};
use crate::search::{self, Rule};
use crate::theorem::{Status, Theorem};
use num_rational::BigRational;

/// The best pair for a problem, with a certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) theorem: Theorem,
    pub(crate) nodes: u64,
    pub(crate) stop: Option<String>,
    pub(crate) steps: Option<Vec<GrahamStep>>,
}

fn number(value: Option<&Function>) -> Option<BigRational> {
    value?.constant().map(BigRational::from)
}

impl Solution {
    /// How much is proved.
    pub fn status(&self) -> Status {
        self.theorem.first().status()
    }

    /// Whether the search met its timeout, or a limit of its own, short of the accuracy asked for.
    /// What it returns is proved all the same.
    pub fn stopped_early(&self) -> bool {
        self.stopped().is_some()
    }

    /// Why it stopped early, if it did.
    pub fn stopped(&self) -> Option<&str> {
        self.stop
            .as_deref()
            .filter(|_| !matches!(self.status(), Status::Optimal | Status::Infeasible))
    }

    /// The value at the witness.
    pub fn value(&self) -> Option<BigRational> {
        number(self.theorem.first().function())
    }

    /// A proved lower bound for the optimum.
    pub fn lower(&self) -> Option<BigRational> {
        number(self.theorem.bounds()[0])
    }

    /// A proved upper bound for the optimum.
    pub fn upper(&self) -> Option<BigRational> {
        number(self.theorem.bounds()[1])
    }

    /// The witness (k, l).
    pub fn pair(&self) -> Option<(BigRational, BigRational)> {
        let [k, l] = self.theorem.first().coordinates.as_ref()?;
        number(Some(k)).zip(number(Some(l)))
    }

    /// The witness as a word or a convex combination of words.
    pub fn word(&self) -> Option<String> {
        self.theorem.first().word()
    }

    /// The words whose seeds were tried; over the hull, at least those in the proof.
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The steps of Graham's method, if that was used.
    pub fn steps(&self) -> Option<&[GrahamStep]> {
        self.steps.as_deref()
    }

    /// At how many of them no rule decided, so that both branches were followed.
    pub(crate) fn branched(&self) -> Option<usize> {
        Some(self.steps()?.iter().filter(|step| step.letters.len() > 1).count())
    }

    /// The solution as a report that shows each of those steps.
    pub fn explained(&self) -> Explanation<'_> {
        Explanation(self)
    }

    /// Reasons to doubt that the problem is the theorem that its author meant.
    pub fn warnings(&self) -> Vec<String> {
        self.theorem.warnings()
    }

    /// All that is proved.
    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }

    /// The certificate.
    pub fn verified(&self) -> &Verified {
        self.theorem.verified()
    }
}

/// A solution with the steps of Graham's method.
#[derive(Clone, Copy, Debug)]
pub struct Explanation<'a>(pub(crate) &'a Solution);

/// One step of Graham's method.
#[derive(Clone, Debug)]
pub struct GrahamStep {
    pub(crate) depth: usize,
    pub(crate) word: String,
    pub(crate) uvw: [Int; 3],
    pub(crate) letters: Vec<String>,
    rule: String,
}

impl GrahamStep {
    pub(crate) fn new(step: &search::GrahamStep) -> GrahamStep {
        let sign = if step.chosen == [Step::A] { ">=" } else { "<=" };
        let rule = match step.rule {
            Rule::Sign => format!("w(k+l)+v-u {sign} 0 for all pairs"),
            Rule::Wider(ahead) => {
                format!(
                    "wider rule: w(k+l)+v-u {sign} 0 where the other branch is best, {ahead} ahead"
                )
            }
            Rule::Both => "no rule decides".into(),
        };
        GrahamStep {
            depth: step.steps.len(),
            word: Word::of_steps(&step.steps).text(""),
            uvw: step.uvw.clone(),
            letters: step.chosen.iter().map(|own| Letter::spell(own.letters())).collect(),
            rule,
        }
    }

    /// The word so far.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// Graham's u, v and w for the objective under that word.
    pub fn uvw(&self) -> [BigRational; 3] {
        self.uvw.each_ref().map(|n| BigRational::from_integer(n.big().into_owned()))
    }

    /// What comes next: `A`, `BA`, or both if no rule decides.
    pub fn letters(&self) -> &[String] {
        &self.letters
    }

    /// Why.
    pub fn rule(&self) -> &str {
        &self.rule
    }
}
