//! A piecewise bound as a journal prints it: the formulas in the theorem, and one table in the
//! proof.

use super::lemma::case_label;
use super::page::{Page, sentence};
use super::piecewise::range;
use crate::algebra::{Expr, Rational, Sign};
use crate::error::Result;
use crate::render::estimate;
use crate::render::tabular::{self, Cell};
use crate::render::templates::Wrapping;
use crate::render::tex::{self, Tex};
use crate::symbolic::{Mix, Witness};
use crate::theorem::steps::pieces::{Border, Breakpoints, Span, Sweep};
use crate::theorem::{Piece, Source, Status};
use serde_json::{Value, json};

/// The rows of one display, which cannot break across pages.
const MOST_CASES: usize = 16;

/// The table of a proof, while its rows are added.
struct Table<'a> {
    page: &'a Page<'a>,
    cases: Vec<usize>,
    /// The equations that single out a point between pairs, each set once.
    loci: Vec<String>,
    rows: Vec<Vec<Cell>>,
    sources: Vec<Source<'static>>,
}

/// The equations of a row that has several pairs.
fn locus(page: &Page, witness: &Witness) -> Option<String> {
    Some(sentence(&page.statement.locus(witness).filter(|_| witness.mix.terms.len() > 1)?))
}

fn bracketed(Span { from, to, index, is_point }: Span<Expr>) -> Tex {
    let end = |end: &Option<Border<Expr>>, infinity: &str| {
        end.as_ref().map_or(Tex::new(infinity, 18.0), |own| tex::inline(&own.at))
    };
    if is_point {
        return end(&from, "");
    }
    let is_included = |end: &Option<Border<Expr>>| end.as_ref().is_some_and(|own| own.included);
    let open = Tex::characters(if is_included(&from) { "[" } else { "(" });
    let close = Tex::characters(if is_included(&to) { "]" } else { ")" });
    let comma = || Tex::characters(",") + Tex::pause();
    let index = index.map(|own| comma() + Tex::new("\\ ", 3.5) + tex::inline_chain(&own));
    // In braces, a bracket at the start of a row is not taken for an optional argument.
    let interval = open.enclosed("{", "}") + end(&from, "-\\infty") + comma() + end(&to, "\\infty");
    interval + close + index.unwrap_or_default()
}

fn sweep(Sweep { begins, run }: Sweep) -> Value {
    let number = |x: &Rational| tex::inline(&x.into()).math();
    json!({
        "begins": tex::inline(&begins).math(),
        "start": run.start,
        "falling": run.direction == Sign::Negative,
        "first": number(&run.first),
        "limit": run.limit.as_ref().map(number),
    })
}

impl Table<'_> {
    fn has_choices(&self) -> bool {
        !self.page.further_unknowns().is_empty()
    }

    /// A single set of equations needs no label.
    fn label(&self, equations: &str) -> String {
        let place = self.loci.iter().take_while(|known| *known != equations).count();
        if self.loci.len() > 1 { format!("(E{}) ", place + 1) } else { String::new() }
    }

    /// The words, with the label of the equations that fix their weights; or else with the weights.
    fn pairs(&self, witness: &Witness) -> Cell {
        let variable = self.page.theorem.word_letter();
        let Some(equations) = locus(self.page, witness) else {
            return tex::mix(&witness.mix, variable).into();
        };
        let words: Vec<Tex> =
            witness.mix.words().map(|word| tex::derivation(&word, variable)).collect();
        let width = words.iter().map(|word| word.width + 25.0).fold(0.0, f64::max);
        let lines: Vec<String> =
            words.iter().map(|word| format!("${}$", word.breakable())).collect();
        Cell::set(format!("{} {}", lines.join(",\\newline "), self.label(&equations)), width)
    }

    fn citations(&mut self, mix: &Mix) -> Cell {
        let mut citations = Vec::new();
        for seed in mix.terms.iter().map(|term| &term.derivation.seed) {
            let Some(source) = self.page.theorem.source_of(seed) else { continue };
            let citation = self.page.bibliography.number(&source);
            if !citations.contains(&citation) {
                citations.push(citation);
            }
            // Heath-Brown's pairs have a sentence of their own.
            if seed.is_pair() && !self.sources.contains(&source) {
                self.sources.push(source);
            }
        }
        Cell::set(format!("{{}}{}", citations.join(", ")), 20.0 * citations.len().min(2) as f64)
    }

    fn add(&mut self, breakpoints: &mut Breakpoints, piece: &Piece) {
        let Some(witness) = &piece.witness else { return };
        let mut range = Cell::from(bracketed(breakpoints.span(piece)));
        if !piece.is_attained() {
            range.mark("\\ast");
        }
        if piece.status() != Status::Optimal {
            range.mark("\\dagger");
        }
        let mut row = vec![range];
        if self.cases.len() > 1 {
            row.push(Cell::text(&case_label(
                self.cases.partition_point(|case| *case < witness.case),
            )));
        }
        row.push(self.pairs(witness));
        if self.has_choices() {
            row.push(Cell::set(self.page.inline_choices(witness), 90.0));
        }
        row.push(self.citations(&witness.mix));
        self.rows.push(row);
    }

    fn header(&self) -> Vec<Cell> {
        let mut header = vec![Cell::name(self.page.theorem.letter())];
        header.extend((self.cases.len() > 1).then(|| Cell::text("case")));
        header.push(Cell::text("pairs"));
        header.extend(self.has_choices().then(|| Cell::text("take")));
        header.push(Cell::text("source"));
        header
    }
}

impl Page<'_> {
    /// The formulas, between braces if they fit, and otherwise as rows.
    fn formulas(&self, breakpoints: &mut Breakpoints) -> Result<String> {
        let mut cases = Vec::new();
        let mut rows = Vec::new();
        let mut widths = [0.0_f64; 2];
        for piece in self.theorem.formulas() {
            let Some(value) = piece.shown_value() else { continue };
            let range = range(self, breakpoints, &piece);
            let set = self.setter.formula(&value);
            widths = [widths[0].max(set.width), widths[1].max(range.width)];
            cases.push(format!("\\displaystyle {} & \\text{{if }} {}", set.solid(), range.solid()));
            rows.push(vec![Cell::from(range), tex::inline(&value).into()]);
        }
        let symbol = tex::inline(&self.symbol());
        let header = [Cell::name(self.theorem.letter()), symbol.clone().into()];
        let table = tabular::body(Some(&header), &rows, Wrapping::Fragment)?;
        if cases.len() > MOST_CASES && self.setter.has_pages() {
            return Ok(table);
        }
        // The brace, the gap and the word "if" take the rest of the width.
        let cases = Tex::new(
            &format!("\\begin{{cases}}\n{}.\n\\end{{cases}}", cases.join(",\\\\[2ex]\n")),
            widths[0] + widths[1] + 35.0,
        );
        Ok(self.setter.either(&(symbol + Tex::operator("=") + cases), "", || table))
    }

    pub fn breakpoints(&self, breakpoints: &Breakpoints) -> Vec<String> {
        let definitions = breakpoints.definitions().into_iter().map(|(name, shown)| {
            match self.defined(name, shown).as_slice() {
                [digits, equation] => {
                    format!("{} is a root of {}", sentence([digits]), sentence([equation]))
                }
                other => sentence(other),
            }
        });
        definitions.collect()
    }

    pub fn piecewise_paper(&self) -> Result<Value> {
        let theorem = self.theorem;
        let mut breakpoints = Breakpoints::new(self.statement);
        let formulas = self.formulas(&mut breakpoints)?;
        let stated = self.breakpoints(&breakpoints);
        let mut table = Table {
            page: self,
            cases: self.used_cases(),
            loci: Vec::new(),
            rows: Vec::new(),
            sources: Vec::new(),
        };
        let pieces = theorem.all_pieces();
        for equations in pieces
            .iter()
            .flat_map(|piece| &piece.witness)
            .filter_map(|witness| locus(self, witness))
        {
            if !table.loci.contains(&equations) {
                table.loci.push(equations);
            }
        }
        pieces.iter().for_each(|piece| table.add(&mut breakpoints, piece));
        let loci = table.loci.iter().map(|equations| table.label(equations) + equations);
        let remarks =
            table.sources.iter().filter_map(|source| self.bibliography.particulars(source));
        let sweeps = breakpoints.moving.sweeps(theorem);
        let is_everywhere = theorem.parts().all(|part| part.witness.is_some());
        Ok(json!({
            "approached": theorem.parts().any(|part| part.witness.is_some() && !part.is_attained()),
            "theorem": {
                "setting": self.setting(&self.stated_settings(&[]))?,
                "displayed": null,
                "estimate": self.statement.estimate(&self.symbol()).map(
                    |nodes| estimate::latex(&nodes).math()
                ),
                "everywhere": is_everywhere,
                "value": formulas,
                "breakpoints": tex::listed(stated.clone()),
                "moving_ends": self.setter.displays(&breakpoints.moving.definitions(), "."),
            },
            "proof": {
                "kind": "piecewise",
                "table": tabular::body(Some(&table.header()), &table.rows, Wrapping::Fragment)?,
                "loci": loci.collect::<Vec<_>>().join("; "),
                "labelled": table.loci.len() > 1,
                "breakpoints": tex::listed(self.breakpoints(&breakpoints).split_off(stated.len())),
                "sources": remarks.collect::<Vec<_>>().join(", and those "),
                "seeds": self.other_ingredients()?,
                "sweeps": sweeps.into_iter().map(sweep).collect::<Vec<_>>(),
            },
        }))
    }
}
