//! `table`.

mod common;

use common::{Folder, run};
use serde_json::json;

#[test]
fn rows_come_in_order_and_are_what_solve_gives() {
    let line = "table menzer-nowak --for a=1..3 --for b=2,40..70,1000 --pairs bourgain-2017 --json";
    let one = run(&format!("{line} --threads 1")).exits(0);
    assert_eq!(one.out, run(&format!("{line} --threads 4")).out);
    let rows = one.lines();
    assert_eq!(rows.len(), 99);
    assert_eq!(
        [&rows[33]["parameters"], &rows[33]["status"]],
        [&json!({ "a": "2", "b": "2" }), &json!("invalid")]
    );
    assert!(rows[33]["reason"].as_str().unwrap().contains("a < b"));
    let mut last = rows[98].clone();
    last.as_object_mut().unwrap().remove("parameters");
    assert_eq!(
        last,
        run("solve menzer-nowak --set a=3 --set b=1000 --pairs bourgain-2017 --json").json()
    );
}

#[test]
fn every_row_of_the_benchmark_workloads_is_optimal() {
    for line in
        ["zeta-mu --for sigma=1/2..1999/2000:1/2000", "menzer-nowak --for a=1..10 --for b=11..110"]
    {
        let rows = run(&format!("table {line} --pairs bourgain-2017 --json")).exits(0).lines();
        assert_eq!(rows.iter().filter(|row| row["status"] == "optimal").count(), 1000);
    }
}

#[test]
fn layouts_and_certificates() {
    let folder = Folder::new();
    let table = folder
        .run(
            "table --minimize k --subject-to 'k+l <= s' --set s=n/10 --for n=8..10 \
        -o t.csv -o t.tex --certificates proofs",
        )
        .exits(0);
    let lines: Vec<Vec<&str>> =
        table.out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(lines[0], ["n", "s", "value", "decimal", "status", "word"]);
    assert_eq!(
        (&lines[1][..], &lines[3][..]),
        (&["8", "4/5", "-", "-", "infeasible"][..], &["10", "1", "0", "0", "optimal", "(0,1)"][..])
    );
    assert!(
        folder
            .read("t.csv")
            .ends_with("10,1,optimal,0,0,0,0,1,\"(0,1)\",,10,1,0,0,0,0,1,antedb-2025,hull,,\n")
    );
    assert!(folder.read("t.tex").contains("no feasible pair"));
    assert_eq!(folder.run("check proofs --json").exits(0).lines().len(), 3);
}

#[test]
fn csv_as_spreadsheets_save_it() {
    let folder = Folder::new();
    let table = |content: &[u8]| {
        folder.write("rows.csv", content);
        folder.run("table menzer-nowak --rows rows.csv --json")
    };
    let clean = table(b"a,b\n1,2.5\n2,7\n").exits(0).out;
    assert!(clean.starts_with(r#"{"parameters":{"a":"1","b":"5/2"}"#));
    let utf16: Vec<u8> =
        "\u{feff}a\tb\r\n1\t2,5\r\n2\t7\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for variant in [
        &b"\xef\xbb\xbfa,b\r\n1,2.5\r\n\r\n,\r\n2,7  \r\n"[..],
        b"a;b\n1;2,5\n2;7",
        b"sep=;\nA;B\n1;2,50\n2;7\n",
        b"Kr\xe4tzel's table of 1988,\n\n A , B ,note\n1,\"2,5\",x\n2,14/2,\n",
        &utf16,
    ] {
        assert_eq!(table(variant).exits(0).out, clean, "{}", String::from_utf8_lossy(variant));
    }
    table(b"a;b\n1;1,024\n").refused("ambiguous");
    table(b"a,b\n1,2,5\n").refused("more cells than the header");
    table(b"a,b\n1,2\n3,\n").refused("line 3: this row has no value for `b`");
    table(b"a,b\n1,two\n").refused("not a number");
    table(b"1,2\n3,4\n").refused("no header");
    table(b"a,b,B\n1,2,3\n").refused("given twice");
    folder.write("one.csv", "Sigma\n0,75\n");
    assert_eq!(folder.run("table zeta-mu --rows one.csv --json").json()["value"], "31657/560830");
}

#[test]
fn unusable_ranges() {
    run("table zeta-mu --for sigma=1/2..9/10").refused("give a step");
    run("table zeta-mu --for sigma=1..1/2:1/10").refused("leads from the first");
    run("table menzer-nowak --for a=1..2000 --for b=1..2000").refused("at most 1,000,000 rows");
    run("table rankin --for a=1..10").refused("no parameter `a`");
}
