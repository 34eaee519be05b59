//! The steps about β, with their numbers read.

use crate::algebra::Rational;
use crate::beta::Segment;
use crate::certificate::{self, BetaRule};
use crate::error::Result;
use crate::pairs::Seed;
use crate::theorem::whole::Theorem;

/// A part of a cover, and the step that is used on it.
pub struct CoverPart {
    pub from: Rational,
    pub to: Rational,
    pub step: usize,
}

pub struct Step<'a> {
    pub claim: Segment,
    pub rule: &'a BetaRule,
    /// Only a cover has any.
    pub parts: Vec<CoverPart>,
}

impl Step<'_> {
    pub fn pair(&self) -> Option<[Rational; 2]> {
        self.claim.is_pair().then(|| self.claim.line.pair())
    }
}

impl Theorem {
    fn segment(&self, [from, to, constant, slope]: &certificate::Segment) -> Result<Segment> {
        let [from, to, constant, slope] =
            [from, to, constant, slope].map(|own| self.decoder.number(own));
        Ok(Segment::of_numbers([from?, to?, constant?, slope?]))
    }

    pub(crate) fn assumed_bounds(&self) -> Result<Vec<Segment>> {
        self.certificate()
            .assumptions
            .assumed_bounds()
            .iter()
            .map(|own| self.segment(own))
            .collect()
    }

    pub(crate) fn beta_steps(&self) -> Result<Vec<Step<'_>>> {
        let mut steps = Vec::new();
        for step in &self.certificate().proof.beta {
            let claim = self.segment(&step.claim)?;
            let mut parts: Vec<CoverPart> = Vec::new();
            if let BetaRule::Cover(premises) = &step.rule {
                for (step, to) in premises {
                    let from = parts.last().map_or(&claim.from, |last| &last.to).clone();
                    parts.push(CoverPart { from, to: self.decoder.number(to)?, step: *step });
                }
            }
            steps.push(Step { claim, rule: &step.rule, parts });
        }
        Ok(steps)
    }

    /// The seeds that are derived from bounds on β, and are not cited.
    pub(crate) fn seeds_from_beta(&self) -> Result<Vec<&Seed>> {
        let pairs: Vec<[Rational; 2]> = self.beta_steps()?.iter().filter_map(Step::pair).collect();
        let is_derived = |seed: &&Seed| {
            !pairs.is_empty()
                && !self.cites(seed)
                && seed.numbers().is_some_and(|own| pairs.contains(&own))
        };
        Ok(self.seeds().into_iter().filter(is_derived).collect())
    }
}
