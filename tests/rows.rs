//! Rows of a table from a CSV file, and a table as CSV.

mod common;

use common::{Folder, Run, root, run, seeded};
use proptest::prelude::*;
use serde_json::{Value, json};

fn table(content: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("rows.csv", content);
    folder.run("table menzer-nowak --rows rows.csv --pairs huxley-2005 --json")
}

fn fault(name: &str) -> Run {
    table(std::fs::read(root().join("tests/faults").join(name)).unwrap())
}

fn parameters(run: Run) -> Vec<[Value; 2]> {
    run.exits(0)
        .lines()
        .iter()
        .map(|row| ["a", "b"].map(|name| row["parameters"][name].clone()))
        .collect()
}

#[test]
fn the_header_and_the_separator_respect_quotes() {
    assert_eq!(parameters(fault("quoted-header.csv")), [["2", "5"]]);
    for name in ["number-in-header.csv", "semicolon-in-header.csv", "line-break.csv"] {
        assert_eq!(parameters(fault(name)), [["1", "3"]], "{name}");
    }
    assert_eq!(parameters(table("#,a,b\n#1,1,3\n")), [["1", "3"]]);
    assert_eq!(parameters(table("a,b,\"x;a;b;y\"\n1,3,\"9;2;5;9\"\n")), [["1", "3"]]);
    table("a,b,note\n1,3,\"oops\n1,4,x\n").refused("never closed");
}

#[test]
fn errors_and_dates_are_refused_by_their_cell() {
    fault("error-cell.csv").refused("`a` in cell A3, `#DIV/0!`, is a spreadsheet's error");
    fault("date.csv").refused("`a` in cell A2, `1/2/2026`, looks like a date");
    for error in ["#N/A", "#WERT!", "#NAME?", "Err:502", "###"] {
        table(format!("a,b\n1,3\n{error},4\n")).refused("spreadsheet's error");
        table(format!("a,b\n1,{error}\n")).refused("cell B2");
    }
    for date in [
        "2026-01-02",
        "01/02",
        "1-2",
        "02-Jan",
        "1.2.2026",
        "1/2/26",
        "2026/01/02",
        "1/2/2026 0:00",
    ] {
        table(format!("a,b\n{date},4000\n")).refused("looks like a date");
    }
    assert_eq!(
        parameters(table("when,a,b\n1/2/2026,1-1/8,1e1\n#N/A,1/2,10/3\n")),
        [["7/8", "10"], ["1/2", "10/3"]]
    );
}

#[test]
fn no_row_is_dropped_without_a_note() {
    let run = table("Table 1\na,b\n# 1,2\n1,3\n,\n#1,4\n");
    for note in ["line 1: above the header", "lines 3, 6: read as a comment", "line 5: empty"] {
        assert!(run.err.contains(note), "{run:?}");
    }
    assert_eq!(parameters(run), [["1", "3"]]);
}

#[test]
fn a_column_that_is_no_parameter_does_not_change_a_formula() {
    let folder = Folder::new();
    folder.write("rows.csv", "a,b,ab,e\n2,3,100,5\n");
    folder.write("p.toml", "parameters = ['a', 'b']\nminimize = 'k + ab + 1e-1'");
    let row = folder.run("table p.toml --rows rows.csv --json").exits(0).json();
    assert_eq!(row["value"], "61/10");
}

#[test]
fn csv_ends_with_decimals_and_with_what_it_rests_on() {
    let out =
        run("table zeta-mu --for sigma=1/2,3/5 --assume (1/7,9/14) --format csv").exits(0).out;
    let mut reader = csv::Reader::from_reader(out.as_bytes());
    let header: Vec<String> = reader.headers().unwrap().iter().map(String::from).collect();
    assert_eq!(
        header[..9],
        ["sigma", "status", "value", "lower", "upper", "k", "l", "word", "reason"]
    );
    let row = reader.records().next().unwrap().unwrap();
    let cell = |name: &str| &row[header.iter().position(|own| own == name).unwrap()];
    assert_eq!(
        [cell("sigma_decimal"), cell("value_decimal"), cell("catalogue")],
        ["0.5", "0.142857142857142", "antedb-2025"]
    );
    assert!(cell("assumptions").contains("(1/7,9/14)"));
}

#[test]
fn a_parameter_without_a_value_is_null() {
    let rows = run("table --minimize 'k+b*l' --set b=1/a --for a=0,1 --json").lines();
    assert_eq!(rows[0]["parameters"], json!({ "a": "0", "b": null }));
    assert_eq!(rows[1]["parameters"], json!({ "a": "1", "b": "1" }));
}

/// Text with all that makes CSV hard.
fn awkward() -> impl Strategy<Value = String> {
    let pieces = vec![
        ",", ";", "\t", "|", "\"", "\n", " ", "x", "note", "7", "1/2/2026", "é", "#DIV/0!",
        ";a;b;", ",a,b,",
    ];
    prop::collection::vec(prop::sample::select(pieces), 0..5).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_the_csv_crate_writes_is_read_back(
        rows in prop::collection::vec(
            (1..9u32, 1..40u32, prop::collection::vec(awkward(), 3)),
            1..4
        ),
        titles in prop::collection::vec(awkward(), 0..=3),
        order in Just((0..5).collect::<Vec<usize>>()).prop_shuffle(),
        separator in prop::sample::select(b",;\t|".to_vec()),
        quoting in prop::sample::select(
            vec![csv::QuoteStyle::Always, csv::QuoteStyle::Necessary, csv::QuoteStyle::NonNumeric]
        ),
        ending in prop::sample::select(vec![csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]),
    ) {
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(separator).quote_style(quoting).terminator(ending);
        let mut writer = builder.from_writer(Vec::new());
        let mut write = |a: String, b: String, extras: &[String]| {
            let cells = [&[a, b], &extras[..titles.len()]].concat();
            writer.write_record(order.iter().filter_map(|index| cells.get(*index))).unwrap();
        };
        write("a".into(), "b".into(), &titles);
        let mut expected = Vec::new();
        for (a, odd, extras) in &rows {
            let b = format!("{}/2", 2 * (a + odd) + 1);
            write(a.to_string(), b.clone(), extras);
            expected.push([json!(a.to_string()), json!(b)]);
        }
        prop_assert_eq!(parameters(table(writer.into_inner().unwrap())), expected);
    }
}
