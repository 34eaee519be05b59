//! A list of pairs, in each layout.

use super::columns::{aligned, csv_line, strings};
use super::format::Layout;
use super::tabular::Cell;
use super::{json, tabular};
use crate::answer::{ListedPair, Listing};
use crate::error::Result;
use crate::theorem::conditional_on;
use serde_json::json;

/// The columns after k and l that a pair has, each with its key.
fn details(pair: &ListedPair) -> Vec<(&'static str, String)> {
    let all = [
        ("word", pair.word()),
        ("name", pair.name()),
        ("catalogue", pair.catalogue().map(String::from)),
        ("source", pair.source().map(String::from)),
    ];
    all.into_iter().filter_map(|(key, cell)| Some((key, cell?))).collect()
}

fn plain_cells(pair: &ListedPair) -> Vec<String> {
    let coordinates = pair.pair.iter().map(ToString::to_string);
    coordinates.chain(details(pair).into_iter().map(|(_, cell)| cell)).collect()
}

fn latex_cells(pair: &ListedPair) -> Result<Vec<Cell>> {
    let Some(derivation) = &pair.derivation else {
        return Ok(plain_cells(pair).iter().map(|cell| Cell::small(cell)).collect());
    };
    let [k, l] = pair.pair()?.map(|x| Cell::formula(&x.0));
    Ok(vec![k, l, Cell::word(derivation)])
}

impl Listing {
    /// The list as the command prints it.
    pub fn render(&self, layout: Layout) -> Result<String> {
        let condition = conditional_on(&self.conditions);
        let keys: Vec<&str> =
            self.pairs.iter().take(1).flat_map(details).map(|(key, _)| key).collect();
        let mut rows = vec![strings(&[&["k", "l"], keys.as_slice()].concat())];
        rows.extend(self.pairs.iter().map(plain_cells));
        Ok(match layout {
            Layout::Text => {
                aligned(&rows)
                    + &condition.map(|sentence| format!("\n{sentence}\n")).unwrap_or_default()
            }
            Layout::Json => {
                let marks = condition
                    .map(|sentence| json!({ "conditional": true, "assumptions": sentence }));
                let object = |pair: &ListedPair| {
                    let details = details(pair).into_iter().collect();
                    json::line(&json::merged([json!({ "pair": pair.pair }), details, json!(marks)]))
                };
                self.pairs.iter().map(object).collect()
            }
            Layout::Csv => {
                if let Some(sentence) = &condition {
                    rows[0].push("assumptions".into());
                    rows[1..].iter_mut().for_each(|row| row.push(sentence.clone()));
                }
                rows.iter().map(|row| csv_line(row)).collect()
            }
            Layout::Latex | Layout::LatexFragment => {
                let header: Vec<Cell> = ["k", "l"]
                    .map(Cell::name)
                    .into_iter()
                    .chain(keys.into_iter().map(Cell::text))
                    .collect();
                let rows = self.pairs.iter().map(latex_cells).collect::<Result<Vec<_>>>()?;
                tabular::table(&header, &rows, condition.as_slice(), layout)?
            }
        })
    }
}
