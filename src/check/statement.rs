//! The verified claim and its assumptions in plain text, from the certificate's own formulas.

use super::beta;
use crate::certificate::{
    Algebraic, BetaBasis, BetaRule, BetaStep, Case, Certificate, Claim, Constraint, Formula,
    Objective, Over, Part, Range, Sense, Triple, beta_rows,
};
use std::collections::BTreeMap;

fn joined(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    items.into_iter().collect::<Vec<_>>().join(separator)
}

fn linear(form: &Triple) -> String {
    let mut sum = String::new();
    for (Formula(c), name) in form.iter().zip(["k", "l", ""]).filter(|(c, _)| c.0 != "0") {
        let is_compound = c.get(1..).is_some_and(|rest| rest.contains(['+', '-', '/']));
        let term = match (c.as_str(), name) {
            (_, "") => c.clone(),
            ("1", _) => name.to_owned(),
            ("-1", _) => format!("-{name}"),
            _ if is_compound => format!("({c})*{name}"),
            _ => format!("{c}*{name}"),
        };
        if !sum.is_empty() && !term.starts_with('-') {
            sum.push('+');
        }
        sum += &term;
    }
    if sum.is_empty() { "0".into() } else { sum }
}

fn objective(objective: &Objective) -> String {
    match (&objective.typed, linear(&objective.denominator)) {
        (Some(typed), _) => typed.to_string(),
        (None, one) if one == "1" => linear(&objective.numerator),
        (None, denominator) => format!("({})/({denominator})", linear(&objective.numerator)),
    }
}

fn constraint(constraint: &Constraint) -> String {
    match &constraint.typed {
        Some(typed) => typed.to_string(),
        None => format!("{} {} 0", linear(&constraint.form), constraint.relation.symbol()),
    }
}

/// A pair at which a denominator vanishes is not feasible. Only a plain number goes unsaid.
fn nonzero(objective: &Objective) -> Option<String> {
    let [k, l, constant] = &objective.denominator;
    let is_number = k.0 == "0" && l.0 == "0" && constant.names().next().is_none();
    (!is_number).then(|| format!("{} != 0", linear(&objective.denominator)))
}

fn case(case: &Case, sense: Sense) -> String {
    let mut objectives: Vec<String> = case.objectives.iter().map(objective).collect();
    objectives.extend(case.general.iter().flat_map(|own| &own.objectives).map(Formula::to_string));
    let mut text = objectives.join(", ");
    if objectives.len() > 1 {
        text = format!("{}({text})", if sense == Sense::Minimize { "max" } else { "min" });
    }
    let mut conditions: Vec<String> = case.constraints.iter().map(constraint).collect();
    conditions.extend(case.objectives.iter().filter_map(nonzero));
    if let Some(general) = &case.general {
        conditions.extend(general.constraints.iter().map(ToString::to_string));
        conditions.push("no divisor being 0".into());
    }
    conditions.dedup();
    if !conditions.is_empty() {
        text += &format!(" subject to {}", conditions.join(", "));
    }
    if !case.form.is_empty() {
        text += &format!(", where (k,l) = {}(k',l') for an exponent pair (k',l')", case.form);
    }
    text
}

fn algebraic(x: &Algebraic) -> String {
    match x {
        Algebraic::Rational(x) => x.to_string(),
        Algebraic::Root { polynomial, low, high } => {
            let terms =
                polynomial.iter().enumerate().rev().map(|(power, c)| format!("({c})*x^{power}"));
            format!("[the root of {} between {low} and {high}]", joined(terms, "+"))
        }
    }
}

fn range(claim: &Claim, part: &Part) -> String {
    let less = |included: bool| if included { "<=" } else { "<" };
    match (&claim.range, &part.interval) {
        (Some(Range::Integers { variable, from, to: None }), _) => {
            format!("For every integer {variable} >= {from}: ")
        }
        (Some(Range::Integers { variable, from, to: Some(to) }), _) => {
            format!("For every integer {variable} from {from} to {to}: ")
        }
        (Some(Range::Reals { variable, .. }), Some(i)) => {
            let index = part.tail.as_ref().map_or(String::new(), |tail| {
                format!("every integer {} >= {} and ", tail.index, tail.start)
            });
            format!(
                "For {index}{} {} {variable} {} {}: ",
                algebraic(&i.from),
                less(i.includes_from),
                less(i.includes_to),
                algebraic(&i.to)
            )
        }
        _ => "Then: ".into(),
    }
}

fn facts(certificate: &Certificate, part: &Part) -> Vec<String> {
    let Certificate { claim, assumptions, .. } = certificate;
    let hull = if claim.over == Over::Hull { "the convex hull of " } else { "" };

    let formed = claim.problem.cases.iter().filter(|case| !case.form.is_empty()).count();
    let of_form = match formed {
        0 => "no feasible pair",
        _ if formed == claim.problem.cases.len() => "no feasible pair with (k',l')",
        _ => "no feasible pair with (k,l), or (k',l') in a case that has it,",
    };
    let none = format!(
        "{of_form} in {hull}the words on {}{}",
        assumptions.catalogue,
        assumptions.more_seeds_in_words()
    );
    let better = format!(
        "{}{}",
        if claim.problem.sense == Sense::Minimize { "<" } else { ">" },
        if part.strict { "=" } else { "" }
    );
    let reached = if part.approached {
        "feasible exponent pairs tend to one that has"
    } else {
        "a feasible exponent pair has"
    };
    let later = part.bound_from.zip(claim.range.as_ref()).map_or(String::new(), |(from, range)| {
        format!("where also {} >= {from}, ", range.variable())
    });
    let expansion = part.expansion.iter().map(|e| {
        let terms = joined(
            e.terms.iter().map(Formula::to_string).chain([format!("o({})", e.remainder)]),
            " + ",
        );
        format!("{}value = {terms}", if e.reciprocal { "1/" } else { "" })
    });
    (part.value.iter().map(|value| format!("{reached} value = {value}")))
        .chain(part.inequalities.iter().map(|inequality| format!("there {inequality}")))
        .chain(expansion)
        .chain(part.limit.iter().map(|limit| {
            format!("a feasible limit of exponent pairs has value = {}", algebraic(limit))
        }))
        .chain(part.bound.iter().map(|bound| format!("{later}{none} has value {better} {bound}")))
        .chain(part.infeasible.then(|| format!("there is {none}")))
        .collect()
}

pub fn statement(certificate: &Certificate) -> String {
    let claim = &certificate.claim;
    let problem = &certificate.claim.problem;
    let mut text = problem.name.as_ref().map_or("Problem".into(), |name| format!("Problem {name}"));
    if !claim.parameters.is_empty() {
        text += &format!(
            " with {}",
            joined(claim.parameters.iter().map(|(name, value)| format!("{name} = {value}")), ", ")
        );
    }
    let sense = if problem.sense == Sense::Minimize { "minimize" } else { "maximize" };
    text += &format!(
        ": {sense} {}.",
        joined(problem.cases.iter().map(|c| case(c, problem.sense)), "; or else ")
    );
    let pairs = problem.pairs();
    let others =
        pairs.iter().skip(1).map(|[k, l]| format!("a further pair ({k},{l}) of the same set"));
    let others: Vec<String> =
        others.chain(problem.free.iter().map(|name| format!("a real {name}"))).collect();
    if !others.is_empty() {
        text +=
            &format!(" Each pair (k,l) below is taken together with {}.", others.join(", and "));
    }
    for part in &claim.parts {
        text += &format!("\n{}{}.", range(claim, part), joined(facts(certificate, part), "; "));
    }
    if let Some(Range::Reals { variable, from, to }) = &claim.range
        && claim.parts.iter().any(|part| part.tail.is_some())
    {
        let from = from.as_ref().map_or("-infinity".into(), Formula::to_string);
        let to = to.as_ref().map_or("infinity".into(), Formula::to_string);
        text += &format!("\nThese ranges cover every {variable} from {from} to {to}.");
    }
    text
}

const SARGOS: &str = "Sargos, Proc. London Math. Soc. 70 (1995), 285-312, Theorem 7.1";

/// The rows, by their sources; the unpublished bounds; and the rules that the steps use.
pub fn beta_assumptions(basis: &BetaBasis, steps: &[BetaStep]) -> Vec<String> {
    let mut sources: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for row in beta_rows(&basis.table).unwrap_or_default() {
        for name in basis.rows.iter().filter(|name| row.is_named(name)) {
            sources.entry(&row.source).or_default().push(name);
        }
    }
    let table = &basis.table;
    let rows = sources.into_iter().map(|(source, mut names)| {
        names.sort_by_key(|name| (name.len(), *name));
        format!("in the table {table} of bounds on beta: {} [{source}]", names.join(", "))
    });
    let assumed = basis.assumed.iter().map(|bound| {
        format!(
            "beta(alpha) <= {} [UNPUBLISHED: the result is conditional on it]",
            beta::written(bound)
        )
    });
    let uses = |is_it: fn(&BetaRule) -> bool| steps.iter().any(|step| is_it(&step.rule));
    let rules = [
        (!steps.is_empty(), "the duality of beta and exponent pairs".to_owned()),
        (uses(|rule| matches!(rule, BetaRule::Reflect(_))), "the reflection of beta".into()),
        (uses(|rule| matches!(rule, BetaRule::A(_))), "van der Corput's A for beta".into()),
        (uses(|rule| matches!(rule, BetaRule::D(_))), format!("D for beta [{SARGOS}]")),
    ];
    let rules: Vec<String> =
        rules.into_iter().filter(|(is_used, _)| *is_used).map(|(_, rule)| rule).collect();
    let seen =
        "rows and rules are as the ANTEDB transcribes them, and the originals were not compared";
    let rules = (!rules.is_empty()).then(|| [rules.join("; "), seen.into()]);
    rows.chain(assumed).chain(rules.into_iter().flatten()).collect()
}

pub fn assumptions(certificate: &Certificate, with_estimate: bool) -> Vec<String> {
    let Certificate { claim, assumptions, proof, .. } = certificate;
    let problem = &claim.problem;
    let mut list: Vec<String> = (assumptions.published.iter())
        .map(|cited| match &cited.pair {
            Some([k, l]) => format!("({k},{l}) is an exponent pair [{}]", cited.source),
            None => format!(
                "{}(m) is an exponent pair for every integer m >= 3 [{}]",
                cited.name, cited.source
            ),
        })
        .chain(assumptions.assumed.iter().map(|[k, l]| {
            format!("({k},{l}) is an exponent pair [UNPUBLISHED: the result is conditional on it]")
        }))
        .collect();
    list.extend(assumptions.beta.iter().flat_map(|basis| beta_assumptions(basis, &proof.beta)));
    if proof.mixes().next().is_some() {
        list.push(
            "van der Corput's processes A and B, and convexity; pairs are understood up to epsilon"
                .into(),
        );
    }
    if proof.has_letter('D') {
        list.push(format!("the process D [{SARGOS}], as the ANTEDB states it"));
    }
    if problem.cases.iter().any(|case| case.form.contains('C')) || proof.has_letter('C') {
        list.push("the process C [Sargos, Acta Arith. 110 (2003), 219-231, Theorem 5]".into());
    }
    list.extend(
        problem
            .assumes
            .iter()
            .map(|line| format!("{line} [HYPOTHESIS: the result is conditional on it]")),
    );
    if with_estimate {
        let source = problem.source.as_deref().unwrap_or("no source given");
        let own = if problem.name.is_some() { "" } else { "stated by the certificate's author, " };
        list.push(format!(
            "the theorem that turns the value into an estimate: {own}cited and not \
            checked [{source}]"
        ));
    }
    list
}
