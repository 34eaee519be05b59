//! The best bound on β, and the exponent pairs that follow from it.

use crate::algebra::{Function, Rational};
use crate::beta::{Line, Segment, Side, Source};
use crate::certificate::HEATH_BROWN_ROW;
use crate::theorem::Formula;
use num_rational::BigRational;

/// β(α) is at most a linear function on a closed interval.
#[derive(Clone, Debug)]
pub struct BetaPiece {
    pub(crate) segment: Segment,
    pub(crate) source: Source,
}

impl BetaPiece {
    /// The ends of its interval.
    pub fn interval(&self) -> [BigRational; 2] {
        [&self.segment.from, &self.segment.to].map(BigRational::from)
    }

    /// The bound, as a formula in `alpha`.
    pub fn value(&self) -> Formula {
        Formula(self.segment.line.function())
    }

    /// A row of the table, or the rules that make it from one, as in `A[Hux19.2.4]`.
    pub fn source(&self) -> String {
        self.source.to_string()
    }
}

/// An exponent pair: the line between two neighbouring corners of the concave majorant.
#[derive(Clone, Debug)]
pub struct BetaPair {
    pub(crate) side: Side,
    pub(crate) name: Option<String>,
    pub(crate) is_new: bool,
}

impl BetaPair {
    /// (k,l).
    pub fn pair(&self) -> [BigRational; 2] {
        self.side.line.pair().each_ref().map(BigRational::from)
    }

    /// Its word, if it is a published pair or one step from one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Whether it needs an unpublished bound.
    pub fn is_new(&self) -> bool {
        self.is_new
    }
}

/// One of Heath-Brown's bounds for each integer index from `start` on.
#[derive(Clone, Debug)]
pub struct BetaTail {
    pub start: i64,
    pub from: Function,
    pub to: Function,
    pub value: Function,
    pub source: Source,
}

impl BetaTail {
    pub const INDEX: &str = "k";

    fn reflected(&self) -> Option<BetaTail> {
        let alpha = Function::name(Line::ALPHA);
        let mirrored = self.value.substituted(Line::ALPHA, &(Function::ONE - &alpha)).ok()?;
        Some(BetaTail {
            start: self.start,
            from: Function::ONE - &self.to,
            to: Function::ONE - &self.from,
            value: mirrored + alpha - Function::from(Rational::ONE.half()),
            source: self.source.clone().reflected(),
        })
    }

    /// The two pieces of a step of the zigzag.
    fn zigzag(start: i64) -> Option<[BetaTail; 2]> {
        let k = Function::name(BetaTail::INDEX);
        let alpha = Function::name(Line::ALPHA);
        let before = &k - Function::ONE;
        let corner = |k: &Function| (k + Function::ONE).divide(&(k * k + Function::ONE)).ok();
        let middle = Function::ONE.divide(&before).ok()?;
        let source = Source::Row(format!("{HEATH_BROWN_ROW}[{}]", BetaTail::INDEX));
        let piece = |from, to, saving: Function| {
            let value = &alpha - saving.divide(&(&k * &before)).ok()?;
            Some(BetaTail { start, from, to, value, source: source.clone() })
        };
        Some([
            piece(corner(&k)?, middle.clone(), &k * &alpha - Function::ONE)?,
            piece(middle, corner(&before)?, alpha.clone())?,
        ])
    }
}

/// A corner of the published majorant, with the bound there before and after.
#[derive(Clone, Debug)]
pub struct Lowered {
    pub alpha: Rational,
    pub before: Rational,
    pub after: Rational,
}

/// A bound that holds around a corner is nearer to lowering it than any that does not.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Above(Rational),
    /// The corner is this far outside the interval, or at an end of it.
    Aside(Rational),
}

/// An unpublished bound that lowers no corner, and the corner that it is nearest to.
#[derive(Clone, Debug)]
pub struct Miss {
    pub bound: Segment,
    pub alpha: Rational,
    pub height: Rational,
    pub gap: Gap,
}

/// What [`Solver::beta`](crate::Solver::beta) finds.
#[derive(Clone, Debug)]
pub struct BetaBound {
    pub(crate) pieces: Vec<BetaPiece>,
    /// Towards 0, and towards 1.
    pub(crate) tails: [Vec<BetaTail>; 2],
    pub(crate) pairs: Vec<BetaPair>,
    pub(crate) lowered: Vec<Lowered>,
    pub(crate) misses: Vec<Miss>,
    pub(crate) rounds: usize,
    /// Whether one more round lowers nothing.
    pub(crate) is_closed: bool,
    pub(crate) conditions: Vec<String>,
    pub(crate) assumptions: Vec<String>,
}

impl BetaBound {
    pub(crate) fn tails_from(start: i64, [at_zero, at_one]: [bool; 2]) -> [Vec<BetaTail>; 2] {
        let zigzag: Vec<BetaTail> = BetaTail::zigzag(start).into_iter().flatten().collect();
        let reflected =
            zigzag.iter().rev().filter(|_| at_one).filter_map(BetaTail::reflected).collect();
        [if at_zero { zigzag } else { Vec::new() }, reflected]
    }

    /// The pieces, in order. Near 0 and near 1, Heath-Brown's bounds go on beyond them.
    pub fn pieces(&self) -> &[BetaPiece] {
        &self.pieces
    }

    /// The pairs whose lines touch the bound over the range, in order of increasing k.
    pub fn pairs(&self) -> &[BetaPair] {
        &self.pairs
    }

    /// The α of each corner of the published bound that the unpublished bounds lower.
    pub fn lowered_corners(&self) -> Vec<BigRational> {
        self.lowered.iter().map(|corner| (&corner.alpha).into()).collect()
    }

    /// The unpublished bounds that it rests on.
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }
}
