//! An unpublished bound on β as its author types it: `1/16 + 29alpha/40 on 8/25..1/3`.

use super::expression::{Expression, number};
use super::lexer::Names;
use crate::algebra::{Function, Rational};
use crate::beta::{Line, Segment};
use crate::error::{Diagnostic, Error, Result};
use std::ops::Range;

const MOST_BOUNDS: usize = 16;
/// In a number of a bound. The closure multiplies these lengths.
const MOST_BITS: u64 = 200;

fn line(text: &str, span: Range<usize>) -> std::result::Result<Line, Diagnostic> {
    let within = |error: Diagnostic| error.of_no_parameter().within(text, span.start);
    let names = [Line::ALPHA.to_owned()];
    let expression = Expression::parse(&text[span.clone()], Names::only(&names)).map_err(within)?;
    let value = expression.value(&[]).map_err(within)?;
    let at = |alpha: &Function| value.substituted(Line::ALPHA, alpha).ok()?.constant().cloned();
    let ends = at(&Function::ZERO).zip(at(&Function::ONE));
    let line = ends.map(|ends| Line::of_pair(&ends.into())).filter(|line| line.function() == value);
    line.ok_or_else(|| Diagnostic::new(text, span, "the bound must be linear in alpha"))
}

fn bound(text: &str) -> std::result::Result<Segment, Diagnostic> {
    let shape = || {
        Diagnostic::new(text, 0..text.len(), "a bound on beta needs its interval, as A..B")
            .help("write it as in 1/16 + 29alpha/40 on 8/25..1/3")
    };
    let (formula, interval) = text.rsplit_once(" on ").ok_or_else(shape)?;
    let ends = interval.split_once("..").filter(|(_, to)| !to.starts_with('.'));
    let (from, to) = ends.ok_or_else(shape)?;
    let start = text.len() - interval.len();
    let end = |own: &str, offset| number(own).map_err(|error| error.within(text, offset));
    let (from, to) = (end(from, start)?, end(to, text.len() - to.len())?);
    if from.sign() < 0 || from >= to || to > Rational::ONE {
        return Err(Diagnostic::new(
            text,
            start..text.len(),
            "an interval A..B has 0 <= A < B <= 1",
        ));
    }
    // What stands before a ≤ is β(α) itself.
    let signs = ["<=", "≤", "\\leq", "\\le "].into_iter();
    let after_sign = signs.filter_map(|sign| Some(formula.find(sign)? + sign.len())).next();
    let is_beta = formula.trim_start().trim_start_matches('\\').starts_with(['β', 'b']);
    let segment =
        line(text, after_sign.filter(|_| is_beta).unwrap_or(0)..formula.len())?.on(from, to);
    let whole = |message| Diagnostic::new(text, 0..text.len(), message);
    let numbers = [&segment.from, &segment.to, &segment.line.constant, &segment.line.slope];
    if numbers.iter().any(|x| x.num().bits().max(x.den().bits()) > MOST_BITS) {
        return Err(whole("the numbers in a bound on beta have at most 60 digits"));
    }
    if segment.ends().iter().any(|[alpha, value]| *value < alpha.half()) {
        return Err(whole("this bound is false, since beta(alpha) >= alpha/2 everywhere"));
    }
    Ok(segment)
}

/// The bounds, each once.
pub fn parse_bounds(texts: &[impl AsRef<str>]) -> Result<Vec<Segment>> {
    if texts.len() > MOST_BOUNDS {
        return Err(Error::TooLarge(format!(
            "at most {MOST_BOUNDS} bounds on beta can be assumed"
        )));
    }
    let mut bounds = Vec::new();
    for text in texts {
        let own = bound(text.as_ref())?;
        if !bounds.contains(&own) {
            bounds.push(own);
        }
    }
    Ok(bounds)
}
