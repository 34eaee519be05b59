//! Why a certificate is rejected: a rule says what is wrong, and its caller adds where.

use crate::certificate::{Formula, SyntaxError};
use std::fmt::Display;

/// The step of a certificate that fails, and how.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct Rejection {
    place: String,
    reason: Reason,
}

impl Rejection {
    /// The rule that was broken.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The step of the certificate that breaks it.
    pub fn place(&self) -> &str {
        &self.place
    }

    pub(super) fn in_use(mut self, name: &str) -> Rejection {
        self.place = format!("the bound `{}`, {}", quote(name), self.place);
        self
    }

    pub(super) fn in_part(mut self, index: usize, parts: usize) -> Rejection {
        if parts > 1 {
            self.place = format!("part {}, {}", index + 1, self.place);
        }
        self
    }
}

/// The rules of the checker. Each message says what breaking the rule means.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Reason {
    #[error("{0}")]
    Syntax(String),
    #[error("{0} is past the checker's limits")]
    TooLarge(&'static str),
    #[error("{0}")]
    Mismatch(&'static str),
    #[error("{0}")]
    UnsafeText(String),
    #[error("the name `{0}` is unknown, reserved or repeated")]
    BadName(String),
    #[error("{0} is not in lowest terms")]
    NotLowestTerms(String),
    #[error("a formula divides by something that is zero, or changes sign, in the range")]
    ZeroDivisor,
    #[error(
        "an exponent must be an integer, or affine in an integer variable over a positive base"
    )]
    BadExponent,
    #[error("it is not the built-in problem `{0}`")]
    NotBuiltIn(String),
    #[error("the condition {0} fails")]
    Requirement(String),
    #[error("there is no catalogue `{0}`")]
    UnknownCatalogue(String),
    #[error("the catalogue does not hold `{0}` with this pair and source")]
    NotPublished(String),
    #[error("it assumes that {0} is an exponent pair, which has not been permitted")]
    NotPermitted(String),
    #[error("it assumes that beta(alpha) <= {0}, which has not been permitted")]
    BoundNotPermitted(String),
    #[error("the table and the assumptions have no row `{0}` with this bound")]
    NoSuchRow(String),
    #[error("a premise is not an earlier step")]
    LaterStep,
    #[error("step {0} is used outside its interval")]
    OutsideInterval(usize),
    #[error("step {0} is not below the claim on its part")]
    AboveClaim(usize),
    #[error("the rule's condition {0} fails")]
    BetaCondition(String),
    #[error("D acts on a pair that breaks 5k-3l+2 >= 0 or k+3l >= 2")]
    OutsideD,
    #[error("a pair is outside the triangle k >= 0, l >= 1/2, k+l <= 1")]
    OutsideTriangle,
    #[error("the seed {0} is not published, assumed or derived")]
    UnknownSeed(String),
    #[error(
        "the index {0} of Heath-Brown's pair is not an integer of at least 3 throughout the range"
    )]
    BadIndex(String),
    #[error("a word has a letter other than A, B and C, or a D where none may stand")]
    BadLetter,
    #[error("the power {0} is negative in the range")]
    NegativePower(String),
    #[error("the block {0} has no Jordan form S·J·S⁻¹ here with positive integer eigenvalues")]
    BadJordanForm(String),
    #[error("the pair stated as {0} is not the pair that is derived, with m > 0")]
    WrongPair(String),
    #[error("the weight {0} is negative")]
    NegativeWeight(String),
    #[error("the weights do not sum to 1")]
    WeightSum,
    #[error("the witness is not among the pairs that the claim is about")]
    OutsideSearchedSet,
    #[error("constraint {0} fails")]
    Constraint(usize),
    #[error("the denominator of objective {0} vanishes")]
    VanishingDenominator(usize),
    #[error("the value is stated as {stated}, but the pair gives {derived}")]
    WrongValue { stated: String, derived: String },
    #[error("the claim {0} fails")]
    Inequality(String),
    #[error("the asymptotic expansion is wrong")]
    WrongExpansion,
    #[error("an interval does not isolate one root of its polynomial")]
    NotIsolated,
    #[error("the parts do not cover the range in order")]
    Gap,
    #[error("the point is not the limit of the period")]
    NotFixed,
    #[error("a seed lies outside the cell")]
    SeedOutsideCell,
    #[error("A and BA do not map the cell into itself")]
    CellNotInvariant,
    #[error("the digits or the splits do not describe a complete tree")]
    MalformedTree,
    #[error("at inner node {0} a seed satisfies all the inequalities")]
    SeedNotExcluded(usize),
    #[error("at inner node {0} an arc of Heath-Brown's sequence is not excluded")]
    ArcNotExcluded(usize),
    #[error("after {0} inner nodes, a leaf's cell is not excluded")]
    LeafNotExcluded(usize),
    #[error("the multiplier {0} is negative")]
    NegativeMultiplier(String),
    #[error("the combination of inequalities is no contradiction")]
    NoContradiction,
    #[error("{0} is not shown to be within every edge of the family")]
    BeyondFamily(&'static str),
    #[error("under A, the next edge of the family is not the stated combination")]
    WrongStep,
    #[error("the index {0} is not an integer from the family's start on, throughout the range")]
    NotAMember(String),
    #[error("the pieces of a tail do not tend to its stated end")]
    WrongLimit,
    #[error("`{0}` is not the value that is proved for the problem that it stands for")]
    OtherBound(String),
    #[error("a factor or a denominator of the relaxation is not shown to have its sign")]
    NegativeFactor,
    #[error("a line of the relaxation does not follow from the problem")]
    NoConsequence,
    #[error("the coefficients are not those of the typed formula {0}")]
    NotAsTyped(String),
    #[error("the typed formula {0} and its coefficients may be undefined at different places")]
    OtherDomain(String),
}

impl From<SyntaxError> for Reason {
    fn from(error: SyntaxError) -> Reason {
        Reason::Syntax(error.to_string())
    }
}

pub type Checked<T = ()> = Result<T, Reason>;

pub fn require(holds: bool, reason: impl FnOnce() -> Reason) -> Checked {
    if holds { Ok(()) } else { Err(reason()) }
}

pub fn at_most(count: usize, limit: usize, what: &'static str) -> Checked {
    require(count <= limit, || Reason::TooLarge(what))
}

/// A stranger's text, made short and safe to print.
pub fn quote(text: impl Display) -> String {
    let text = text.to_string();
    let shown =
        text.chars().take(120).map(|c| if c == ' ' || c.is_ascii_graphic() { c } else { '?' });
    shown.chain((text.len() > 120).then_some('…')).collect()
}

pub fn quote_pair([k, l]: &[Formula; 2]) -> String {
    format!("({},{})", quote(k), quote(l))
}

pub trait Locate<T> {
    fn at(self, place: impl Display) -> Result<T, Rejection>;
}

impl<T> Locate<T> for Checked<T> {
    fn at(self, place: impl Display) -> Result<T, Rejection> {
        self.map_err(|reason| Rejection { place: place.to_string(), reason })
    }
}
