//! Why each inequality of a family holds for all r: its closed form, and a chain of differences for each sum in it.

use super::witness::names;
use super::{Page, comparison, displays, listed, math, objective, tex};
use crate::algebra::growth::Growth;
use crate::algebra::{Function, Poly, dot, meter};
use crate::certificate::Range;
use crate::error::Result;
use crate::pairs::Seed;
use crate::problem::{evaluate, inequalities, linear, slack};
use crate::symbolic::Combination;
use crate::theorem::Witnessed;
use serde_json::{Value, json};

/// More values than this before the induction starts are not listed.
const MOST_LISTED: i64 = 12;
/// Differences that take more work than this would fill too many pages.
const CHAINS: u64 = 200_000_000;

struct Obligations {
    from: i64,
    items: Vec<Value>,
    /// The sums whose signs must be shown, each positive at the start, and whether it must stay positive.
    sums: Vec<(Poly, bool)>,
}

impl Obligations {
    /// That `left`, which equals `value`, is non-negative; or positive, if `strict`.
    fn add(&mut self, reason: &str, left: &str, value: &Function, strict: bool) {
        let (num, den) = value.parts();
        let conclusion = if value.is_zero() { String::new() } else { format!("{}0", comparison(strict)) };
        let stated = if left == tex::function(value) || (left.len() <= 8 && !left.contains(['+', '-', '\\'])) {
            left.to_owned()
        } else {
            format!("{left}={}", tex::function(value))
        };
        self.items.push(json!({ "reason": reason, "formula": tex::display(&format!("{stated}{conclusion}.")) }));
        let negative = Function::from(den.clone()).at(&self.from.into()).is_ok_and(|x| x.sign() < 0);
        for (sum, strict) in [(num, strict), (den, true)] {
            let content = sum.content();
            let sum = sum.map(|c| if negative { -&c.div_floor(&content) } else { c.div_floor(&content) });
            match self.sums.iter_mut().find(|(known, _)| *known == sum) {
                Some((_, known)) => *known |= strict,
                None if sum.terms().any(|(_, c)| c.sign() < 0) => self.sums.push((sum, strict)),
                None => {}
            }
        }
    }

    fn feasibility(&mut self, page: &Page, witness: &Witnessed, mix: &Combination, second: bool) {
        let [_, _, m] = names(None, second);
        self.add("the pair is well defined", &m, &mix.pair[2], true);
        for (index, term) in mix.terms.iter().enumerate().filter(|_| mix.terms.len() > 1) {
            self.add("a weight is not negative", &format!("w_{{{}}}", index + 1), &term.weight, false);
        }
        for row in &page.instance.cases[witness.case].rows {
            let strict = row.strict && (second || witness.feasible.is_none());
            let reason = format!(
                "the condition ${}$ holds{}",
                super::inequality(row),
                if strict == row.strict { "" } else { ", at least with equality" }
            );
            self.add(
                &reason,
                &format!("{m}\\,({})", tex::inline(&linear(&row.form))),
                &dot::<Function>(&row.form, &mix.pair),
                strict,
            );
        }
    }

    fn value(&mut self, page: &Page, witness: &Witnessed) -> Result<()> {
        let (instance, pair) = (&page.instance, &witness.point.pair);
        let objectives = &instance.cases[witness.case].objectives;
        for own @ (num, den) in objectives {
            let below = dot::<Function>(den, pair);
            let sign = Function::from(i64::from(below.at(&self.from.into())?.sign()));
            if !den[0].is_zero() || !den[1].is_zero() {
                self.add(
                    "the denominator does not vanish",
                    &format!("M\\,({})", tex::inline(&(linear(den) * &sign))),
                    &(&below * sign),
                    true,
                );
            }
            let gap = instance.oriented(witness.value.clone()) - dot::<Function>(num, pair).divide(&below)?;
            if !gap.is_zero() {
                let (symbol, other) = (page.symbol(), format!("\\Bigl({}\\Bigr)", objective(own, instance)));
                let left = if instance.oriented(Function::ONE) == Function::ONE {
                    format!("{symbol} - {other}")
                } else {
                    format!("{other} - {symbol}")
                };
                self.add("the other objective does not decide the value", &left, &gap, false);
            }
        }
        let named = [instance.parameters.as_slice(), &[("value".into(), Function::name(page.symbol))]].concat();
        let [k, l] = witness.coordinates.clone();
        let values = [
            instance.parameters.as_slice(),
            &[("value".into(), witness.value.clone()), ("k".into(), k), ("l".into(), l)],
        ]
        .concat();
        let claims = page.reading.certificate().claim.parts[0]
            .inequalities
            .iter()
            .map(|claim| (claim, "the inequality of the theorem holds"));
        for (claim, reason) in
            claims.chain(instance.stated.requires.iter().map(|own| (own, "the parameters are admissible")))
        {
            let gap = slack(claim, &values)?.0;
            let [left, right] =
                [evaluate(&claim.left, &named)?, evaluate(&claim.right, &named)?].map(|side| tex::function(&side));
            for ([own], strict) in inequalities([gap.clone()], claim.relation)
                .into_iter()
                .take(1)
                .filter(|([own], _)| own.constant().is_none())
            {
                let (larger, smaller) = if own == gap { (&left, &right) } else { (&right, &left) };
                let smaller = if smaller.starts_with("\\frac") || !smaller.contains(['+', '-']) {
                    smaller.clone()
                } else {
                    format!("({smaller})")
                };
                self.add(reason, &format!("{larger} - {smaller}"), &own, strict);
            }
        }
        Ok(())
    }
}

fn chain(sum: &Poly, strict: bool, variable: &str, from: i64, to: Option<i64>) -> Option<Value> {
    let (f, r) = (Growth::new(sum)?, tex::name(variable));
    let start = f.settles(from, strict).filter(|start| sum.leading_sign() > 0 && to.is_none_or(|to| *start <= to));
    let function = math(format!("f_0={}", tex::poly(sum)));
    let Some(start) = start else { return Some(json!({ "function": function, "steps": [] })) };
    let differences = f.differences();
    let steps = differences.iter().zip(1..).map(|((base, g), i)| {
        format!("f_{{{i}}}=\\Delta_{{{base}}}f_{{{}}}={}", i - 1, tex::inline(&g.function(variable)))
    });
    let number = |g: &Growth, at: i64| tex::inline(&g.at(at).into());
    let values = [&f]
        .into_iter()
        .chain(differences.iter().map(|(_, g)| g))
        .take(differences.len())
        .zip(0..)
        .map(|(g, i)| math(format!("f_{{{i}}}={}", number(g, start))));
    let before = match start - from {
        ..=MOST_LISTED => listed((from..start).map(|at| math(format!("f_0({at})={}", number(&f, at))))),
        _ => format!("the sign of $f_0$ is found by evaluation at each ${r}$ from ${from}$ to ${}$", start - 1),
    };
    Some(
        json!({ "function": function, "steps": displays(steps, "."), "start": start, "values": listed(values), "before": before }),
    )
}

pub fn context(page: &Page) -> Result<Value> {
    let (Some(Range::Integers { variable, from, to }), Some(witness)) =
        (page.reading.range(), &page.reading.first().witness)
    else {
        return Ok(json!({}));
    };
    let (from, to) = (from.cast_signed(), to.map(u64::cast_signed));
    let mut obligations = Obligations { from, items: Vec::new(), sums: Vec::new() };
    let mut bounds = Vec::new();
    for (mix, second) in [&witness.point].into_iter().chain(&witness.feasible).zip([false, true]) {
        obligations.feasibility(page, witness, mix, second);
        for derivation in mix.terms.iter().map(|term| &term.derivation) {
            let powers = derivation.word.factors().iter().map(|factor| (factor.power.function(variable), 0));
            let index = if let Seed::HeathBrown(index) = &derivation.seed { Some((index.clone(), 3)) } else { None };
            for (f, least) in powers.chain(index).filter(|(f, _)| f.constant().is_none()) {
                let bound = math(format!("{}\\ge{least}", tex::inline(&f)));
                bounds.extend((!bounds.contains(&bound)).then_some(bound));
            }
        }
    }
    obligations.value(page, witness)?;
    let chains = || obligations.sums.iter().filter_map(|(sum, strict)| chain(sum, *strict, variable, from, to));
    let chains = meter::within(CHAINS, || chains().collect::<Vec<Value>>());
    Ok(
        json!({ "too_long": chains.is_none(), "bounds": listed(bounds), "obligations": obligations.items, "chains": chains }),
    )
}
