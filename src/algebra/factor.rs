//! The factors of a polynomial that a person would see: a common factor, the factors that lack some
//! symbol, repeated ones, and those that a rational root or the quadratic formula gives.
//! What is left may still split, which makes a formula longer and no less true.

use super::{Int, Poly, Real, Symbol, Univariate, meter};

/// `unit` times the product of the powers.
#[derive(Clone, Debug)]
pub struct Factored {
    pub unit: Int,
    /// Each is primitive, and has a positive leading term.
    pub powers: Vec<(Poly, u32)>,
}

fn derivative(coefficients: &[Poly], symbol: &Symbol) -> Poly {
    let terms = coefficients.iter().zip(0..).skip(1);
    terms.fold(Poly::default(), |sum, (c, power)| {
        sum + c.map(|c| c * Int::from(i64::from(power))) * Poly::power(symbol, power - 1)
    })
}

/// A polynomial that may share a factor with the one that has these coefficients in the symbol.
fn vanishing_at_a_root(coefficients: &[Poly], symbol: &Symbol) -> Option<Poly> {
    let x = Poly::power(symbol, 1);
    if let [c, b, a] = coefficients {
        let root = (b * b - (a * c).map(|n| n.shl(2))).exact_sqrt()?;
        return Some((a + a) * x + b - root);
    }
    let numbers = coefficients.iter().map(|c| Some(c.constant()?.into())).collect::<Option<_>>()?;
    let roots = Univariate::new(numbers).roots();
    let root = roots.iter().find_map(Real::rational)?;
    Some(x * Poly::from(root.den().clone()) - Poly::from(root.num().clone()))
}

/// Two factors of a primitive polynomial, neither of them a number.
fn split(p: &Poly) -> Option<[Poly; 2]> {
    let with = |other: Poly| {
        let common = p.gcd(&other);
        let rest = p.div_exact(&common)?;
        (common.constant().is_none() && rest.constant().is_none()).then_some([common, rest])
    };
    let mut symbols: Vec<&Symbol> = p.symbols().collect();
    symbols.sort();
    symbols.dedup();
    symbols.into_iter().take_while(|_| !meter::has_run_out()).find_map(|symbol| {
        let coefficients = p.in_powers_of(symbol);
        let content = coefficients.iter().fold(Poly::default(), |gcd, c| gcd.gcd(c));
        let by_content = with(Poly::power(symbol, 1)).or_else(|| with(content));
        if coefficients.len() <= 2 {
            return by_content;
        }
        by_content
            .or_else(|| with(derivative(&coefficients, symbol)))
            .or_else(|| with(vanishing_at_a_root(&coefficients, symbol)?))
    })
}

impl Factored {
    /// The polynomial with only its common factor taken out.
    pub fn whole(p: &Poly) -> Factored {
        let mut factored = Factored { unit: Int::clone(&p.content()), powers: Vec::new() };
        match p.constant() {
            Some(number) => factored.unit = number,
            None => factored.include(p.primitive()),
        }
        factored
    }

    pub fn of(p: &Poly) -> Factored {
        let mut factored = Factored::whole(p);
        let mut pending: Vec<Poly> = factored.powers.drain(..).map(|(whole, _)| whole).collect();
        while let Some(next) = pending.pop() {
            match split(&next) {
                Some(parts) => pending.extend(parts),
                None => factored.include(next),
            }
        }
        factored
            .powers
            .sort_by_key(|(factor, _)| (factor.terms().len(), factor.degree(), factor.bits()));
        factored
    }

    fn include(&mut self, mut factor: Poly) {
        if factor.leading_sign() < 0 {
            factor = -&factor;
            self.unit = -&self.unit;
        }
        match self.powers.iter_mut().find(|(known, _)| *known == factor) {
            Some((_, exponent)) => *exponent += 1,
            None => self.powers.push((factor, 1)),
        }
    }

    /// Writes a factor with the other sign, and keeps the product.
    pub fn turn(&mut self, index: usize) {
        let (factor, exponent) = &mut self.powers[index];
        *factor = -&*factor;
        if *exponent % 2 == 1 {
            self.unit = -&self.unit;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Function;

    #[test]
    fn gives_up_on_a_long_polynomial_when_its_allowance_is_spent() {
        let r = Function::name("r");
        let term = |n: i64| Function::from(Int::from(n).pow(40));
        let sum = (1..60).fold(Function::ONE, |sum, n| sum * &r + term(n));
        assert!(meter::within(3_000_000, || Factored::of(&sum.parts().0)).is_none());
    }

    #[test]
    fn finds_the_factors_that_a_person_would() {
        let r = Function::name("r");
        let x = Function::from(2).power(&r).unwrap();
        let n = |n: i64| Function::from(n);
        let factors = |f: Function| {
            let Factored { unit, powers } = Factored::of(&f.parts().0);
            let mut powers: Vec<String> =
                powers.iter().map(|(p, power)| format!("({p})^{power}")).collect();
            powers.sort();
            format!("{unit} {}", powers.join(" "))
        };
        assert_eq!(factors(n(-6) * (&x - n(2)) * (&x - &r)), "-6 (2^r-2)^1 (2^r-r)^1");
        assert_eq!(factors((&x - &r) * (&x - &r - &r)), "1 (2^r-2*r)^1 (2^r-r)^1");
        let cubic = &r * (&r - n(1)) * (&r - n(1)) * (n(3) * &r + n(2)) * (&r * &r * &r - n(2));
        assert_eq!(factors(cubic), "1 (3*r+2)^1 (r)^1 (r-1)^2 (r^3-2)^1");
    }
}
