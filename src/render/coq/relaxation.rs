//! The lines that pass from a feasible point of a general case to a pair of its relaxation.

use super::export::Export;
use super::syntax::{letters, list};
use crate::algebra::Sign;
use crate::problem::{Form, Row, System};
use crate::theorem::steps::general::{Reason, Relaxed, Sum};

pub struct Link<'a> {
    pub export: &'a Export<'a>,
    pub case: usize,
    pub system: &'a System,
    pub relaxed: &'a Relaxed,
}

impl Link<'_> {
    /// The library's lists `rows` and `objectives`.
    pub fn data(&self, signs: &[Sign]) -> [String; 2] {
        let syntax = &self.export.general_syntax;
        let rows = self.relaxed.constraints.iter();
        let rows = rows.map(|(row, _)| format!("({}, {})", row.strict, syntax.triple(&row.form)));
        let objectives = self.relaxed.objectives.iter().zip(signs).map(|(own, sign)| {
            let sign = if *sign == Sign::Negative { "(-1)" } else { "1" };
            format!("as_fraction {sign} {} {}", syntax.triple(&own.num), syntax.triple(&own.den))
        });
        [
            format!("pose (rows := {} : list row).", list(rows)),
            format!("pose (objectives := {} : list objective).", list(objectives)),
        ]
    }

    /// By how much `value` is worse than each objective.
    fn margins(&self, value: &str) -> impl Iterator<Item = String> {
        let sense = self.export.sense();
        let objectives =
            self.system.objectives.iter().map(|own| self.export.general_syntax.atom(own));
        objectives.map(move |own| format!("{sense} * ({value} - {own})"))
    }

    /// The arguments that a tactic of the library takes for a sum.
    fn sum(&self, sum: &Sum) -> String {
        let syntax = &self.export.general_syntax;
        let constraints = self.system.constraints.iter();
        let constraints = constraints.map(|row| (row.strict, syntax.function(&row.form[0])));
        let rows: Vec<_> = constraints.chain(self.margins("V").map(|own| (false, own))).collect();
        let forms = |forms: &[Form]| list(forms.iter().map(|form| syntax.triple(form)));
        let one = (true, "1".to_owned());
        let terms = sum.terms.iter().filter_map(|(row, factors)| {
            let (strict, slack) = row.map_or(Some(&one), |index| rows.get(index))?;
            Some(format!("Summand {strict} ({slack}) {}", forms(factors)))
        });
        format!("({} : list summand) ({} : list triple)", list(terms), forms(&sum.scale))
    }

    /// From `Feasible` to `Rows`, that the pair is feasible in the relaxation; and to `Within`,
    /// that no objective there is worse than the value `V`.
    pub fn lines(&self) -> Vec<String> {
        let Link { export, relaxed, .. } = self;
        let number = self.case + 1;
        let sense = export.sense();
        let pair = &export.pairs[relaxed.pair];
        let form = letters(&export.instance.cases[self.case].prefix);
        let value = format!("value_{number} {}", export.arguments());
        let mut lines = vec![
            format!(
                "pose proof (formed_pair {form} catalogue {pair} catalogue_in_triangle Pair_{}) \
                 as Formed.",
                relaxed.pair + 1
            ),
            format!("unfold feasible_{number} in Feasible; take_all."),
        ];
        for (index, margin) in self.margins(&value).enumerate() {
            lines.push(format!(
                "assert (Margin_{index} : 0 <= {margin}) by (unfold value_{number}; by_extreme)."
            ));
        }
        lines.push(format!("set (V := {value}) in *; clearbody V."));
        let mut holds = Vec::new();
        for (index, (Row { form, strict }, sum)) in relaxed.constraints.iter().enumerate() {
            let form = export.general_syntax.triple(form);
            lines.push(format!(
                "assert (Row_{index} : pos {strict} (dot {form} (T {pair} 1))) \
                 by (from_rows Formed {strict} {}).",
                self.sum(sum)
            ));
            holds.push(format!("Row_{index}"));
        }
        let holds = holds.iter().rev().fold("I".into(), |rest, own| format!("(conj {own} {rest})"));
        lines.push(format!("pose proof ({holds} : All (holds (T {pair} 1)) rows) as Holds."));
        lines.push(format!(
            "assert (Within : All (fun o => ~ sign o == 0 /\\ \
             within {sense} V (T {pair} 1) (num o) (den o)) objectives)."
        ));
        for objective in &relaxed.objectives {
            let tactic = match &objective.reason {
                Reason::Typed(index) => format!("as_typed Margin_{index}"),
                Reason::Follows(sum) => format!("by_corners Formed {}", self.sum(sum)),
            };
            lines.push(format!("refine (conj (conj _ _) _); [discriminate|{tactic}|]."));
        }
        lines.push("exact I.".into());
        lines.push("pose proof (relaxed_feasible _ _ _ _ _ _ Holds Within) as Rows.".into());
        lines
    }
}
