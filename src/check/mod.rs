//! The checker. It replays a certificate with its own arithmetic, and uses nothing of ours but
//! the certificate format and two data files: the published pairs and the built-in problems.

mod budget;
mod cell;
mod claim;
mod exclusion;
mod instance;
mod limit;
mod process;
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

use crate::certificate::{Certificate, Formula};
use budget::Budget;
use rejection::{Locate, require};

/// A certificate that the checker accepted. There is no other way to make one.
#[derive(Clone, Debug)]
pub struct Verified(Certificate);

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
    known: Option<cell::Known>,
}

impl Checker {
    /// A checker that accepts these unpublished pairs as assumptions.
    pub fn permitting(permitted: Vec<[Formula; 2]>) -> Checker {
        Checker { permitted, known: None }
    }

    pub fn check(&mut self, certificate: Certificate) -> Result<Verified, Rejection> {
        let Certificate { claim, assumptions, proof, .. } = &certificate;
        let budget = Budget::default();
        claim::check_problem(claim).at("the problem")?;
        let mut seeds = seeds::Seeds::new(assumptions, &self.permitted, &budget).at("the assumptions")?;
        let powers = process::Powers::new(&proof.jordan, &budget).at("the Jordan forms")?;
        for (index, mix) in proof.derived.iter().enumerate() {
            witness::derive(mix, &mut seeds, &powers, &budget).at(format_args!("derived pair {}", index + 1))?;
        }
        let hull = cell::Hull::new(&mut self.known, assumptions, proof, &budget)?;
        let scopes = claim::scopes(claim, &budget).at("the range")?;
        require(claim.parts.len() == proof.parts.len(), || Reason::Mismatch("each part needs one proof"))
            .at("the proof")?;
        for (index, ((part, proof), scope)) in claim.parts.iter().zip(&proof.parts).zip(&scopes).enumerate() {
            let replay = || {
                claim::check_shape(claim, part, proof).at("the claim")?;
                let instance = instance::Instance::new(claim, scope).at("the parameters")?;
                let pairs = witness::Pairs { scope, seeds: &seeds, powers: &powers };
                witness::check(claim, part, proof, &instance, &pairs).at("the witness")?;
                limit::check(claim, part, proof, &instance, &pairs).at("the limit")?;
                exclusion::check(claim, part, proof, &instance, &hull, scope)
            };
            replay().map_err(|rejection| rejection.in_part(index, claim.parts.len()))?;
        }
        Ok(Verified(certificate))
    }
}
