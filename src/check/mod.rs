//! The checker. It replays a certificate with its own arithmetic, and uses nothing of ours but
//! the certificate format and three data files: the published pairs, the bounds on β, and the
//! built-in problems.

// Arithmetic.
mod bernstein;
mod budget;
mod integers;
mod number;
mod polynomial;
mod reading;
mod scope;
mod sturm;
mod sum;

// The claim.
mod caution;
mod claim;
mod cover;
mod instance;
mod problem;
mod tail;
pub mod text;
pub mod typed;

// Its proof.
mod beta;
mod cell;
mod exclusion;
mod family;
mod general;
mod hull;
mod limit;
mod process;
mod relaxation;
mod seeds;
mod tree;
mod usage;
mod witness;

// The verdict.
mod rejection;
mod statement;

pub use rejection::{Reason, Rejection};

use crate::certificate::{
    BetaBasis, BetaStep, Certificate, Formula, MOST_USES, Part, PartProof, Problem, Segment,
    revisions,
};
use budget::Budget;
use caution::{Caution, Cautions};
use rejection::{Locate, at_most, require};
use std::sync::Arc;

/// A certificate that the checker accepted. There is no other way to make one.
#[derive(Clone, Debug)]
pub struct Verified {
    certificate: Arc<Certificate>,
    cautions: Cautions,
    /// The bounds that it uses.
    used: Vec<Verified>,
}

impl Verified {
    pub(crate) fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    pub(crate) fn used(&self) -> &[Verified] {
        &self.used
    }

    /// The certificate as JSON, in the newest version of the format.
    pub fn to_json(&self) -> String {
        self.certificate.to_json()
    }

    /// What was proved, in plain text.
    pub fn statement(&self) -> String {
        let uses = self.certificate.claim.problem.uses.iter().zip(&self.used);
        let inner = uses.map(|(own, inner)| {
            format!("\n{} is the value proved for this. {}", own.name, inner.statement())
        });
        statement::statement(&self.certificate) + &inner.collect::<String>()
    }

    /// What the statement takes on trust.
    pub fn assumptions(&self) -> Vec<String> {
        let mut all = statement::assumptions(&self.certificate, self.estimate().is_some());
        for line in self.used.iter().flat_map(Verified::assumptions) {
            if !all.contains(&line) {
                all.push(line);
            }
        }
        all
    }

    /// Why the problem's estimate does not follow from the value: it is withdrawn, or the value
    /// passes a known limit. The arithmetic is right all the same.
    pub fn warnings(&self) -> Vec<String> {
        self.cautions.0.iter().map(ToString::to_string).collect()
    }

    /// The problem's estimate, unless there is a warning against it.
    pub(crate) fn estimate(&self) -> Option<&str> {
        self.certificate.claim.problem.estimate.as_deref().filter(|_| self.cautions.0.is_empty())
    }

    /// What the problem says of its results, such as where better ones are known.
    /// For a built-in problem this is the note of its newest revision.
    pub fn note(&self) -> Option<&str> {
        let problem = &*self.certificate.claim.problem;
        let newest = problem.name.as_ref().and_then(|name| revisions(name).last());
        newest.map_or(problem, |revision| &revision.problem).note.as_deref()
    }

    /// What a conditional result rests on: the problem's hypotheses, and what is unpublished.
    pub fn conditions(&self) -> Vec<String> {
        let Certificate { claim, assumptions, .. } = &*self.certificate;
        let pairs =
            assumptions.assumed.iter().map(|[k, l]| format!("({k},{l}) being an exponent pair"));
        let bounds = assumptions.assumed_bounds().iter().map(bound_condition);
        claim.problem.assumes.iter().cloned().chain(pairs).chain(bounds).collect()
    }
}

/// An unpublished bound on β, as a condition of a result.
pub fn bound_condition(bound: &Segment) -> String {
    format!("beta(alpha) <= {}", beta::written(bound))
}

/// What is unpublished, and may be assumed all the same.
#[derive(Clone, Debug, Default)]
pub struct Permitted {
    pub pairs: Vec<[Formula; 2]>,
    /// Bounds on β.
    pub bounds: Vec<Segment>,
}

/// Checks steps about β that are in no certificate. Returns what they assume.
pub fn check_steps(
    basis: &BetaBasis,
    steps: &[BetaStep],
    permitted: &Permitted,
) -> Result<Vec<String>, Rejection> {
    beta::check(Some(basis), steps, &permitted.bounds, &Budget::earned_by(100 * steps.len()))?;
    Ok(statement::beta_assumptions(basis, steps))
}

/// Checks certificates, and does not replay a problem, a cell or an edge that it has accepted.
#[derive(Default)]
pub struct Checker {
    permitted: Permitted,
    problem: Option<Arc<Problem>>,
    known: Option<hull::Known>,
}

impl Checker {
    pub fn permitting(permitted: Permitted) -> Checker {
        Checker { permitted, ..Checker::default() }
    }

    pub fn check(&mut self, certificate: Certificate) -> Result<Verified, Rejection> {
        let certificate = Arc::new(certificate);
        at_most(usage::count(&certificate), MOST_USES, "the number of bounds that are used")
            .at("the proof")?;
        self.replay(&certificate, &Budget::of(&certificate))
    }

    fn replay_uses(
        &mut self,
        outer: &Certificate,
        budget: &Budget,
    ) -> Result<Vec<Verified>, Rejection> {
        let uses = &outer.claim.problem.uses;
        require(uses.len() == outer.proof.used.len(), || {
            Reason::Mismatch("each bound that is used needs one certificate")
        })
        .at("the proof")?;
        let mut all = Vec::new();
        for (own, inner) in uses.iter().zip(&outer.proof.used) {
            let is_current = (&inner.format, inner.version) == (&outer.format, outer.version);
            require(is_current, || {
                Reason::Mismatch("an inner certificate has the format of the outer")
            })
            .at("the proof")?;
            all.push(self.replay(inner, budget).map_err(|rejection| rejection.in_use(&own.name))?);
            usage::check(own, inner, outer, &scope::Scope::constant(budget))
                .at("the bounds that are used")?;
        }
        Ok(all)
    }

    /// The certificates inside it are paid for from the same budget.
    fn replay(
        &mut self,
        certificate: &Arc<Certificate>,
        budget: &Budget,
    ) -> Result<Verified, Rejection> {
        let Certificate { claim, assumptions, proof, .. } = &**certificate;
        if self.problem.as_ref() != Some(&claim.problem) {
            problem::check(&claim.problem, budget).at("the problem")?;
            self.problem = Some(Arc::clone(&claim.problem));
        }
        claim::check_names(claim).at("the problem")?;
        let used = self.replay_uses(certificate, budget)?;
        let Permitted { pairs, bounds } = &self.permitted;
        let from_beta = beta::check(assumptions.beta.as_ref(), &proof.beta, bounds, budget)?;
        let mut seeds =
            seeds::Seeds::new(assumptions, pairs, from_beta, budget).at("the assumptions")?;
        let powers = process::Powers::new(&proof.jordan, budget).at("the Jordan forms")?;
        for (index, mix) in proof.derived.iter().enumerate() {
            witness::derive(mix, &mut seeds, &powers, budget)
                .at(format_args!("derived pair {}", index + 1))?;
        }
        let hull = hull::Hull::new(&mut self.known, assumptions, proof, budget)?;
        let scopes = claim::scopes(claim, budget).at("the range")?;
        require(claim.parts.len() == proof.parts.len(), || {
            Reason::Mismatch("each part needs one proof")
        })
        .at("the proof")?;
        let excludes = proof.parts.iter().any(|part| !part.exclusions.is_empty());
        require(proof.relaxations.is_empty() || (excludes && claim.problem.is_general()), || {
            Reason::Mismatch("relaxations go with a bound for a general problem")
        })
        .at("the proof")?;
        let mut cautions = Cautions::of(&claim.problem);
        let doubtful =
            claim.problem.uses.iter().zip(&used).filter(|(_, own)| !own.cautions.0.is_empty());
        cautions.0.extend(doubtful.map(|(own, _)| Caution::Inner(own.name.clone())));
        for (index, ((part, proof), scope)) in
            claim.parts.iter().zip(&proof.parts).zip(&scopes).enumerate()
        {
            let pairs = witness::Pairs { scope, seeds: &seeds, powers: &powers };
            check_part(certificate, part, proof, &pairs, &hull, &mut cautions)
                .map_err(|rejection| rejection.in_part(index, claim.parts.len()))?;
        }
        Ok(Verified { certificate: Arc::clone(certificate), cautions, used })
    }
}

/// The linear-fractional cases on which a general problem's bounds are proved.
fn relaxed<'a>(
    certificate: &'a Certificate,
    instance: &instance::Instance,
    scope: &scope::Scope,
) -> Result<Vec<instance::Case<'a>>, Rejection> {
    let problem = &certificate.claim.problem;
    let relaxations = &certificate.proof.relaxations;
    require(relaxations.len() == problem.cases.len(), || {
        Reason::Mismatch("each case needs one relaxation")
    })
    .at("the proof")?;
    let cases = relaxations.iter().zip(&problem.cases).zip(1..);
    cases
        .map(|((own, stated), number)| {
            relaxation::check(own, stated, problem, instance, scope)
                .at(format_args!("the relaxation of case {number}"))
        })
        .collect()
}

fn check_part(
    certificate: &Certificate,
    part: &Part,
    proof: &PartProof,
    pairs: &witness::Pairs,
    hull: &hull::Hull,
    cautions: &mut Cautions,
) -> Result<(), Rejection> {
    let claim = &certificate.claim;
    // After this, whatever the part claims has its proof.
    claim::check_shape(claim, part, proof).at("the claim")?;
    let instance = instance::Instance::new(claim, pairs.scope).at("the parameters")?;
    if let (Some(stated), Some(witness)) = (&part.value, &proof.witness) {
        let value =
            witness::check(claim, part, stated, witness, &instance, pairs).at("the witness")?;
        cautions.compare(&value, &claim.problem, &instance, pairs.scope).at("the known limits")?;
    }
    if let (Some(stated), Some(limit)) = (&part.limit, &proof.limit) {
        let (value, scope) = limit::check(stated, limit, &instance, pairs).at("the limit")?;
        cautions.compare(&value, &claim.problem, &instance, &scope).at("the known limits")?;
    }
    let later = claim::later_scope(part, pairs.scope).at("the claim")?;
    let scope = later.as_ref().unwrap_or(pairs.scope);
    if claim.problem.is_general() && !proof.exclusions.is_empty() {
        let cases = relaxed(certificate, &instance, scope)?;
        return exclusion::check(claim.over, part, proof, (&instance, &cases), hull, scope);
    }
    exclusion::check(claim.over, part, proof, (&instance, &instance.cases), hull, scope)
}
