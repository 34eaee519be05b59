//! The pair of a word. Any seed is evaluated, and nothing is proved.

use crate::answer::Evaluation;
use crate::error::{Error, Result};
use crate::problem::{Expression, Names, Recipe, canonical_name, parse_recipe};
use crate::symbolic::closed_form::{conditions_of_d, coordinates, pair};
use crate::symbolic::{FixedPoint, Mix, Term};

pub fn evaluate(word: &str, settings: &[(&str, &str)]) -> Result<Evaluation> {
    let known: Vec<String> = settings.iter().map(|(name, _)| canonical_name(name)).collect();
    let names = Names { known: &known, open: true };
    let mut values = Vec::new();
    for (name, (_, text)) in known.iter().zip(settings) {
        values.push((name.clone(), Expression::parse(text, names)?.value(&values)?));
    }
    let (recipe, variable) = parse_recipe(word, names, &values)?;
    match recipe {
        Recipe::Segment(_) => Err(Error::unusable(
            "a segment is no single pair; give weights, or prove it as a family",
        )),
        Recipe::Periodic { prefix, period } => {
            let limit = FixedPoint::of(&period.letters_at(0))
                .and_then(|fixed| fixed.under(&prefix.letters_at(0)).coordinates());
            let limit = limit.ok_or_else(|| {
                Error::unusable("the period has no limit among the exponent pairs")
            })?;
            Ok(Evaluation::Limit(limit.map(Into::into)))
        }
        Recipe::Mix(words) => {
            let mut terms = Vec::new();
            for (weight, derivation) in words {
                let pair = pair(&derivation, variable.as_deref().unwrap_or(""))?;
                coordinates(&pair)?;
                for (slack, condition) in
                    conditions_of_d(&derivation, variable.as_deref().unwrap_or(""))?
                {
                    if slack.eventual_sign() < 0 {
                        return Err(Error::unusable(format!(
                            "the word is defined only if {condition}"
                        )));
                    }
                }
                terms.push(Term { weight, derivation, pair });
            }
            Ok(Evaluation::Pair(coordinates(&Mix::weighted(&[], terms)?.pair)?.map(Into::into)))
        }
    }
}
