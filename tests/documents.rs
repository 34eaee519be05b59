//! What corput writes must be accepted by pdflatex and by coqc. These tests need both, so they are
//! ignored unless asked for: `cargo test -- --ignored`.

mod common;

use common::{ASSUMED_BOUND, DERIVED_PAIRS, Folder, KINDS, files, root};
use rayon::prelude::*;
use std::process::Command;

fn tool(folder: &Folder, program: &str, arguments: &[&str]) -> (bool, String) {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder.path())
        .output()
        .unwrap_or_else(|_| panic!("{program} is not installed"));
    (
        output.status.success(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into(),
    )
}

#[track_caller]
fn typeset(folder: &Folder, what: &str) {
    let (success, log) = tool(
        folder,
        "pdflatex",
        &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "proof.tex"],
    );
    assert!(success && !log.contains("Overfull") && !log.contains("undefined"), "{what}\n{log}");
}

/// A command for each kept certificate, and for each other kind.
fn commands() -> Vec<String> {
    let kept = files(&root().join("certificates"), "json")
        .into_iter()
        .map(|path| format!("render '{}'", path.display()));
    kept.chain(KINDS.iter().map(|line| line.to_string())).collect()
}

#[test]
#[ignore = "needs TeX"]
fn every_document_compiles_without_an_overfull_line() {
    let long = [
        "solve rankin --pairs classical --digits 400",
        "solve divisor-2 --set a=1 --set b=2^400 --pairs huxley-2005 --over words",
        "piecewise zeta-mu --for sigma=1/2..1",
        "piecewise --minimize 'max(k/(l+s), (2l-1)/(3+k))' --for s=1/2..1",
        "prove menzer-nowak --set a=1 --set b=r^2+2 --for r --word '1/3 C^r BA A^(2r) \
         (3/40,31/40) + 2/3 A^r HeathBrown17(r+3)'",
        "solve pythagorean --assume (1/7,9/14)",
        "table menzer-nowak --for a=1..4 --for b=2..10 --pairs huxley-2005 --over words",
        "table zeta-mu --for sigma=1/2..1:1/200",
        "pairs",
        "pairs --hull --pairs classical",
        "plot --generations 6",
        "plot --hulls",
        "beta --for alpha=0..1",
        "beta --assume-beta '2/5 on 2/5..3/5'",
        "piecewise zeta-mu --for sigma=1/2..1 --exact --via beta",
        "solve rankin --assume-beta '2/5 on 2/5..3/5'",
    ];
    commands().into_iter().chain(long.map(String::from)).collect::<Vec<_>>().par_iter().for_each(
        |line| {
            let folder = Folder::new();
            let detail =
                if ["table", "pairs", "plot", "beta"].iter().any(|own| line.starts_with(own)) {
                    ""
                } else {
                    "--detail full"
                };
            folder.run(&format!("{line} {detail} -o proof.tex"));
            typeset(&folder, line);
        },
    );
}

/// The words on the pages of a document.
fn words(folder: &Folder) -> Vec<String> {
    tool(folder, "pdftotext", &["proof.pdf", "-"]).1.split_whitespace().map(String::from).collect()
}

#[test]
#[ignore = "needs TeX"]
fn odd_text_is_only_text() {
    let folder = Folder::new();
    let title = format!("50% of $x_1 & #2 ~ Ивич {}", "w".repeat(90));
    folder.write(
        "odd.toml",
        format!("title = '{title}'\nsource = '\\input{{x}} μ ≤ [1] ^^5c {{'\nminimize = 'k'"),
    );
    folder.run("solve odd.toml -o proof.tex").exits(0);
    typeset(&folder, "odd text");
    folder.run("solve odd.toml -o proof.tex -o odd.bib").exits(0);
    with_bibtex(&folder);
}

#[test]
#[ignore = "needs TeX"]
fn fragments_fit_a_paper_of_one_column_or_two_and_take_its_numbering() {
    let folder = Folder::new();
    let mut inputs = String::new();
    let others = [
        "table menzer-nowak --for a=1 --for b=2..10".to_owned(),
        "plot --hulls".into(),
        "beta".into(),
    ];
    for (index, line) in commands().iter().chain(&others).enumerate() {
        folder.run(&format!("{line} --fragment -o part{index}.tex"));
        inputs += &format!("\\input{{part{index}.tex}}\n\n");
    }
    let papers = [
        (r"\documentclass{amsart}\newtheorem{theorem}{Theorem}[section]", "Theorem 1.2."),
        (
            r"\documentclass[twocolumn]{amsart}\newtheorem{thm}{Satz}\newtheorem{lem}[thm]{Hilfssatz}",
            "Satz 2.",
        ),
        (r"\documentclass[twocolumn]{article}\usepackage{amsmath,amsthm}", "Theorem 2."),
    ];
    for (preamble, heading) in papers {
        let body = format!("\\begin{{document}}\\section{{Results}}\n{inputs}\\end{{document}}");
        folder.write("proof.tex", format!("{preamble}\\usepackage{{amssymb,tikz}}{body}"));
        typeset(&folder, preamble);
        assert!(words(&folder).join(" ").contains(heading), "{preamble}");
    }
}

#[track_caller]
fn with_bibtex(folder: &Folder) {
    let latex = || tool(folder, "pdflatex", &["-interaction=nonstopmode", "proof.tex"]);
    latex();
    let (success, log) = tool(folder, "bibtex", &["proof"]);
    assert!(success && !log.contains("Warning"), "{log}");
    latex();
    typeset(folder, "with BibTeX");
}

#[test]
#[ignore = "needs TeX"]
fn bibtex_reads_the_references() {
    for line in [
        "piecewise zero-density --for sigma=9/10..49/50",
        KINDS[12],
        "solve divisor-3 --set a=1 --set b=2 --set c=3",
    ] {
        let folder = Folder::new();
        folder.run(&format!("{line} -o proof.tex -o works.bib")).exits(0);
        with_bibtex(&folder);
        assert!(words(&folder).contains(&"References".into()));
    }
}

#[test]
#[ignore = "needs TeX"]
fn proofs_are_as_short_as_a_journal_wants() {
    let longest = [
        (300, "solve zero-density --set sigma=9/10"),
        (300, "solve zero-density --set sigma=93/100"),
        (300, "solve divisor-3 --set a=1 --set b=60 --set c=60"),
        (300, "solve menzer-nowak --set a=1 --set b=40"),
        (300, "solve zeta-mu --set sigma=19/20 --over words --pairs classical"),
        (450, "conjecture menzer-nowak --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005"),
        (
            450,
            "conjecture divisor-3 --set a=1 --set b=2^r --set c=2^r --for r=10..20 --pairs \
             huxley-2005",
        ),
    ];
    let mut all: Vec<(usize, String)> =
        longest.iter().map(|(most, line)| (*most, line.to_string())).collect();
    for path in files(&root().join("certificates"), "json") {
        let text = std::fs::read_to_string(&path).unwrap();
        // A bound that is used is a second optimum.
        let kinds = [("\"reals\"", 900), ("\"variable\"", 450), ("\"used\"", 600)];
        let most =
            kinds.iter().find(|(kind, _)| text.contains(kind)).map_or(300, |(_, most)| *most);
        all.push((most, format!("render '{}'", path.display())));
    }
    all.par_iter().for_each(|(most, line)| {
        let folder = Folder::new();
        folder.run(&format!("{line} -o proof.tex -o proof.json")).exits(0);
        typeset(&folder, line);
        assert!(words(&folder).len() <= *most, "{line}: {} words", words(&folder).len());
    });
}

#[test]
#[ignore = "needs TeX"]
fn every_row_of_a_long_table_reaches_the_page() {
    let folder = Folder::new();
    let rows = folder
        .run("table menzer-nowak --for a=1..5 --for b=6..20 --fragment -o t.tex --json")
        .lines();
    folder.write(
        "proof.tex",
        r"\documentclass{amsart}\begin{document}Text.\input{t.tex}\end{document}",
    );
    typeset(&folder, "a long table");
    let (_, text) = tool(&folder, "pdftotext", &["-raw", "proof.pdf", "-"]);
    let text: String = text.split_whitespace().collect();
    assert_eq!(rows.len(), 75);
    for row in rows {
        assert!(text.contains(row["value"].as_str().unwrap()), "{row}");
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_picture_of_beta_compiles() {
    let folder = Folder::new();
    folder.run(&format!("beta {ASSUMED_BOUND} -o beta.tikz")).exits(0);
    let preamble = r"\documentclass{amsart}\usepackage{tikz}";
    folder.write(
        "proof.tex",
        format!(r"{preamble}\begin{{document}}\noindent\input{{beta.tikz}}\end{{document}}"),
    );
    typeset(&folder, "the picture of beta");
    assert!(words(&folder).contains(&"conditional".into()));
}

#[test]
#[ignore = "needs Coq"]
fn coq_accepts_every_export_with_no_axiom() {
    let mut all = commands();
    all.extend(DERIVED_PAIRS.map(|pair| format!("derive {pair} --via beta")));
    all.push(format!("solve zeta-mu --set sigma=18/25 {ASSUMED_BOUND}"));
    all.par_iter().for_each(|line| {
        let folder = Folder::new();
        folder.run(&format!("{line} -o proof.v"));
        assert_eq!(
            tool(&folder, "coqc", &["proof.v"]),
            (true, "Closed under the global context\n".into()),
            "{line}"
        );
    });
}

#[test]
#[ignore = "needs Coq"]
fn coq_refuses_an_edited_theorem() {
    let edits = [
        ("solve rankin", "k l == (17 # 21)", "k l == (16 # 21)"),
        ("solve rankin", "(17 # 21) <= value_1", "(18 # 21) <= value_1"),
        (KINDS[10], "value_2 r k l == (2 ^ r - 2 * r)", "value_2 r k l == (2 ^ r - 3 * r)"),
    ];
    edits.par_iter().for_each(|(line, from, to)| {
        let folder = Folder::new();
        folder.run(&format!("{line} -o proof.v")).exits(0);
        let file = folder.read("proof.v");
        let edited =
            file[..file.find(from).unwrap_or_else(|| panic!("no `{from}`"))].lines().count();
        folder.write("proof.v", file.replace(from, to));
        let (success, log) = tool(&folder, "coqc", &["proof.v"]);
        let failed: usize = log
            .split("line ")
            .nth(1)
            .and_then(|rest| rest.split(',').next()?.parse().ok())
            .unwrap();
        assert!(!success && failed > edited, "{log}");
    });
}
