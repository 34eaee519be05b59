//! The best bound on β, as `corput beta` writes it.

use super::columns::{aligned, strings};
use super::format::Format;
use super::passage::{Passage, Passages};
use super::tabular::{self, Cell};
use super::templates::{self, Wrapping};
use super::terminal::{Entries, valued};
use super::{json, tex, text};
use crate::algebra::{Expr, Function, Rational};
use crate::answer::{BetaBound, BetaPair, BetaTail, Gap, Lowered, Miss};
use crate::beta::{Line, table};
use crate::error::{Error, Result};
use crate::picture;
use crate::theorem::{conditional_on, tidy};
use serde_json::{Value, json};

/// Enough to compare two corners by.
const DIGITS: u32 = 6;

/// A piece or a tail.
struct Row {
    from: Function,
    to: Function,
    value: Function,
    source: String,
}

impl Row {
    fn of_tail(tail: &BetaTail) -> Row {
        let BetaTail { from, to, value, source, .. } = tail.clone();
        Row { from, to, value, source: source.to_string() }
    }

    fn formulas(&self) -> [Expr; 3] {
        // A line is clearest with its two coefficients in sight.
        let value = if self.value.depends_on(BetaTail::INDEX) {
            tidy(&self.value)
        } else {
            (&self.value).into()
        };
        [tidy(&self.from), tidy(&self.to), value]
    }

    fn json(&self) -> Value {
        let [from, to, value] = [&self.from, &self.to, &self.value].map(Function::to_string);
        json!({ "from": from, "to": to, "value": value, "source": self.source })
    }
}

fn texts(point: &[Rational; 2]) -> [String; 2] {
    point.each_ref().map(Rational::to_string)
}

fn number(x: &Rational) -> String {
    valued(&x.clone().into(), DIGITS)
}

fn lowered(Lowered { alpha, before, after }: &Lowered) -> String {
    format!("The corner at α = {alpha} is lowered from {} to {}.", number(before), number(after))
}

fn miss(Miss { bound, alpha, height, gap }: &Miss) -> String {
    let how = match gap {
        Gap::Above(gap) => format!("it is too high there by {}", number(gap)),
        Gap::Aside(gap) if gap.sign() == 0 => "it holds on only one side of that".into(),
        Gap::Aside(gap) => format!("its interval misses that by {}", number(gap)),
    };
    format!(
        "The bound on {}..{} lowers no corner. The nearest is at α = {alpha}, where the published \
         bound is {height}; {how}.",
        bound.from, bound.to
    )
}

fn pair_name(pair: &BetaPair) -> &str {
    if pair.is_new { "new" } else { pair.name().unwrap_or("") }
}

impl BetaBound {
    fn piece_rows(&self) -> impl Iterator<Item = Row> {
        self.pieces.iter().map(|piece| Row {
            from: piece.segment.from.clone().into(),
            to: piece.segment.to.clone().into(),
            value: piece.segment.line.function(),
            source: piece.source(),
        })
    }

    fn rows(&self) -> Vec<Row> {
        let [before, after] = self.tails.each_ref().map(|tails| tails.iter().map(Row::of_tail));
        before.chain(self.piece_rows()).chain(after).collect()
    }

    fn index_range(&self) -> Option<String> {
        let tail = self.tails.iter().flatten().next()?;
        Some(format!(
            "A row with {0} is Heath-Brown's bound, for every integer {0} ≥ {1}.",
            BetaTail::INDEX,
            tail.start
        ))
    }

    fn effects(&self) -> Vec<String> {
        self.lowered.iter().map(lowered).chain(self.misses.iter().map(miss)).collect()
    }

    fn status(&self) -> String {
        let rounds = self.rounds;
        let end = match self.is_closed {
            true => format!("The rules A and D lower nothing after round {rounds}."),
            false => format!("The rules A and D were stopped after round {rounds}."),
        };
        format!("The checker has verified each piece and each pair. {end}")
    }

    pub(super) fn text(&self) -> String {
        let mut pieces = vec![strings(&["from", "to", "β(α) ≤", "source"])];
        for row in self.rows() {
            pieces
                .push([&row.formulas().each_ref().map(text::formula)[..], &[row.source]].concat());
        }
        let mut pairs = vec![strings(&["from", "to", "pair", "name"])];
        for pair in &self.pairs {
            let [k, l] = pair.side.line.pair();
            let ends = [&pair.side.from, &pair.side.to].map(Rational::to_string);
            pairs.push([ends, [format!("({k},{l})"), pair_name(pair).into()]].concat());
        }
        let mut entries = Entries::default();
        entries.add("corners", self.effects());
        entries.add("status", [self.status()]);
        entries.add("", conditional_on(&self.conditions));
        entries.add("assumes", self.assumptions.clone());
        let range = self.index_range().map(|line| line + "\n").unwrap_or_default();
        format!("{}{range}\n{}\n{}", aligned(&pieces), aligned(&pairs), entries.0)
    }

    pub(super) fn json(&self) -> String {
        let tail = |tail: &BetaTail| {
            json::merged([
                json!({ "index": BetaTail::INDEX, "start": tail.start }),
                Row::of_tail(tail).json(),
            ])
        };
        let pairs = |only_new: bool| {
            let pairs = self.pairs.iter().filter(|pair| pair.is_new || !only_new);
            pairs.map(|pair| texts(&pair.side.line.pair())).collect::<Vec<_>>()
        };
        let mut corners: Vec<_> =
            self.pairs.iter().flat_map(|pair| pair.side.ends()).map(|own| texts(&own)).collect();
        corners.dedup();
        let lowered = |Lowered { alpha, before, after }: &Lowered| {
            let [alpha, before, after] = [alpha, before, after].map(Rational::to_string);
            json!({ "alpha": alpha, "before": before, "after": after })
        };
        let miss = |Miss { alpha, height, gap, .. }: &Miss| {
            let (above, aside) = match gap {
                Gap::Above(gap) => (Some(gap.to_string()), None),
                Gap::Aside(gap) => (None, Some(gap.to_string())),
            };
            let [alpha, height] = [alpha, height].map(Rational::to_string);
            json!({ "alpha": alpha, "value": height, "above": above, "aside": aside })
        };
        json::line(&json!({
            "pieces": self.piece_rows().map(|row| row.json()).collect::<Vec<_>>(),
            "tails": self.tails.iter().flatten().map(tail).collect::<Vec<_>>(),
            "pairs": pairs(false),
            "corners": corners,
            "new_pairs": pairs(true),
            "lowered": self.lowered.iter().map(lowered).collect::<Vec<_>>(),
            "misses": self.misses.iter().map(miss).collect::<Vec<_>>(),
            "table": table::name(),
            "rounds": self.rounds,
            "closed": self.is_closed,
            "conditional": !self.conditions.is_empty(),
            "assumptions": self.assumptions,
        }))
    }

    pub(super) fn passages(&self) -> Vec<Passage> {
        let alpha = tex::name(Line::ALPHA);
        let case = |row: &Row| {
            let [from, to, value] = row.formulas().map(|own| tex::inline(&own).solid().to_owned());
            format!("{value} & \\text{{if }} {from}\\le {}\\le {to}", alpha.solid())
        };
        let cases = self.rows().iter().map(case).collect::<Vec<_>>().join(",\\\\\n");
        let bound = format!("\\beta(\\alpha)\\le\\begin{{cases}}\n{cases}.\n\\end{{cases}}");
        let mut passages = Passages::default();
        conditional_on(&self.conditions).into_iter().for_each(|own| passages.paragraph(own));
        passages.push(Passage::Display(bound));
        let notes = self.index_range().into_iter().chain(self.effects());
        notes.for_each(|note| passages.paragraph(note));
        passages.finish()
    }

    fn latex(&self, wrapping: Wrapping) -> Result<String> {
        // Four columns of long fractions must fit half a page.
        let number = |x: &Rational| Cell::divisible(&x.to_string());
        let end = |end: &Function| end.constant().map_or(Cell::formula(end), number);
        let header = |last: [&str; 2]| {
            [["from", "to"], last].concat().into_iter().map(Cell::text).collect::<Vec<_>>()
        };
        let piece = |row: &Row| {
            let [_, _, value] = row.formulas();
            vec![end(&row.from), end(&row.to), tex::inline(&value).into(), Cell::small(&row.source)]
        };
        let pieces: Vec<Vec<Cell>> = self.rows().iter().map(piece).collect();
        let pair = |pair: &BetaPair| {
            let [k, l] = pair.side.line.pair();
            let point = Cell::divisible(&format!("({k}, {l})"));
            vec![
                number(&pair.side.from),
                number(&pair.side.to),
                point,
                Cell::small(pair_name(pair)),
            ]
        };
        let pairs: Vec<Vec<Cell>> = self.pairs.iter().map(pair).collect();
        let escaped =
            |lines: Vec<String>| lines.iter().map(|line| tex::text(line)).collect::<Vec<_>>();
        let notes = [self.effects(), vec![self.status()]].concat();
        let context = json!({
            "alpha": tex::name(Line::ALPHA).solid(),
            "condition": conditional_on(&self.conditions).map(|line| tex::text(&line)),
            "pieces": tabular::body(Some(&header(["bound", "source"])), &pieces, wrapping)?,
            "range": self.index_range().map(|line| tex::text(&line)),
            "pairs": tabular::body(Some(&header(["pair", "name"])), &pairs, wrapping)?,
            "notes": escaped(notes),
            "assumptions": escaped(self.assumptions.clone()),
        });
        let packages: &[&str] = match wrapping {
            Wrapping::Document => &["amsmath", "longtable"],
            Wrapping::Fragment => &["amsmath"],
        };
        templates::latex_file(&templates::fill("envelope.tex", &context)?, None, packages, wrapping)
    }

    /// The bound as text, as JSON, as tables in LaTeX, or as a picture.
    pub fn render(&self, format: Format) -> Result<String> {
        match format {
            Format::Text => Ok(self.text()),
            Format::Json => Ok(self.json()),
            Format::Latex => self.latex(Wrapping::Document),
            Format::LatexFragment => self.latex(Wrapping::Fragment),
            Format::Svg | Format::Tikz => picture::beta::figure(self)?.render(format),
            Format::Coq | Format::Bibtex => {
                Err(Error::unusable("only a theorem is written for Coq or BibTeX; derive a pair"))
            }
        }
    }
}
