//! The part of a family's proof that shows its inequalities for every r.

use super::page::{Page, sentence};
use crate::error::Result;
use crate::render::tex::{self, Tex};
use crate::theorem::Domain;
use crate::theorem::steps::signs::{Difference, Induction, Purpose};
use serde_json::{Value, json};

fn reason(purpose: &Purpose) -> String {
    match purpose {
        Purpose::Defined => "the pair is well defined".into(),
        Purpose::Weight => "a weight is not negative".into(),
        Purpose::Constraint(own) => format!("the condition {} holds", sentence([own])),
        Purpose::Closure(own) => {
            format!("the condition {} holds, at least with equality", sentence([own]))
        }
        Purpose::Denominator(_) => "the denominator does not vanish".into(),
        Purpose::OtherObjective => "the other objective does not decide the value".into(),
        Purpose::Claim => "the inequality of the theorem holds".into(),
        Purpose::Requirement => "the parameters are admissible".into(),
    }
}

fn difference(Difference { name, base, previous, value }: &Difference) -> Tex {
    let applied = Tex::new("\\Delta", 9.0) + tex::inline(base).script('_') + tex::inline(previous);
    Tex::join([tex::inline(name), applied, tex::inline(value)], &Tex::operator("="))
}

fn induction(page: &Page, induction: &Induction, from: i64) -> Value {
    let count = induction.differences.len();
    let steps = induction.differences.iter().zip(1..);
    let steps = steps.map(|(own, number)| {
        page.setter.display(difference(own), if number == count { "." } else { "," })
    });
    let variable = tex::name(page.theorem.letter()).math();
    let before = match induction.before.as_slice() {
        [] if from < induction.start => {
            format!("the sign is found by evaluation at each {variable} from ${from}$ on")
        }
        values => sentence(values),
    };
    json!({
        "function": sentence([&induction.sum]),
        "steps": steps.collect::<Vec<_>>(),
        "start": induction.start,
        "values": sentence(&induction.values),
        "before": before,
    })
}

pub fn context(page: &Page) -> Result<Value> {
    let statement = page.statement;
    let (Domain::Integers { from, .. }, Some(witness)) =
        (&statement.domain, &page.theorem.first().witness)
    else {
        return Ok(json!({}));
    };
    let inequalities = statement.inequalities(witness, *from)?;
    let obligations = inequalities.iter().map(|own| {
        json!({
            "reason": reason(&own.purpose),
            "formula": page.setter.displayed(&own.chain(), "."),
        })
    });
    let inductions = statement.inductions(&inequalities);
    Ok(json!({
        "bounds": sentence(&statement.word_bounds(witness)),
        "obligations": obligations.collect::<Vec<_>>(),
        "too_long": inductions.is_none(),
        "chains": inductions.iter().flatten().map(
            |own| induction(page, own, *from)
        ).collect::<Vec<_>>(),
    }))
}
