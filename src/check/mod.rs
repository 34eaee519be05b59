//! The checker. It replays a certificate with its own arithmetic, and uses nothing of ours but
//! the certificate format and two data files: the published pairs and the built-in problems.

mod budget;
mod cell;
mod claim;
mod exclusion;
mod hull;
mod instance;
mod integers;
mod limit;
mod number;
mod process;
mod reading;
mod rejection;
mod scope;
mod seeds;
mod statement;
mod sturm;
mod sum;
pub mod text;
mod tree;
mod witness;

pub use rejection::{Reason, Rejection};

use crate::certificate::{Certificate, Claim, Formula, Part, PartProof};
use budget::Budget;
use rejection::{Locate, require};
use std::sync::Arc;

/// A certificate that the checker accepted. There is no other way to make one.
#[derive(Clone, Debug)]
pub struct Verified(Arc<Certificate>);

impl Verified {
    pub(crate) fn certificate(&self) -> &Certificate {
        &self.0
    }

    /// The certificate as JSON.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// What was proved, in plain text.
    pub fn statement(&self) -> String {
        statement::statement(&self.0)
    }

    /// What the statement takes on trust.
    pub fn assumptions(&self) -> Vec<String> {
        statement::assumptions(&self.0)
    }
}

/// Checks certificates, and does not replay a cell or an edge that it has already accepted.
#[derive(Default)]
pub struct Checker {
    permitted: Vec<[Formula; 2]>,
    known: Option<hull::Known>,
}

impl Checker {
    /// A checker that accepts these unpublished pairs as assumptions.
    pub fn permitting(permitted: Vec<[Formula; 2]>) -> Checker {
        Checker { permitted, known: None }
    }

    pub fn check(&mut self, certificate: Certificate) -> Result<Verified, Rejection> {
        let certificate = Arc::new(certificate);
        let Certificate { claim, assumptions, proof, .. } = &*certificate;
        let budget = Budget::of(&certificate);
        claim::check_problem(claim).at("the problem")?;
        let mut seeds = seeds::Seeds::new(assumptions, &self.permitted, &budget).at("the assumptions")?;
        let powers = process::Powers::new(&proof.jordan, &budget).at("the Jordan forms")?;
        for (index, mix) in proof.derived.iter().enumerate() {
            witness::derive(mix, &mut seeds, &powers, &budget).at(format_args!("derived pair {}", index + 1))?;
        }
        let hull = hull::Hull::new(&mut self.known, assumptions, proof, &budget)?;
        let scopes = claim::scopes(claim, &budget).at("the range")?;
        require(claim.parts.len() == proof.parts.len(), || Reason::Mismatch("each part needs one proof"))
            .at("the proof")?;
        for (index, ((part, proof), scope)) in claim.parts.iter().zip(&proof.parts).zip(&scopes).enumerate() {
            let pairs = witness::Pairs { scope, seeds: &seeds, powers: &powers };
            check_part(claim, part, proof, &pairs, &hull)
                .map_err(|rejection| rejection.in_part(index, claim.parts.len()))?;
        }
        Ok(Verified(Arc::clone(&certificate)))
    }
}

fn check_part(
    claim: &Claim,
    part: &Part,
    proof: &PartProof,
    pairs: &witness::Pairs,
    hull: &hull::Hull,
) -> Result<(), Rejection> {
    // After this, whatever the part claims has its proof.
    claim::check_shape(claim, part, proof).at("the claim")?;
    let instance = instance::Instance::new(claim, pairs.scope).at("the parameters")?;
    if let (Some(value), Some(witness)) = (&part.value, &proof.witness) {
        witness::check(claim.over, part, value, witness, &instance, pairs).at("the witness")?;
    }
    if let (Some(value), Some(limit)) = (&part.limit, &proof.limit) {
        limit::check(value, limit, &instance, pairs).at("the limit")?;
    }
    exclusion::check(claim.over, part, proof, &instance, hull, pairs.scope)
}
