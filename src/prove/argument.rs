//! The multipliers of a refutation. A search says only which inequalities contradict each other;
//! the multipliers are found here from the problem's own forms, so they may be formulas.

use super::preparation::Signed;
use crate::algebra::Function;
use crate::algebra::Sign;
use crate::pairs::{Letter, pull_back};
use crate::problem::{Case, Form, Level, Row};
use crate::search::{Refutation, Source};
use crate::symbolic::{Obligation, SignAt};

pub struct Argument {
    pub refutation: Refutation,
    /// Those of the rows first, then those of the planes.
    pub multipliers: Vec<Function>,
    /// What the multipliers must satisfy wherever they depend on the variable.
    pub obligations: Vec<Obligation>,
}

/// At most three normals in the plane have just one dependency, which their minors give.
pub fn dependency(forms: &[&Form], sign: SignAt) -> Vec<Function> {
    let minor = |a: &Form, b: &Form| &a[0] * &b[1] - &a[1] * &b[0];
    let mut multipliers = match forms {
        [a, b, c] => Function::cleared(&[minor(b, c), minor(c, a), minor(a, b)]),
        [a, b] if a[0].is_zero() => Function::cleared(&[b[1].clone(), -&a[1]]),
        [a, b] => Function::cleared(&[b[0].clone(), -&a[0]]),
        _ => vec![Function::ONE],
    };
    if multipliers.iter().any(|multiplier| sign(multiplier) < 0) {
        multipliers.iter_mut().for_each(|multiplier| *multiplier = -&*multiplier);
    }
    multipliers
}

/// That the multipliers combine the rows into a contradiction, as the checker will ask.
pub fn contradiction(rows: &[Row], multipliers: &[Function]) -> Vec<Obligation> {
    let weighted = || rows.iter().zip(multipliers);
    let [k, l, constant] =
        [0, 1, 2].map(|i| weighted().fold(Function::ZERO, |sum, (row, m)| sum + m * &row.form[i]));
    let margin = weighted().filter(|(row, _)| row.strict).fold(-&constant, |sum, (_, m)| sum + m);
    let slacks = multipliers.iter().cloned().chain([-&k, k, -&l, l, -&constant]);
    let mut obligations: Vec<_> =
        slacks.map(|slack| Obligation::non_negative(slack, "the multipliers")).collect();
    obligations.push(Obligation::positive(margin, "the multipliers"));
    obligations
}

impl Argument {
    fn new(refutation: Refutation, system: &[Row], prefix: &[Letter], sign: SignAt) -> Argument {
        let Refutation::Combination { rows, planes } = &refutation else {
            return Argument { refutation, multipliers: Vec::new(), obligations: Vec::new() };
        };
        let pulled =
            |row: &Row| Row { form: pull_back(prefix, row.form.clone()), strict: row.strict };
        let own = rows.iter().map(|index| pulled(&system[*index]));
        let sides = planes.iter().map(|plane| Row { form: plane.form(), strict: false });
        let used: Vec<Row> = own.chain(sides).collect();
        let forms: Vec<&Form> = used.iter().map(|row| &row.form).collect();
        let multipliers = dependency(&forms, sign);
        let moves = forms.iter().copied().flatten().any(|c| c.constant().is_none());
        let mut obligations = if moves { contradiction(&used, &multipliers) } else { Vec::new() };
        for plane in planes {
            if let Source::Member(member) = &plane.source {
                let after_start = &member.at - Function::from(member.family.start);
                obligations.push(Obligation::non_negative(after_start, "the edge is proved"));
            }
        }
        Argument { refutation, multipliers, obligations }
    }
}

/// For one case: the sign of each denominator with its proof, and the main refutation.
pub struct CaseArgument {
    pub denominators: Vec<Signed<Argument>>,
    pub main: Argument,
}

impl CaseArgument {
    /// Without a level, it is that no pair is feasible.
    pub fn new(
        case: &Case,
        signs: Vec<Signed<Refutation>>,
        main: Refutation,
        level: Option<&Level>,
        sign: SignAt,
    ) -> CaseArgument {
        let known: Vec<Sign> = signs.iter().map(|signed| signed.sign).collect();
        let mut system = case.system(&known, level);
        let main = Argument::new(main, &system, &case.prefix, sign);
        let mut denominators = Vec::new();
        for (row, signed) in system.split_off(case.rows.len()).into_iter().zip(signs) {
            system.push(Row { form: Sign::Negative.times(row.form), strict: true });
            denominators.push(Signed {
                sign: signed.sign,
                proof: Argument::new(signed.proof, &system, &case.prefix, sign),
            });
            system.pop();
        }
        CaseArgument { denominators, main }
    }

    /// The same argument for a case whose coefficients move, with other planes for its own.
    pub fn moved(
        &self,
        case: &Case,
        level: Option<&Level>,
        sign: SignAt,
        planes: &dyn Fn(&Refutation) -> Option<Refutation>,
    ) -> Option<CaseArgument> {
        let mut signs = Vec::new();
        for signed in &self.denominators {
            signs.push(Signed { sign: signed.sign, proof: planes(&signed.proof.refutation)? });
        }
        Some(CaseArgument::new(case, signs, planes(&self.main.refutation)?, level, sign))
    }

    pub fn obligations(&self) -> impl Iterator<Item = &Obligation> {
        let arguments = self.denominators.iter().map(|signed| &signed.proof).chain([&self.main]);
        arguments.flat_map(|argument| &argument.obligations)
    }
}
