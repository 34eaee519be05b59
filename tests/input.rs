//! Input as people really type it, and what happens when it is wrong.

mod common;

use common::{Folder, run, seeded};
use corput::{Family, Options, Problem};
use proptest::prelude::*;
use std::process::Stdio;

#[test]
fn formulas_pasted_from_a_paper() {
    let solve = |objective: &str, constraint: &str| {
        let problem = format!("--minimize '{objective}' --subject-to '{constraint}'");
        let mut result = run(&format!("solve {problem} --set σ=0.7 --json")).exits(0).json();
        // The conditions are shown as they were typed.
        result["constraints"].take();
        result
    };
    let plain = solve("max((k+l)/(k+1), 2*k)", "l-k >= sigma");
    for (objective, constraint) in [
        (r"$\max\left\{\frac{k+\ell}{k+1},\, 2\cdot k\right\}$", r"$\ell-k\ge\sigma$."),
        ("max{(κ + λ)/(κ + 1), 2κ}", "σ ≤ λ − κ"),
        (r"\max\bigl({k+l \over 1+k}, \dfrac42 k\bigr),", r"k + \sigma \leqslant \ell"),
        (r"\max(\frac{\kappa+\lambda}{1+\kappa}, 2\kappa)", r"\kappa + \sigma \leqslant \lambda"),
        ("max(𝑘/(𝑘+1) + 𝑙/(𝑘+1), 2𝑘²/𝑘)", "𝑙\u{a0}– 𝑘 ⩾ 𝜎"),
        ("2max((k+l)/(2k+2), k)", "min(l-k, l-k) >= sigma"),
    ] {
        assert_eq!(solve(objective, constraint), plain, "{objective}");
    }
}

#[test]
fn words_pasted_from_a_paper() {
    let eval = |word: &str| run(&format!("eval '{word}' --set r=3 --json")).exits(0).out;
    let plain = eval("A A B A A (32/205,269/410)");
    for word in [
        "$A^{r-1}\\,BA^2 \\cdot H_{05}$",
        "A^<r-1>·B·A² H05",
        "(A)^2(BA)AHuxley05",
        r"A^2 B A^{2} \left(\frac{32}{205}+\varepsilon, 1/2+32/205+ε\right).",
    ] {
        assert_eq!(eval(word), plain, "{word}");
    }
    assert_eq!(eval(r"A^\infty (0,1)"), eval("(0,1)"));
}

const FILE: &str = "title = \"Krätzel\"\nsigma = 0.7\nminimize = \"(k+l-sigma)/2\"\nsubject_to = \
    [\"l-k >= sigma\"]\n";

fn saved_in_many_ways(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "  \r\n\r\n");
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{windows}").encode_utf16().flat_map(bytes).collect()
    };
    let latin = windows.chars().map(|c| u8::try_from(c).unwrap()).collect();
    vec![
        format!("\u{feff}{text}").into(),
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
        latin,
    ]
}

#[test]
fn files_saved_in_many_ways() {
    let folder = Folder::new();
    folder.write("p.toml", FILE);
    let solved = folder.run("solve p.toml -o c.json").exits(0).out;
    assert!(solved.starts_with("Krätzel (sigma = 7/10)"));
    let checked = folder.run("check c.json").exits(0).out;
    for (problem, certificate) in
        saved_in_many_ways(FILE).into_iter().zip(saved_in_many_ways(&folder.read("c.json")))
    {
        folder.write("p.toml", problem);
        folder.write("c.json", certificate);
        assert_eq!(
            (folder.run("solve p.toml").out, folder.run("check c.json").out),
            (solved.clone(), checked.clone())
        );
    }
}

#[test]
fn decimals_in_toml_are_exact() {
    for values in [
        "s = 0.1000000000000000000001",
        "parameters = { s = 1_000_000_000_000_000_000_001e-22 }",
        "[set]\ns = '1/10 + 10^-22'",
    ] {
        let solution = corput::solve(
            &Problem::from_toml(&format!("minimize = 's + k'\n{values}")).unwrap(),
            &Options::default(),
        )
        .unwrap();
        assert_eq!(solution.value(), "1000000000000000000001/10000000000000000000000".parse().ok());
    }
}

#[test]
fn errors_point_at_the_place() {
    let underlined = |error: &str| {
        let lines: Vec<&str> = error.lines().collect();
        let marks = lines
            .iter()
            .rposition(|line| line.trim_start_matches([' ', '|']).starts_with('^'))
            .unwrap_or_else(|| panic!("{error}"));
        lines[marks - 1]
            .chars()
            .zip(lines[marks].chars())
            .filter(|(_, mark)| *mark == '^')
            .map(|(c, _)| c)
            .collect::<String>()
    };
    let folder = Folder::new();
    folder.write("key.toml", "minimize = 'k'\nsubject_too = ['k > 0']");
    folder.write("term.toml", "minimize = 'k'\nsubject_to = [\n  'k > 0',\n  'l + 1/2k < 1',\n]");
    folder.write("escape.toml", "minimize = \"\\frac{k}{l}\"");
    folder.write("case.toml", "[[case]]\nminimise = 'k'");
    for (line, place, words) in [
        ("solve --minimize 'l + 2^k'", "2^k", "needs a number for its exponent"),
        ("solve --minimize 'l + 1/2k'", "1/2k", "(1/2)k or 1/(2k)"),
        ("solve --minimize 'l + 2kb'", "b", "--set b="),
        ("solve --minimize 'k + sigam' --set sigma=1", "sigam", "did you mean `sigma`"),
        ("solve --minimize '(k + l'", "(", "no closing"),
        ("solve --minimize k --subject-to 'k < 0,5'", ",", "decimals with a point"),
        ("solve --minimize 'k/(1-1)'", "(1-1)", "division by zero"),
        ("eval 'A^2 Bourgan17'", "Bourgan17", "did you mean `Bourgain17`"),
        ("eval 'A^(r^2) (0,1)'", "r^2", "affine"),
        ("solve key.toml", "subject_too", "did you mean `subject_to`"),
        ("solve case.toml", "minimise", "did you mean `minimize`"),
        ("solve term.toml", "1/2k", "term.toml, line 4"),
        ("solve escape.toml", "\"\\frac{k}{l}\"", "single quotes"),
    ] {
        let failed = folder.run(line);
        assert_eq!(underlined(&failed.err), place, "{line}");
        failed.refused(words);
    }
    run("solve menzer-novak").refused("did you mean `menzer-nowak`");
    run("solve rankin --pairs huxley2005").refused("did you mean `huxley-2005`");
    run("solve zeta-mu").refused("--set sigma=VALUE");
    run("solve zeta-mu --set sigma=2").refused("requires sigma <= 1");
    run("solve divisor-2 --set a=b --set b=a").refused("depends on itself");
    run("solve rankin --assume (1,1)").refused("cannot assume");
    run("eval '1/2 (0,1) + 1/3 Huxley05'").refused("sum to 5/6");
}

#[test]
fn limits_are_refused_at_once() {
    let deep = "(".repeat(100_000);
    for line in [
        "eval 'A^999999999999 (0,1)'".into(),
        "eval '((A^999)^999)^999 (0,1)'".into(),
        format!("eval '{deep}'"),
        format!("solve --minimize '{deep}k'"),
    ] {
        run(&line).refused("limit");
    }
    run("solve zeta-mu --set sigma=2^2^2^99").refused("too large");
    run("solve --minimize '(k+l+1)^99999'").refused("too large");
    run(&format!("solve --minimize '{}k'", "-".repeat(100_000))).refused("nested");
    run("solve rankin --digits 1000000").refused("--digits is from 1 to 20000");
}

const LONG: &str = "solve rankin --pairs classical --over words --digits 20000 --json -o c.json";

#[test]
fn a_timeout_leaves_a_certified_bound() {
    let folder = Folder::new();
    let result = folder.run(&format!("{LONG} --timeout 0")).exits(3).json();
    assert_eq!([&result["status"], &result["stopped"]], ["enclosed", "the time ran out"]);
    folder.run("check c.json").exits(0);
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_leaves_a_certified_bound() {
    let folder = Folder::new();
    let child = folder.command(LONG).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The handler is ready once its thread exists.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 2 {
        std::thread::yield_now();
    }
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.code() == Some(3)
            && String::from_utf8_lossy(&output.stderr).contains("interrupted")
    );
    folder.run("check c.json").exits(0);
}

#[test]
fn nothing_is_lost() {
    let folder = Folder::new();
    folder.run("solve rankin -o c.json").exits(0);
    let before = folder.read("c.json");
    folder.run("render c.json -o ./c.json").refused("will not be overwritten");
    folder.run("solve zeta-mu -o c.json").exits(2);
    folder.run("solve pythagorean -o c.json -o proof.pdf").refused("extension");
    folder.run("solve pythagorean -o c.json -o nowhere/proof.tex").refused("folder does not exist");
    folder.run("prove rankin --for r --word 'A^r (0,1)' --claim 'k > 0' -o c.json").exits(1);
    assert_eq!(folder.read("c.json"), before);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_name_that_coq_refuses_is_pointed_out() {
    let folder = Folder::new();
    assert!(folder.run("solve rankin -o my-proof.v").exits(0).err.contains("name it my_proof.v"));
    assert!(folder.run("solve rankin -o 1.v").exits(0).err.contains("name it proof_1.v"));
    assert!(!folder.run("solve rankin -o my_proof.v").exits(0).err.contains("coqc"));
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    for (command, name) in [("solve rankin", "c.json"), ("table zeta-mu --for sigma=1/2", "t.csv")]
    {
        let path = folder.path().join(name);
        folder.write(name, "private");
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o600)).unwrap();
        folder.run(&format!("{command} -o {name}")).exits(0);
        assert_ne!(folder.read(name), "private");
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
}

#[test]
#[cfg(unix)]
fn a_terminated_table_leaves_no_temporary_file() {
    use std::io::BufRead;
    let folder = Folder::new();
    let line = "table zeta-mu --for sigma=1/2..9/10:1/1000000 -o t.csv --certificates .";
    let mut child =
        folder.command(line).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut printed = std::io::BufReader::new(child.stdout.take().unwrap()).lines();
    printed.next().unwrap().unwrap();
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -TERM {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    printed.for_each(drop);
    assert_eq!(child.wait().unwrap().code(), None);
    let left = std::fs::read_dir(folder.path()).unwrap().count();
    assert_eq!(left, folder.run("check . --json").exits(0).lines().len());
}

#[test]
fn a_closed_pipe_is_no_error() {
    for line in [
        "table zeta-mu --for sigma=1/2..1:1/100000 --json",
        "pairs --generation 12",
        "solve rankin",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Folder::new().command(line).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
    }
}

fn soup(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        9 => prop::sample::select(pieces).prop_map(String::from),
        1 => any::<char>().prop_map(String::from)
    ];
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

/// An expression as it might be typed, with its value.
fn arithmetic() -> impl Strategy<Value = (String, corput::BigRational)> {
    let leaf = (0..200i64).prop_map(|n| {
        (format!("{}.{}", n / 10, n % 10), corput::BigRational::new(n.into(), 10.into()))
    });
    leaf.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|((a, x), (b, y), form)| match form {
            0 => (format!("{a} + {b}"), x + y),
            1 => (format!("{a} − \\left({b}\\right)"), x - y),
            2 => (format!("({a})[{b}]"), x * y),
            3 => (format!("\\frac{{{a}}}{{1 + ({b})^2}}"), x / (y.pow(2) + common::oracle::q("1"))),
            4 => (format!("-({a})²"), -x.pow(2)),
            _ => (format!("({a})/4 \\cdot ({b})"), x / common::oracle::q("4") * y),
        })
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_expression_panics(
        text in soup(
            &[
                "k", "l", "a", "2", "0", "1.5", "(", ")", "{", "}", "+", "-", "/", "^", ",", "<",
                "=", "max", "\\frac", "\\", "_", "²", "σ", "e", " "
            ]
        )
    ) {
        for key in ["minimize", "minimize = 'k'\nsubject_to"] {
            if let Err(error) = Problem::from_toml(&format!("parameters = ['a']\n{key} = \
                '''{text}'''")) {
                prop_assert!(!error.to_string().is_empty());
            }
        }
    }

    #[test]
    fn no_word_panics(
        text in soup(
            &[
                "A", "B", "C", "(", ")", "^", "2", "r", "-", "+", "1/2", ",", "(0,1)", "H05",
                "HeathBrown17", "segment(", "inf", "{", "}", "<", ">", "²", "\\", " "
            ]
        )
    ) {
        let mut options = Options::default();
        options.catalogue = "huxley-2005".into();
        if let Err(error) = corput::prove(
            &Problem::built_in("rankin").unwrap(),
            &Family::new("r", &text),
            &options
        ) {
            prop_assert!(!matches!(error, corput::Error::Unconfirmed(_)), "{error}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arithmetic_is_exact((text, value) in arithmetic()) {
        let mut options = Options::default();
        options.over = corput::Over::Words;
        let problem = Problem::from_toml("parameters = ['a']\nminimize = 'a + \
            k'").unwrap().set("a", &text);
        prop_assert_eq!(corput::solve(&problem, &options).unwrap().value(), Some(value));
    }
}
