//! Formulas as a person would leave them.

use crate::algebra::{Expr, Function, Int, Monomial, Poly, Real, Sign, Symbol, ordered_sum};

/// A monomial's exponentials, and the rest of it.
fn split(monomial: &Monomial) -> (Monomial, Monomial) {
    let is_exponential = |(symbol, _): &(Symbol, u32)| matches!(symbol, Symbol::Exponential(..));
    let (exponentials, rest) = monomial.0.iter().cloned().partition(is_exponential);
    (Monomial(exponentials), Monomial(rest))
}

/// Terms with the same exponential are gathered, as in (3r+4)2^r.
fn gathered(p: &Poly) -> Expr {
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
        (
            Sign::negative_if(lead.sign() < 0),
            Expr::product([Expr::from(&coefficient), Expr::from(&split(first).0)]),
        )
    });
    ordered_sum(groups.collect())
}

/// A numerator that has only negative terms gives its sign to the quotient.
fn sign_out(expr: Expr) -> Expr {
    let Expr::Quotient(parts) = expr else { return expr };
    let [num, den] = *parts;
    let terms = num.terms();
    if terms.iter().any(|(sign, _)| *sign == Sign::Positive) {
        return Expr::sum(terms).over(den);
    }
    let sizes = terms.into_iter().map(|(_, size)| (Sign::Positive, size));
    Expr::sum(sizes.collect()).over(den).signed(Sign::Negative)
}

pub fn tidy(f: &Function) -> Expr {
    match f {
        Function::Constant(x) => x.into(),
        Function::Ratio(num, den) => sign_out(gathered(num).over(gathered(den))),
    }
}

pub fn tidy_pair(pair: &[Function; 2]) -> Expr {
    Expr::point(pair.iter().map(tidy))
}

/// A rational or quadratic number in radicals.
pub fn radicals(x: &Real) -> Option<Expr> {
    x.radicals().map(sign_out)
}
