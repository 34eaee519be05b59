//! Formulas as a person would leave them: common factors taken out, and denominators as products.

use crate::algebra::{
    Divisor, Expr, Factored, Function, Int, Monomial, Poly, Rational, Real, Sign, Surd, Symbol,
    meter, ordered_sum,
};

/// The work that is spent on the factors of one polynomial.
const EFFORT: u64 = 3_000_000;

/// A monomial's exponentials, and the rest of it.
fn split(monomial: &Monomial) -> (Monomial, Monomial) {
    let is_exponential = |(symbol, _): &(Symbol, u32)| matches!(symbol, Symbol::Exponential(..));
    let (exponentials, rest) = monomial.0.iter().cloned().partition(is_exponential);
    (Monomial(exponentials), Monomial(rest))
}

/// A coefficient times exponentials. A power of the base joins the exponent, as in 2^(r+1).
fn scaled(coefficient: &Poly, exponentials: &Monomial) -> Expr {
    if let (Some(c), [(Symbol::Exponential(base, name), 1)]) =
        (coefficient.constant(), exponentials.0.as_slice())
        && let Some(shift) = (1..=32).find(|shift| base.pow(*shift) == c)
    {
        let exponent =
            [Expr::name(&**name), i64::from(shift).into()].map(|term| (Sign::Positive, term));
        return Expr::from(base).raised(Expr::sum(exponent.into()));
    }
    Expr::product([
        Expr::from(&*coefficient.content()),
        (&coefficient.primitive()).into(),
        exponentials.into(),
    ])
}

/// Terms with the same exponential are gathered, as in (3r+4)2^r.
pub fn gathered(p: &Poly) -> Expr {
    let terms: Vec<(&Monomial, &Int)> = p.ordered_terms();
    let same = |a: &(&Monomial, &Int), b: &(&Monomial, &Int)| {
        let exponentials = split(a.0).0;
        !exponentials.0.is_empty() && exponentials == split(b.0).0
    };
    let groups = terms.chunk_by(same).map(|group| {
        let (first, lead) = group[0];
        let sign = Int::from(i64::from(lead.sign()));
        let coefficient: Poly =
            group.iter().map(|(monomial, c)| (split(monomial).1, *c * &sign)).collect();
        (Sign::negative_if(lead.sign() < 0), scaled(&coefficient, &split(first).0))
    });
    ordered_sum(groups.collect())
}

pub fn factors(p: &Poly) -> Factored {
    meter::share(EFFORT, || Factored::of(p)).unwrap_or_else(|| Factored::whole(p))
}

/// The product, without its sign. Its factors of one term are gathered in front.
fn product(factored: &Factored) -> Expr {
    let mut front = Poly::from(factored.unit.abs());
    let mut others = Vec::new();
    for (factor, exponent) in &factored.powers {
        match factor.terms().next() {
            Some((_, c)) if factor.terms().len() == 1 && c.is_one() => {
                front = (0..*exponent).fold(front, |front, _| front * factor)
            }
            _ => others.push(gathered(factor).raised(i64::from(*exponent).into())),
        }
    }
    Expr::product(std::iter::once(gathered(&front)).chain(others))
}

/// A numerator is split only where that is about as short.
fn numerator(num: &Poly) -> Factored {
    let split = factors(num);
    let whole = Factored::whole(num);
    if product(&split).length() <= product(&whole).length() + 4 { split } else { whole }
}

/// The formula, with each factor positive at `place` if that is given, and otherwise in the end.
pub fn tidy_at(f: &Function, place: Option<&Rational>) -> Expr {
    let Function::Ratio(num, den) = f else { return f.into() };
    let mut parts = [numerator(num), factors(den)];
    let is_negative_there = |p: &Poly| {
        place.is_some_and(|x| p.terms().len() > 1 && Function::from(p.clone()).sign_at(x) < 0)
    };
    for part in &mut parts {
        for index in 0..part.powers.len() {
            if is_negative_there(&part.powers[index].0) {
                part.turn(index);
            }
        }
    }
    let [top, bottom] = &mut parts;
    // A difference takes in a minus sign, as in 31 − 36σ.
    let is_difference =
        |(p, exponent): &(Poly, u32)| *exponent == 1 && p.terms().any(|(_, c)| c.sign() < 0);
    if top.unit.sign() != bottom.unit.sign()
        && let Some(index) = top.powers.iter().position(is_difference)
    {
        top.turn(index);
    }
    product(top)
        .over(product(bottom))
        .signed(Sign::negative_if(top.unit.sign() != bottom.unit.sign()))
}

/// A polynomial by the powers of one name, after the factor that their coefficients share.
fn by_powers(p: &Poly, name: &str) -> Expr {
    let parts = p.in_powers_of_name(name);
    let common = parts.iter().fold(Poly::default(), |common, part| common.gcd(part));
    let common = Sign::negative_if(common.leading_sign() < 0).of::<Poly>(common);
    let mut terms = Vec::new();
    let numbered: Vec<(&Poly, i64)> = parts.iter().zip(0..).collect();
    for (part, power) in numbered.into_iter().rev() {
        let coefficient = part.div_exact(&common).unwrap_or_default();
        let sign = Sign::negative_if(coefficient.leading_sign() < 0);
        let size = tidy(&sign.of::<Poly>(coefficient).into());
        if power == 0 && sign == Sign::Positive {
            terms.extend(size.terms());
        } else if !part.is_zero() {
            let variable = (power > 0).then(|| Expr::name(name).raised(power.into()));
            terms.push((sign, Expr::product([size].into_iter().chain(variable))));
        }
    }
    // The terms that are added come first, as in m² − m(m+1)σ.
    if terms.first().is_some_and(|(sign, _)| *sign == Sign::Negative) {
        terms.rotate_left(1);
    }
    let (sign, size) = Expr::sum(terms).sign_and_size();
    Expr::product([tidy(&common.into()), size]).signed(sign)
}

/// A formula in a variable and an index, with its denominator positive where `sign` is taken.
pub fn tidy_in(f: &Function, variable: &str, sign: &dyn Fn(&Function) -> i8) -> Expr {
    if !f.depends_on(variable) {
        return tidy(f);
    }
    let (num, den) = f.parts();
    let side = Sign::negative_if(sign(&den.clone().into()) < 0);
    let [num, den] = [num, den].map(|p| by_powers(&side.of::<Poly>(p), variable));
    num.over(den)
}

pub fn tidy(f: &Function) -> Expr {
    tidy_at(f, None)
}

pub fn tidy_pair(pair: &[Function; 2]) -> Expr {
    Expr::point(pair.iter().map(tidy))
}

/// A rational or quadratic number in radicals, with a common factor or sign in front.
pub fn radicals(x: &Real) -> Option<Expr> {
    let Some(Surd { whole, multiple, radicand, den }) = x.surd() else { return x.radicals() };
    let sign = Sign::negative_if(whole.sign() <= 0 && multiple.sign() < 0);
    let common = Divisor::common([&whole, &multiple]);
    let [whole, multiple] = [whole, multiple].map(|n| sign.of::<Int>(n.div_floor(&common)));
    let sum = Expr::from(Surd { whole, multiple, radicand, den: Int::ONE });
    Some(Expr::product([Expr::from(&*common), sum]).over((&den).into()).signed(sign))
}
