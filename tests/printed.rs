//! What is printed says no more than the certificate proves, and leaves out no hypothesis.

mod common;

use common::{Folder, root, run};

/// The terminal report, the LaTeX without its spaces, and the Coq file.
struct Printed {
    text: String,
    latex: String,
    coq: String,
}

fn printed(line: &str) -> Printed {
    let folder = Folder::new();
    let text = folder.run(&format!("{line} -o x.tex -o x.v")).out;
    let latex = folder.read("x.tex").replace("\\allowbreak", "").split_whitespace().collect();
    Printed { text, latex, coq: folder.read("x.v") }
}

fn fault(command: &str, name: &str) -> String {
    format!("{command} '{}'", root().join("tests/faults").join(name).display())
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in\n{text}");
}

#[track_caller]
fn assert_lacks(text: &str, part: &str) {
    assert!(!text.contains(part), "`{part}` in\n{text}");
}

#[test]
fn a_negative_surd_keeps_its_sign_and_a_long_one_its_brackets() {
    let line = |scale: &str| {
        format!(
            "solve --maximize 'min(-{scale}(k+l)/(9k+9), -{scale}k/(9k-l+1))' --over words \
             --pairs huxley-2005"
        )
    };
    let short = printed(&line(""));
    assert_has(&short.text, "-(5 + √809)/392");
    assert_has(&short.latex, r"\theta=-\frac{5+\sqrt{809}}{392}");
    let long = printed(&line("(10^40+1)"));
    assert_has(&long.latex, &format!(r"\theta=-\frac{{1{:040}(5+\sqrt{{809}})}}{{392}}", 1));
    let longer = printed(&line("(10^70+1)"));
    assert_has(&longer.latex, &format!(r"\theta=-1{:070}(5+\sqrt{{809}})/392", 1));
}

#[test]
fn a_denominator_that_may_vanish_is_said_not_to() {
    let line = "solve --minimize l/k --subject-to k<=0";
    let solved = printed(line);
    assert_has(&solved.text, "subject to k ≤ 0, k ≠ 0");
    assert_has(&solved.latex, r"$k\le0$and$k\ne0$");
    assert_has(&solved.coq, "~ k == 0");
    assert_eq!(run(&format!("{line} --json")).json()["nonzero"][0], "k");

    let rendered = printed(&fault("render", "zero-denominator.json"));
    assert_has(&rendered.text, "6k - 1 ≠ 0");
    assert_has(&rendered.latex, r"6k-1\ne0");
    assert_has(&rendered.latex, r"\frac{0}{6k-1}");
    assert_has(&run(&fault("check", "zero-denominator.json")).out, "6*k-1 != 0");
}

#[test]
fn a_denominator_that_cannot_vanish_goes_unmentioned() {
    assert_lacks(&run("solve --minimize l/(k+1)").out, "≠");
    assert_lacks(&run("solve --minimize l/k --subject-to k>1/7").out, "≠");
    // The parameter makes it vanish at one place in the range.
    assert_has(
        &run("piecewise --minimize 1/(k+s) --for s=0..1 --subject-to k>=0 --pairs classical").out,
        "k + s ≠ 0",
    );
}

#[test]
fn the_range_is_stated() {
    let one = printed(&fault("render", "one-value-of-r.json"));
    assert_has(&one.text, "for r = 1");
    assert_has(&one.latex, "Let$r=1$");
    assert_lacks(&one.text, "this is an exponent pair");
}

#[test]
fn an_imitation_shows_its_objective_and_whose_word_it_is() {
    let imitation = printed(&fault("render", "imitation.json"));
    assert_has(imitation.text.lines().next().unwrap(), "[not a built-in problem]");
    assert_has(&imitation.text, "t^(0+ε)   (the author's word)");
    assert_has(&imitation.text, "minimize k\n");
    assert_has(&imitation.latex, "author'sword");
    assert_has(&imitation.latex, r"\theta=k");
    assert_has(&imitation.coq, "[not a built-in problem]");
    let genuine = printed("solve zeta-mu --set sigma=1/2");
    assert_lacks(&(genuine.text + &genuine.latex), "author's");
}

#[test]
fn a_constant_objective_has_its_value() {
    let zero = printed("solve --minimize 0");
    assert_has(&zero.text, "value    0\n");
    assert_lacks(&zero.text, "this is an exponent pair");
    assert_has(&zero.latex, r"\theta=0");
    assert_has(&run("derive (1/6,2/3)").out, "this is an exponent pair");
}

#[test]
fn an_estimate_is_read_as_tex_reads_it() {
    assert_has(&run(&fault("solve", "bare-frac.toml")).out, "ζ(1/2+it)");
    for (estimate, shown) in [
        (r"\frac12x", "(1/2)x"),
        (r"x^12", "x^(1)2"),
        (r"2{<value>}", "2(17/21)"),
        (r"\frac{a+b}c^2", "((a+b)/c)^2"),
    ] {
        let folder = Folder::new();
        folder.write("p.toml", format!("minimize = 'k+l'\nestimate = '{estimate}'"));
        assert_has(&folder.run("solve p.toml").out, &format!("    {shown}   "));
    }
}

#[test]
fn a_variable_is_kept_apart_from_the_estimates_own_letter() {
    let renamed = printed(&fault("render", "variable-t.json"));
    assert_has(&renamed.text, "ζ((r-1)/r+it) ≪ t^(value+ε)   for every integer r ≥ 2");
    assert_has(&renamed.text, "1/(2r)");
    assert_has(&renamed.latex, r"Let$r\ge2$");
    assert_lacks(&renamed.latex, "2t");
}

#[test]
fn a_weak_bound_is_not_called_optimal() {
    let weak = printed(&fault("render", "weak-bound.json"));
    assert_has(&weak.coq, "Theorem barrier_case_1");
    assert_lacks(&weak.coq, "optimal_case");
    assert_has(&printed("solve rankin").coq, "Theorem optimal_case_1");
}

#[test]
fn a_piece_without_a_bound_is_only_not_proved_optimal() {
    let pieces = printed(&fault("render", "no-bound.json"));
    assert_has(&pieces.text, "not proved optimal");
    assert_lacks(&pieces.text, "not optimal");
    assert_has(&pieces.latex, "notprovedoptimal");
}

#[test]
fn a_strict_constraint_is_broken_only_where_there_is_one() {
    let needless = printed(&fault("render", "needless-approach.json"));
    assert_lacks(&(needless.text), "strict constraint");
    assert_lacks(&needless.latex, "strictcondition");
    assert_has(&run("solve --minimize k+l --subject-to k<1/7").out, "breaks a strict constraint");
}
