//! `corput pairs`.

use super::arguments::CatalogueFlags;
use super::files::{plan, write_all};
use super::output::{json_line, print};
use super::table::{Layout, LayoutFlags};
use super::{Exit, progress};
use crate::algebra::{Quotient, Rational, Vector};
use crate::certificate::shelves;
use crate::error::{Error, Result};
use crate::pairs::{Pair, generations, triangle};
use crate::problem::{number, parse_pair};
use crate::prove::Solver;
use crate::render::{tables, terminal, tex};
use serde_json::json;

/// List the published pairs, a generation of a seed, or the vertices of a hull
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput pairs
  corput pairs --generation 3
  corput pairs --hull --pairs huxley-2005 --tolerance 1e-4")]
pub struct Pairs {
    /// List this generation of the seed, in order of increasing k
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=16), conflicts_with = "hull")]
    generation: Option<u8>,
    /// The seed of the generation
    #[arg(long, value_name = "(k,l)", default_value = "(1/6,2/3)", requires = "generation")]
    seed: String,
    /// List the vertices of the catalogue's hull
    #[arg(long)]
    hull: bool,
    /// No pair is further than this beyond the listed polygon
    #[arg(long, value_name = "NUMBER", default_value = "1e-5", requires = "hull")]
    tolerance: String,
    #[command(flatten)]
    catalogue: CatalogueFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

pub fn seed_in_triangle(text: &str) -> Result<[Rational; 2]> {
    let [k, l] = parse_pair(text)?;
    let point = Vector::cleared([&k, &l, &Rational::ONE]).0;
    let usable = triangle().1.iter().all(|side| side.contains(&point)) && point.0[2].bits() <= 200;
    if usable {
        Ok([k, l])
    } else {
        Err(Error::unusable("a seed needs k >= 0, l >= 1/2 and k+l <= 1, and at most 60 digits"))
    }
}

/// A cell of a narrow column. It may break after a slash, and between the parts of a name like TrudgianYang.
fn small_and_breakable(cell: &str) -> String {
    let (mut latex, mut previous) = (String::from("\\footnotesize "), ' ');
    for c in tex::text(cell).chars() {
        if previous == '/' || (previous.is_ascii_lowercase() && c.is_ascii_uppercase()) {
            latex += "\\allowbreak{}";
        }
        latex.push(c);
        previous = c;
    }
    latex
}

/// A list in every layout: the plain cells under their keys, and the LaTeX cells.
struct Listing {
    keys: &'static [&'static str],
    rows: Vec<(Vec<String>, Vec<String>)>,
    /// The sentence that says so, if the list rests on assumed pairs.
    condition: Option<String>,
}

impl Listing {
    fn of_pairs<'a>(pairs: impl Iterator<Item = &'a Pair>) -> Listing {
        let row = |pair: &Pair| {
            let ([k, l], derivation) = (pair.point().coordinates(), pair.derivation());
            (
                vec![k.to_string(), l.to_string(), derivation.text("")],
                vec![tables::cell(&k.into()), tables::cell(&l.into()), tables::word_cell(&derivation)],
            )
        };
        Listing { keys: &["k", "l", "word"], rows: pairs.map(row).collect(), condition: None }
    }

    fn of_catalogue(solver: &Solver) -> Listing {
        let entries = shelves()
            .iter()
            .flat_map(|shelf| shelf.adds.iter().map(move |entry| (shelf, entry)))
            .take(solver.hull.catalogue.entries.len());
        let rows = entries.map(|(shelf, entry)| {
            let sequence = ["2/((m-1)^2*(m+2))", "1-(3*m-2)/(m*(m-1)*(m+2))"].map(String::from);
            let [k, l] = entry.pair.clone().map_or(sequence, |pair| pair.map(|x| x.0));
            let name = if entry.pair.is_some() { entry.name.clone() } else { format!("{}(m)", entry.name) };
            let plain = vec![k, l, name, shelf.name.clone(), entry.source.clone()];
            let latex = plain.iter().map(|cell| small_and_breakable(cell)).collect();
            (plain, latex)
        });
        Listing { keys: &["k", "l", "name", "catalogue", "source"], rows: rows.collect(), condition: None }
    }

    fn laid_out(&self, layout: Layout, fragment: bool) -> Result<String> {
        let header: Vec<String> = self.keys.iter().map(|key| (*key).to_owned()).collect();
        let plain = || [header.clone()].into_iter().chain(self.rows.iter().map(|(plain, _)| plain.clone()));
        let object = |(row, _): &(Vec<String>, _)| {
            let fields = self.keys.iter().zip(row).skip(2).map(|(key, cell)| json!({ *key: cell }));
            let fields =
                fields.chain(self.condition.iter().map(|text| json!({ "conditional": true, "assumptions": text })));
            json_line(&crate::render::json::merged([json!({ "pair": row[..2] })].into_iter().chain(fields)))
        };
        Ok(match layout {
            Layout::Text => {
                let footer = self.condition.as_ref().map(|condition| format!("\n{condition}\n"));
                terminal::aligned(&plain().collect::<Vec<_>>(), "") + &footer.unwrap_or_default()
            }
            Layout::Json => self.rows.iter().map(object).collect(),
            Layout::Csv => {
                let line = |(index, mut row): (usize, Vec<String>)| {
                    row.extend(self.condition.clone().map(|text| if index == 0 { "assumptions".into() } else { text }));
                    super::table::csv_line(&row)
                };
                plain().enumerate().map(line).collect()
            }
            Layout::Latex => {
                let header: Vec<String> =
                    header.iter().map(|key| if key.len() == 1 { format!("${key}$") } else { key.clone() }).collect();
                tables::table(
                    &header,
                    &self.rows.iter().map(|(_, latex)| latex.clone()).collect::<Vec<_>>(),
                    &tex::text(self.condition.as_deref().unwrap_or("")),
                    fragment,
                )?
            }
        })
    }
}

impl Pairs {
    pub fn run(self) -> Result<Exit> {
        let (outputs, solver) =
            (plan(&self.layout.output, Layout::EXTENSIONS, &[])?, progress::solver(&self.catalogue.options())?);
        let listing = if let Some(number) = self.generation {
            Listing::of_pairs(generations(&seed_in_triangle(&self.seed)?).nth(number.into()).unwrap_or_default().iter())
        } else if self.hull {
            let tolerance = Some(number(&self.tolerance)?).filter(|x| x.sign() > 0 && x.magnitude() >= -15);
            let tolerance =
                Quotient::from(&tolerance.ok_or_else(|| Error::TooLarge("the tolerance is at least 1e-15".into()))?)
                    .log2();
            // Half the tolerance leaves room for the error of the probes.
            let outline =
                progress::watch(&solver.monitor, || solver.hull.outline(tolerance - 1.0, 3, &solver.monitor))?;
            let condition = terminal::conditional_on(&solver.hull.catalogue.conditions());
            Listing { condition, ..Listing::of_pairs(outline.pairs.iter().map(|pair| &**pair)) }
        } else {
            Listing::of_catalogue(&solver)
        };
        write_all(&outputs, |layout| listing.laid_out(*layout, self.layout.fragment))?;
        print(&listing.laid_out(self.layout.printed(), true)?).map(|_| Exit::Done)
    }
}
