//! The LaTeX proof has the shape that a journal prints.

mod common;

use common::{Folder, run};
use serde_json::json;

const FAMILY: &str = "prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^(r-1) BA A^(r-4) \
    (1/6,2/3)' --claim 'value < 1/(2^r+r)'";
const PIECES: &str = "piecewise zero-density --for sigma=9/10..49/50";

fn solid(text: &str) -> String {
    text.replace("\\allowbreak", "").replace("\\,", "").split_whitespace().collect()
}

fn latex(line: &str) -> String {
    let folder = Folder::new();
    folder.run(&format!("{line} -o x.tex -o x.json")).exits(0);
    solid(&folder.read("x.tex"))
}

fn environment<'a>(latex: &'a str, name: &str) -> &'a str {
    let start = latex.split_once(&format!("\\begin{{{name}}}")).unwrap().1;
    start.split_once(&format!("\\end{{{name}}}")).unwrap().0
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(&solid(part)), "no `{part}` in\n{text}");
    }
}

#[test]
fn a_family_is_proved_as_a_mathematician_would() {
    let latex = latex(FAMILY);
    let lemma = environment(&latex, "lemma");
    assert_has(
        lemma,
        &[r"Theorem~5.11", "as stated in", "0<a<b", r"(2\ell-1)a<2kb", r"\frac{k}{(1-\ell)a+kb}"],
    );
    assert!(!lemma.contains("a+b"), "the other case is not used");
    let theorem = environment(&latex, "theorem");
    assert_has(
        theorem,
        &[r"r\ge5", r"\frac{2^{r}-2r}{4^{r}-r2^{r}-2r^{2}+2r-4}<\frac{1}{2^{r}+r}"],
    );
    assert!(!theorem.contains("pair"));
    assert_has(
        environment(&latex, "proof"),
        &[
            r"1-\ell=",
            r"By induction, $2^{r}>r^{2}+2$ and $2^{r}>2r$ for $r\ge5$.",
            r"\frac{2(2^{r}-r^{2}-2)}{(2^{r}-r)(2^{r}-2)}>0",
            r"\frac{1}{\theta}-(2^{r}+r)=\frac{2(r-2)}{2^{r}-2r}>0",
        ],
    );
    assert_has(environment(&latex, "remark"), &["x.json"]);
}

#[test]
fn an_induction_that_starts_late_says_so() {
    let latex =
        latex("prove --minimize k --subject-to 'k*2^r < 2^r-r^2+2+k*2^r' --for r=0.. --word (0,1)");
    assert_has(
        &latex,
        &["Directly for $r<", r"and then by induction, $2^{r}+2>r^{2}$ for $r\ge0$"],
    );
}

#[test]
fn a_factor_that_changes_sign_is_not_called_positive() {
    let latex = latex("prove --minimize k --subject-to 'k < (2r-7)^2' --for r=0.. --word (0,1)");
    assert!(!latex.contains("2r>7"), "{latex}");
    assert_has(&latex, &["4r^{2}+49>28r"]);
}

#[test]
fn optimality_is_a_remark() {
    let latex = latex("solve menzer-nowak --set a=1 --set b=8");
    assert!(!environment(&latex, "theorem").contains("catalogue"));
    assert_has(environment(&latex, "remark"), &["antedb-2025", "does better", "x.json"]);
    assert_has(environment(&latex, "proof"), &["are exponent pairs by [3, Lemma~1.1]"]);
    assert!(
        !self::latex("solve menzer-nowak --set a=1 --set b=8 --method greedy")
            .contains("doesbetter")
    );
}

#[test]
fn a_piecewise_proof_is_one_table() {
    let latex = latex(PIECES);
    assert_has(environment(&latex, "theorem"), &[r"\frac{11}{12(4\sigma-3)}"]);
    let proof = environment(&latex, "proof");
    assert_eq!(proof.matches("\\corputrow{").count(), 10);
    assert_has(proof, &[r"15\ell+20k=13$ and $k=11/85"]);
    assert!(!proof.contains("combination"));
    assert!(run(PIECES).out.contains("11/(12(4σ - 3))"));
}

#[test]
fn full_detail_is_the_same_proof_and_an_appendix() {
    for line in [FAMILY, PIECES, "solve rankin"] {
        let short = latex(line);
        let full = latex(&format!("{line} --detail full"));
        let (proof, appendix) = full.split_once("\\medskip\\noindent\\textbf{Appendix").unwrap();
        assert!(short.starts_with(proof) && !short.contains("Appendix"), "{line}");
        assert_has(appendix, &["by the matrices"]);
    }
    assert_has(&latex(&format!("{FAMILY} --detail full")), &["the differences are"]);
}

#[test]
fn with_a_bibtex_file_the_proof_cites_its_keys() {
    let folder = Folder::new();
    folder.run(&format!("{PIECES} -o x.tex -o works.bib")).exits(0);
    let latex = folder.read("x.tex");
    let bib = folder.read("works.bib");
    assert!(!latex.contains("thebibliography") && latex.contains("\\bibliography{works}"));
    let keys: Vec<&str> =
        latex.split("\\cite").skip(1).map(|rest| rest.split(['{', '}']).nth(1).unwrap()).collect();
    assert!(
        keys.len() > 9 && keys.iter().all(|key| bib.contains(&format!("{{{key},"))),
        "{keys:?}"
    );
    assert_has(
        &solid(&bib),
        &["author = {T. Trudgian and A. Yang}", "title = {{Toward optimal exponent pairs}}"],
    );
    folder.run("solve rankin -o x.tex -o 'a%b.bib'").refused("name of a bibliography");
}

#[test]
fn the_authors_own_letters_are_kept() {
    let line = r"solve --minimize '\frac{\kappa+\lambda}{2\kappa+2}' --subject-to 'λ - κ ≥ 3/5'";
    assert_has(&latex(line), &[r"\frac{\kappa+\lambda}{2\kappa+2}", r"\lambda-\kappa\ge3/5"]);
    assert_has(&solid(&run(line).out), &["tight λ - κ ≥ 3/5", "pair κ = "]);
}

#[test]
fn a_refutation_shows_the_constraint_as_typed_and_json_keeps_its_own() {
    let line = "prove --minimize k --subject-to 'l-k >= 3/4' --for r=0.. --word 'A^r (1/6,2/3)'";
    assert!(run(line).exits(1).out.contains("where this fails: l - k ≥ 3/4"));
    assert_eq!(run(&format!("{line} --json")).json()["condition"], "4*l >= 4*k+3");
}

#[test]
fn an_axis_is_labelled_with_a_script_l() {
    let folder = Folder::new();
    folder.run("solve rankin -o x.svg -o x.tikz").exits(0);
    assert!(
        folder.read("x.svg").contains(">ℓ</text>") && !folder.read("x.svg").contains(">l</text>")
    );
    assert!(folder.read("x.tikz").contains("{$\\ell $}"));
}

#[test]
fn a_withdrawn_problem_is_cited_as_it_was_and_has_no_lemma() {
    let old = common::root().join("tests/released/version-1/divisor-3-13-13-42.json");
    let latex = latex(&format!("render '{}'", old.display()));
    assert_has(&latex, &["Warning", r"a\ell\ge(b+c)k", "exp-pairs package states them."]);
    assert!(!latex.contains("\\begin{lemma}") && !latex.contains("caseadded"));
}

#[test]
fn a_limit_is_not_called_optimal_because_the_witness_is() {
    let (_, mut certificate) = common::certified("solve rankin");
    let trivial =
        json!({ "name": "trivial", "pair": ["0", "1"], "source": "The trivial estimate" });
    certificate["assumptions"]["published"].as_array_mut().unwrap().push(trivial);
    certificate["claim"]["parts"][0]["limit"] = json!({ "rational": "1" });
    certificate["proof"]["parts"][0]["limit"] = json!({
        "case": 1,
        "prefix": [],
        "period": [["A", "1"]],
        "eigenvalue": { "rational": "2" },
        "point": ["0", "1", "1"],
    });
    let verified = corput::check(&certificate.to_string(), &[]).unwrap();
    let latex = solid(&corput::render(&verified, corput::Format::Latex).unwrap());
    assert_has(&latex, &[r"\theta=1.", "smaller than $17/21$"]);
    assert!(!latex.contains("doesbetter"));
}
