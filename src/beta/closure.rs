//! The table of bounds, closed under reflection, A and D. Heath-Brown's bounds go on for ever
//! towards 0, so the closure is taken from one of their corners up to 1/2. A cover may use them
//! all.

use super::cover::cover;
use super::envelope::{Envelope, majorant};
use super::fact::{Fact, Origin, Source};
use super::segment::{Line, Segment};
use super::table;
use crate::algebra::Rational;
use std::sync::OnceLock;

/// Each pair that D gives may give another, so the rounds need not end by themselves.
pub const MOST_ROUNDS: usize = 5;
/// The indices of the corners from which a closure may start.
const USUAL_START: i64 = 10;
const LATEST_START: i64 = 48;

/// A side of the concave majorant, and so an exponent pair.
pub type Side = Segment;

#[derive(Clone, Debug)]
pub struct Closure {
    /// In order of their rounds.
    pub(super) facts: Vec<Fact>,
    envelope: Envelope,
    /// It starts at Heath-Brown's corner of this index.
    pub start: i64,
    /// The rounds that lowered it.
    pub rounds: usize,
}

/// The image under A of a bound, where β(α) ≤ sα − 1 from the end of that bound on.
fn image_under_a(bound: &Segment, s: &Rational) -> Option<Segment> {
    let [one, two] = [1, 2].map(Rational::from);
    let Line { constant, slope } = &bound.line;
    let scale = Some(&two * (&one + constant)).filter(|scale| scale.sign() > 0)?;
    let image = Line::new(constant.divide(&scale)?, (&one + constant + slope).divide(&scale)?);
    let ray = |slope: Rational| Line::new(Rational::ZERO, slope);
    let start = &bound.from;
    // Each of these must not be positive.
    let conditions = [
        ray(Rational::ratio::<3>(2)).minus(&image),
        image.minus(&ray(Rational::ONE)),
        Line::new(
            start * (&one - &two * &image.constant),
            start * (&one - &two * &image.slope) - &one,
        ),
        Line::new(-&one, s.clone()),
    ];
    let widest = image.on(table::corner(LATEST_START), Rational::ratio::<3>(2));
    conditions.iter().try_fold(widest, |segment, excess| segment.where_not_positive(excess))
}

/// The larger of Sargos's two lines, up to 1/2.
fn images_under_d([k, l]: &[Rational; 2]) -> Vec<Segment> {
    let form =
        |[a, b, c]: [i64; 3]| Rational::from(a) * k + Rational::from(b) * l + Rational::from(c);
    let [k, l] = [[5, 1, 2], [29, 21, 10]].map(|own| form(own).divide(&form([40, 24, 16])));
    let Some(own) = k.zip(l).map(|pair| Line::of_pair(&pair.into())) else { return Vec::new() };
    let floor = Line::new(Rational::ratio::<12>(1), Rational::ratio::<3>(2));
    let larger =
        |line: &Line, other: &Line| line.up_to_a_half().where_not_positive(&other.minus(line));
    larger(&own, &floor).into_iter().chain(larger(&floor, &own)).collect()
}

impl Closure {
    /// That of the published table alone.
    pub fn published() -> &'static Closure {
        static CLOSURE: OnceLock<Closure> = OnceLock::new();
        CLOSURE.get_or_init(|| Closure::new(&[], &Rational::ONE))
    }

    /// It reaches down to `least`, and past the assumed bounds, if it can.
    pub fn new(assumed: &[Segment], least: &Rational) -> Closure {
        let ends = assumed.iter().flat_map(|own| [own.from.clone(), Rational::ONE - &own.to]);
        // Each A takes 1/α about 1 further.
        let room = MOST_ROUNDS as i64;
        let is_enough = |k: &i64| {
            table::corner(*k) <= *least && ends.clone().all(|end| table::corner(k - room) <= end)
        };
        let start = (USUAL_START..LATEST_START).find(is_enough).unwrap_or(LATEST_START);

        let rows = table::rows().chain((table::FIRST_INDEX..=start).flat_map(table::heath_brown));
        let rows = rows.map(|(name, row)| (row, Origin::Row(name)));
        let assumed = assumed.iter().map(|own| (own.clone(), Origin::Assumed));
        // No bound is this high, so the trivial one replaces it.
        let ceiling =
            Line::new(Rational::ONE, Rational::ONE).on(table::corner(start), Rational::ONE.half());
        let mut closure = Closure {
            facts: Vec::new(),
            envelope: Envelope(vec![(ceiling, usize::MAX)]),
            start,
            rounds: 0,
        };
        closure.take(rows.chain(assumed).collect(), 0);
        while closure.rounds < MOST_ROUNDS {
            let found = [closure.under_d(), closure.under_a()].concat();
            if !closure.take(found, closure.rounds + 1) {
                break;
            }
            closure.rounds += 1;
        }
        closure
    }

    /// Keeps the bounds of round 0, and later ones that lower the envelope, and after them their
    /// reflections. Says whether any was kept.
    fn take(&mut self, bounds: Vec<(Segment, Origin)>, round: usize) -> bool {
        let first = self.facts.len();
        let mut mirrored = Vec::new();
        for (segment, origin) in bounds {
            let index = self.facts.len();
            let reflection = segment.reflected();
            let is_lower = self.envelope.lower(&segment, index);
            if round == 0 || is_lower || self.envelope.is_lowered_by(&reflection) {
                self.facts.push(Fact { segment, origin, round });
                mirrored.push(Fact {
                    segment: reflection,
                    origin: Origin::Reflection(index),
                    round,
                });
            }
        }
        for fact in mirrored {
            self.envelope.lower(&fact.segment, self.facts.len());
            self.facts.push(fact);
        }
        self.facts.len() > first
    }

    fn under_d(&self) -> Vec<(Segment, Origin)> {
        let mut found = Vec::new();
        for side in self.majorant() {
            let mut images = images_under_d(&side.line.pair());
            images.retain(|image| self.envelope.is_lowered_by(image));
            if !images.is_empty() && self.is_pair(&side.line) {
                found.extend(images.into_iter().map(|image| (image, Origin::D(side.line.clone()))));
            }
        }
        found
    }

    /// The place of a fact's reflection.
    fn mirror(&self, index: usize) -> Option<usize> {
        if let Origin::Reflection(other) = self.facts[index].origin {
            return Some(other);
        }
        self.facts
            .iter()
            .position(|fact| matches!(fact.origin, Origin::Reflection(of) if of == index))
    }

    /// The images of the facts that make the envelope, and of their reflections.
    fn under_a(&self) -> Vec<(Segment, Origin)> {
        let half = Rational::ONE.half();
        let left = self.envelope.0.iter().map(|(piece, _)| piece.clone());
        let right = self.envelope.0.iter().rev().map(|(piece, _)| piece.reflected());
        // Beyond the reflected envelope, the trivial bound reflects to 1/2.
        let last = Line::new(half, Rational::ZERO)
            .on(Rational::ONE - table::corner(self.start), Rational::ONE);
        let pieces: Vec<Segment> = left.chain(right).chain([last]).collect();
        // The least s with β(α) ≤ sα − 1 on a piece. The quotient is monotone there.
        let steepest = |piece: &Segment| {
            piece.ends().into_iter().filter_map(|[x, y]| (y + Rational::ONE).divide(&x)).max()
        };
        let slopes: Vec<Option<Rational>> = pieces.iter().map(steepest).collect();

        let own = self.envelope.0.iter().map(|(_, index)| *index);
        let mut premises: Vec<usize> =
            own.clone().chain(own.filter_map(|index| self.mirror(index))).collect();
        premises.sort_unstable();
        premises.dedup();
        let image = |index: usize| {
            let bound = &self.facts[index].segment;
            let place = pieces.partition_point(|piece| piece.to <= bound.to);
            let first = steepest(&pieces.get(place)?.within(&bound.to, &Rational::ONE)?);
            let s = slopes[place + 1..].iter().chain([&first]).flatten().max()?;
            let second = Line::new(-&Rational::ONE, s.clone()).on(bound.to.clone(), Rational::ONE);
            Some((image_under_a(bound, s)?, Origin::A(index, second)))
        };
        premises.into_iter().filter_map(image).collect()
    }

    /// Whether the facts stay under a line up to 1/2.
    pub fn is_pair(&self, line: &Line) -> bool {
        cover(&line.up_to_a_half(), &self.facts).is_some()
    }

    /// The sides that begin before 1/2. Those near 0 may pass under bounds that were left out.
    fn majorant(&self) -> Vec<Side> {
        let points = [[Rational::ZERO, Rational::ZERO]].into_iter().chain(self.envelope.points());
        majorant(points).into_iter().filter(|side| side.line.is_left_pair()).collect()
    }

    /// The sides of the concave majorant that begin before 1/2.
    pub fn sides(&self) -> Vec<Side> {
        self.majorant().into_iter().skip_while(|side| !self.is_pair(&side.line)).collect()
    }

    /// The best bounds up to 1/2, each with its source.
    pub fn pieces(&self) -> Vec<(Segment, Source)> {
        let piece =
            |(piece, index): &(Segment, usize)| (piece.clone(), Source::of(&self.facts, *index));
        self.envelope.0.iter().map(piece).collect()
    }

    /// The higher of the envelope's two limits at a place up to 1/2.
    pub fn height(&self, alpha: &Rational) -> Option<Rational> {
        let here =
            self.envelope.0.iter().filter(|(piece, _)| piece.from <= *alpha && *alpha <= piece.to);
        here.map(|(piece, _)| piece.line.at(alpha)).max()
    }
}
