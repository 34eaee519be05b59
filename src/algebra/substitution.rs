//! Formulas in two variables, one variable at a time.

use super::{ArithmeticError, Function, Poly, Symbol};

impl Poly {
    fn substituted(&self, name: &str, value: &Function) -> Result<Function, ArithmeticError> {
        let mut sum = Function::ZERO;
        for (monomial, coefficient) in self.terms() {
            let mut term = Function::from(coefficient.clone());
            for (symbol, exponent) in &monomial.0 {
                let base = match symbol {
                    Symbol::Name(own) if **own == *name => value.clone(),
                    Symbol::Exponential(base, own) if **own == *name => {
                        Function::from(base.clone()).power(value)?
                    }
                    Symbol::Power(_) => return Err(ArithmeticError::NotRational),
                    other => Poly::power(other, 1).into(),
                };
                term = term * base.power(&i64::from(*exponent).into())?;
            }
            sum = sum + term;
        }
        Ok(sum)
    }

    /// The coefficients of the powers of a name, from the constant up.
    pub fn in_powers_of_name(&self, name: &str) -> Vec<Poly> {
        self.in_powers_of(&Symbol::Name(name.into()))
    }
}

impl Function {
    /// The formula with a value for one of its names.
    pub fn substituted(&self, name: &str, value: &Function) -> Result<Function, ArithmeticError> {
        match self {
            Function::Constant(_) => Ok(self.clone()),
            Function::Ratio(num, den) => {
                num.substituted(name, value)?.divide(&den.substituted(name, value)?)
            }
        }
    }

    /// The same for each entry of a triple.
    pub fn substituted_in(
        triple: &[Function; 3],
        name: &str,
        value: &Function,
    ) -> Result<[Function; 3], ArithmeticError> {
        let [a, b, c] = triple.each_ref().map(|entry| entry.substituted(name, value));
        Ok([a?, b?, c?])
    }

    pub fn depends_on(&self, name: &str) -> bool {
        self.symbols().into_iter().any(|symbol| match symbol {
            Symbol::Name(own) | Symbol::Exponential(_, own) => **own == *name,
            Symbol::Power(power) => power.names().contains(&name),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_replaced_in_exponents_too() {
        let [n, x] = ["n", "x"].map(Function::name);
        let power = Function::from(2).power(&n).unwrap();
        let f = (&power * &x + &n).divide(&(&n + Function::ONE)).unwrap();
        assert_eq!(f.substituted("n", &3.into()).unwrap().to_string(), "(8*x+3)/4");
        let next = power.substituted("n", &(&n + Function::ONE)).unwrap();
        assert_eq!(next, &power + &power);
        assert_eq!(f.substituted("n", &(-1).into()), Err(ArithmeticError::DivisionByZero));
    }
}
