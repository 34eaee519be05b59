//! Reasons why an estimate must not be printed, though the arithmetic behind it is right.

use super::instance::Instance;
use super::reading::Names;
use super::rejection::{Checked, quote};
use super::scope::{Ratio, Scope};
use crate::certificate::{Formula, Problem, Relation, revisions};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Caution {
    #[error("the estimate is withdrawn: {0}")]
    Withdrawn(&'static str),
    #[error(
        "no estimate is given, since the value goes below {}, which the problem says it never \
         does; \
         the theorem as typed, or an assumed pair, must be wrong",
        quote(.0)
    )]
    Below(Formula),
    #[error(
        "no estimate is given, since the value goes above {}, which the problem says it never \
         does; \
         the theorem as typed, or an assumed pair, must be wrong",
        quote(.0)
    )]
    Above(Formula),
    #[error("no estimate is given, since none follows from the bound that is used for {0}")]
    Inner(String),
}

/// The cautions that a certificate calls for, each once.
#[derive(Clone, Debug)]
pub struct Cautions(pub Vec<Caution>);

impl Cautions {
    pub fn of(problem: &Problem) -> Cautions {
        let mut revisions = problem.name.iter().flat_map(|name| revisions(name));
        let own = revisions.find(|revision| revision.problem.revision == problem.revision);
        Cautions(
            own.and_then(|own| own.withdrawn.as_deref())
                .map(Caution::Withdrawn)
                .into_iter()
                .collect(),
        )
    }

    /// Notes each of the problem's known limits that the value passes anywhere in the domain.
    pub fn compare(
        &mut self,
        value: &Ratio,
        problem: &Problem,
        instance: &Instance,
        scope: &Scope,
    ) -> Checked {
        let below = problem.never_below.iter().map(|limit| (limit, Relation::AtLeast));
        let above = problem.never_above.iter().map(|limit| (limit, Relation::AtMost));
        for (limit, relation) in below.chain(above) {
            if scope.compare(
                value,
                relation,
                &scope.read_with(limit, Names::Only(&instance.parameters))?,
            )? {
                continue;
            }
            let caution = match relation {
                Relation::AtLeast => Caution::Below(limit.clone()),
                _ => Caution::Above(limit.clone()),
            };
            if !self.0.contains(&caution) {
                self.0.push(caution);
            }
        }
        Ok(())
    }
}
