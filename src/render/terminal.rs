//! A theorem as a person reads it on a terminal.

use super::{estimate, pieces, text};
use crate::algebra::{Expr, Function, Rational, Real};
use crate::certificate::{Over, Sense};
use crate::error::Result;
use crate::symbolic::Witness;
use crate::theorem::{
    Case, Chain, DIGITS, Domain, Piece, Shown, Statement, Status, Theorem, ValueName,
    conditional_on, spelling, tidy, tidy_pair,
};

/// A formula, or a fraction with its first digits.
pub fn valued(value: &Function, digits: u32) -> String {
    text::chain(&Chain::of_value(value, digits))
}

/// A number in radicals with its first digits, or else by its polynomial.
pub fn algebraic(x: &Real) -> String {
    match Shown::of(x, "x", DIGITS) {
        Shown::Radicals(chain) => text::chain(&chain),
        Shown::Root(own) => text::root(&own),
    }
}

/// As in "for every integer r ≥ 5".
pub fn range(theorem: &Theorem) -> Result<Option<String>> {
    let bounds = theorem.bounds_of_variable()?.map(|bounds| text::chain(&bounds));
    Ok(bounds.map(|bounds| match theorem.integers() {
        Some((_, None)) => format!("for every integer {bounds}"),
        Some((from, Some(to))) if from < to => {
            format!("for every integer {} with {bounds}", spelling(theorem.letter()))
        }
        _ => format!("for {bounds}"),
    }))
}

fn chains(all: &[Chain]) -> String {
    all.iter().map(text::chain).collect::<Vec<_>>().join(", ")
}

/// The digits that both ends of an enclosure share, and then the ends.
fn enclosure(low: &Rational, high: &Rational, digits: u32) -> Vec<String> {
    let [low, high] = [low, high].map(|x| x.decimal(digits));
    let pairs = low.digits.chars().zip(high.digits.chars());
    let shared: String = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
    let count =
        shared.trim_start_matches(['-', '0', '.']).chars().filter(char::is_ascii_digit).count();
    let mut lines = vec![format!("at least {low}"), format!("at most  {high}")];
    if count > 0 && shared.contains('.') {
        lines.insert(0, format!("{shared}… ({count} digits)"));
    }
    lines
}

/// Lines under labels. A label without lines is left out.
#[derive(Default)]
pub(super) struct Entries(pub String);

impl Entries {
    pub fn add(&mut self, mut label: &str, lines: impl IntoIterator<Item = String>) {
        for line in lines {
            self.0 += &format!("{:9}{line}\n", std::mem::take(&mut label));
        }
    }
}

struct Report<'a> {
    statement: &'a Statement<'a>,
    theorem: &'a Theorem,
    entries: Entries,
}

impl Report<'_> {
    fn estimate(&self) -> Result<Option<String>> {
        let name = Expr::name(if self.theorem.first().limit.is_some() { "limit" } else { "value" });
        let Some(nodes) = self.statement.estimate(&self.statement.short_value().unwrap_or(name))
        else {
            return Ok(None);
        };
        let mut parts = vec![estimate::plain(&nodes)];
        parts.extend(range(self.theorem)?);
        if self.theorem.is_authors_word() {
            parts.push("(the author's word)".into());
        }
        if !self.theorem.verified().conditions().is_empty() {
            parts.push("CONDITIONAL: see the assumptions".into());
        }
        Ok(Some(parts.join("   ")))
    }

    fn case(&self, case: &Case) -> Vec<String> {
        let sense =
            if self.theorem.problem().sense == Sense::Minimize { "minimize" } else { "maximize" };
        let name = self.theorem.problem().value_name.as_ref();
        let name = name.filter(|name| self.statement.letters.local(&[name]) == **name);
        let left = name.map(|name| format!("{} = ", spelling(name))).unwrap_or_default();
        let mut lines = vec![format!("{sense} {left}{}", text::formula(&case.value))];
        if !case.conditions().is_empty() {
            lines.push(format!("subject to {}", chains(&case.conditions())));
        }
        let pairs = self.statement.other_letters().iter().map(|pair| {
            format!(
                "a further exponent pair {}",
                text::formula(&Expr::point(pair.iter().map(Expr::name)))
            )
        });
        let free = self.theorem.free().iter().map(|name| format!("a real {}", spelling(name)));
        let further: Vec<String> = pairs.chain(free).collect();
        if !further.is_empty() {
            lines.push(format!("choosing also {}", further.join(", ")));
        }
        if !case.form.factors().is_empty() {
            let [pair, inner] = [&self.statement.pair(), &self.statement.inner]
                .map(|names| text::formula(&Expr::point(names.iter().map(Expr::name))));
            lines.push(format!(
                "where {pair} = {}{inner} for an exponent pair {inner}",
                case.form.text("")
            ));
        }
        lines
    }

    fn problem(&mut self) {
        for (case, number) in self.statement.cases.iter().zip(1..) {
            let label = if self.statement.cases.len() == 1 {
                "problem".into()
            } else {
                format!("case {number}")
            };
            self.entries.add(&label, self.case(case));
        }
    }

    fn uses(&mut self) -> Result<()> {
        for ((name, hypothesis), (_, inner)) in
            self.statement.hypotheses()?.into_iter().zip(self.theorem.uses())
        {
            let piece = inner.first();
            let value = piece.function().map(|value| valued(value, DIGITS)).unwrap_or_default();
            let mut lines =
                vec![format!("{} = {value}, from {}", spelling(name), inner.heading()?)];
            lines.extend(hypothesis.map(|nodes| format!("so that {}", estimate::plain(&nodes))));
            lines.extend(piece.word().map(|word| format!("by {word}")));
            self.entries.add("uses", lines);
        }
        Ok(())
    }

    fn searched(&self) -> String {
        let certificate = self.theorem.certificate();

        let set = if certificate.claim.over == Over::Hull {
            "pair in the convex hull of"
        } else {
            "word on"
        };
        let assumptions = &certificate.assumptions;
        format!("no {set} {}{}", assumptions.catalogue, assumptions.more_seeds_in_words())
    }

    /// The constraints that hold with equality, and the objectives that tie.
    fn tight(&self, witness: &Witness) -> Vec<String> {
        let case = &self.statement.cases[witness.case];
        let mut lines: Vec<String> =
            self.statement.tight_constraints(witness).iter().map(text::chain).collect();
        let deciding: Vec<String> =
            self.statement.deciding_objectives(witness).iter().map(usize::to_string).collect();
        match deciding.as_slice() {
            _ if case.objectives.len() == 1 => {}
            [one] => lines.push(format!("objective {one} of {}", case.objectives.len())),
            several => lines.push(format!("objectives {} are equal", several.join(" and "))),
        }
        if lines.is_empty() && !case.constraints.is_empty() {
            lines.push("no constraint".into());
        }
        lines
    }

    fn approach(&self, piece: &Piece, witness: &Witness) -> Option<String> {
        let from = witness.feasible.as_ref()?.text(self.theorem.letter());
        let whether = if piece.strict && piece.status() == Status::Optimal {
            "not attained"
        } else {
            "a limit"
        };
        let why = if self.statement.breaks_strict_constraint(witness) {
            "breaks a strict constraint, and "
        } else {
            ""
        };
        let free = self.statement.feasible_choices(witness);
        let (what, with) = if free.is_empty() { ("pair", "") } else { ("choice", " with ") };
        Some(format!("{whether}: the {what} {why}is approached from {from}{with}{}", chains(&free)))
    }

    fn pair(&mut self, piece: &Piece, witness: &Witness) {
        let Some(pair) = &piece.coordinates else { return };
        let lines =
            self.statement.coordinates(pair).into_iter().zip(pair).map(|(chain, x)| match x {
                Function::Constant(_) => {
                    text::chain(&Chain::of_value(x, DIGITS).named(chain.first))
                }
                Function::Ratio(..) => text::chain(&chain),
            });
        self.entries.add("pair", lines);
        let mix = &witness.mix;
        if mix.terms.iter().all(|term| term.weight.constant().is_some()) {
            return self.entries.add("word", piece.word());
        }
        let terms = mix.terms.iter().zip(mix.words()).enumerate().map(|(index, (term, word))| {
            let plus = if index == 0 { "" } else { "+ " };
            format!("{plus}({}) {}", text::formula(&tidy(&term.weight)), word.text(&piece.variable))
        });
        self.entries.add("word", terms);
    }

    fn witness(&mut self, piece: &Piece, witness: &Witness) {
        let statement = self.statement;
        let expansion = statement.expansion.iter().map(text::chain);
        self.entries.add(
            "value",
            std::iter::once(valued(&witness.value, statement.digits())).chain(expansion),
        );
        self.entries
            .add("claims", statement.claims.iter().map(|claim| text::chain(&claim.chain())));
        self.pair(piece, witness);
        for (name, mix) in statement.other_pairs(witness) {
            let pair = mix
                .coordinates()
                .ok()
                .map(|pair| text::chain(&Chain::equation(name, tidy_pair(&pair))));
            self.entries.add("pair", pair);
            self.entries.add("word", [mix.text(piece.word_letter())]);
        }
        self.entries.add("free", statement.free_choices(witness).iter().map(text::chain));
        if statement.cases.len() > 1 {
            self.entries
                .add("case", [format!("{} of {}", witness.case + 1, statement.cases.len())]);
        }
        self.entries.add("tight", self.tight(witness));
        if self.theorem.range().is_none() {
            let constraints = &statement.cases[witness.case].constraints;
            let slacks = constraints.iter().zip(self.theorem.slacks().unwrap_or_default());
            let lines = slacks.map(|(constraint, own)| {
                format!("{}:  {}", text::chain(&constraint.chain()), valued(&own.slack.0, DIGITS))
            });
            self.entries.add("slack", lines);
        }
        self.entries.add("note", self.approach(piece, witness));
    }

    fn infeasible(&self) -> String {
        let nonzero = self.statement.cases.iter().any(|case| !case.denominators.is_empty());
        let denominators = if nonzero { " with no denominator zero" } else { "" };
        format!("infeasible: {} meets the constraints{denominators}", self.searched())
    }

    fn status(&mut self, piece: &Piece) -> Result<()> {
        let none = self.searched();
        let digits = self.statement.digits();
        let range = range(self.theorem)?.map(|range| format!(" {range}")).unwrap_or_default();
        let status = match (
            piece.status(),
            &piece.bound,
            self.theorem.bounds().map(|end| end?.constant()),
        ) {
            (Status::Infeasible, ..) => format!("{}{range}", self.infeasible()),
            (Status::Optimal, ..) => {
                let names: Vec<String> =
                    self.theorem.uses().iter().map(|(name, _)| spelling(name)).collect();
                let given = if names.is_empty() {
                    String::new()
                } else {
                    format!(" for this {}", names.join(", "))
                };
                format!("optimal{range}{given}: {none} does better")
            }
            (_, _, [Some(lower), Some(upper)]) => {
                self.entries.add("optimum", enclosure(lower, upper, digits));
                let end =
                    if self.theorem.problem().sense == Sense::Minimize { "lower" } else { "upper" };
                format!("enclosed{range}: {none} is beyond the {end} end")
            }
            (_, Some(bound), _) => {
                format!("bound{range}: {none} does better than {}", valued(bound, digits))
            }
            (_, None, _) if range.is_empty() => {
                "bound: proved, and not claimed to be optimal".into()
            }
            (_, None, _) => match self.theorem.later_range() {
                Some(later) => {
                    format!(
                        "proved{range}; optimal for {}: {none} does better",
                        text::chain(&later)
                    )
                }
                None => format!("proved{range}; not claimed to be optimal"),
            },
        };
        self.entries.add("status", [status]);
        Ok(())
    }

    fn single(&mut self) -> Result<()> {
        let piece = self.theorem.first();
        if let Some(witness) = self.statement.membership().and(piece.witness.as_ref()) {
            self.pair(piece, witness);
            self.entries.add("status", ["proved: this is an exponent pair".into()]);
            return Ok(());
        }
        self.problem();
        self.uses()?;
        if let Some(limit) = &piece.limit {
            self.entries.add(
                "limit",
                [algebraic(&limit.value), format!("at {}, proved as a bound", limit.word())],
            );
        }
        if let Some(witness) = &piece.witness {
            self.witness(piece, witness);
        }
        self.status(piece)
    }

    fn piecewise(&mut self) {
        self.entries.0 += &format!("{}\n", pieces::table(self.statement));
        self.problem();
        let status = format!(
            "each piece is proved throughout; where it is optimal, {} does better",
            self.searched()
        );
        self.entries.add("status", [status]);
    }

    fn basis(&mut self) {
        let verified = self.theorem.verified();
        self.entries.add("", conditional_on(&verified.conditions()));
        self.entries.add("warning", verified.warnings());
        if self.theorem.is_authors_word() {
            self.entries.add(
                "note",
                ["A title, a source or an estimate above is the author's word, and is not \
                  checked."
                    .into()],
            );
        }
        self.entries.add("note", verified.note().map(String::from));
        self.entries.add("assumes", verified.assumptions());
    }
}

pub fn report(theorem: &Theorem) -> Result<String> {
    let theorem = &*theorem.for_readers()?;
    let statement = &Statement::new(theorem, ValueName::Word)?;
    let mut report = Report { statement, theorem, entries: Entries::default() };
    let mut paragraphs = vec![theorem.heading()?];
    paragraphs.extend(report.estimate()?.map(|estimate| format!("    {estimate}")));
    match statement.domain {
        Domain::Reals { .. } => report.piecewise(),
        Domain::Numbers | Domain::Integers { .. } => report.single()?,
    }
    report.basis();
    paragraphs.push(report.entries.0);
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    Ok(paragraphs.join("\n\n"))
}
