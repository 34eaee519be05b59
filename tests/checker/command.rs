//! `corput check`, the checker's independence, and the certificates that the project keeps.

use crate::common::{BINARY, Folder, files, root, run};

#[test]
fn the_checker_imports_nothing_from_the_producer() {
    for (folder, allowed) in [("src/check", "crate::certificate"), ("src/certificate", "\0")] {
        for path in files(&root().join(folder), "rs") {
            let source = std::fs::read_to_string(&path).unwrap();
            let source = source.replace("pub(crate)", "").replace(allowed, "");
            let escapes = ["crate::", "crate ", "super::super", "corput::", "#[path", "include!"];
            assert!(escapes.iter().all(|escape| !source.contains(escape)), "{}", path.display());
            assert!(
                !(path.ends_with("mod.rs") && source.contains("super::")),
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn the_kept_certificates_are_current_and_verified() {
    let folder = Folder::new();
    let kept = root().join("certificates");
    let script = std::process::Command::new("sh")
        .arg(kept.join("regenerate.sh"))
        .arg(folder.path())
        .env("CORPUT", BINARY)
        .output()
        .unwrap();
    assert!(script.status.success(), "{script:?}");
    for (inner, extension) in [(".", "json"), (".", "tex"), ("tables", "json")] {
        let [fresh, kept] = [folder.path(), &kept].map(|own| {
            files(&own.join(inner), extension)
                .iter()
                .map(|path| std::fs::read(path).unwrap())
                .collect::<Vec<_>>()
        });
        assert!(fresh == kept, "run: sh certificates/regenerate.sh");
    }
    let count = files(&kept, "json").len() + files(&kept.join("tables"), "json").len();
    assert_eq!(folder.run("check . --json").exits(0).lines().len(), count);
}

/// The files in `tests/released` were written by a release, and must never be edited.
#[test]
fn files_of_released_formats_still_open() {
    let folder = root().join("tests/released/version-1");
    for path in files(&folder, "json") {
        let scratch = Folder::new();
        let old = scratch.run(&format!(
            "render '{}' -o proof.tex -o proof.v -o proof.svg -o new.json",
            path.display()
        ));
        // Written again in the newest version, it says the same.
        assert_eq!(scratch.run("render new.json").exits(0).out, old.exits(0).out);
    }
    assert_eq!(
        run(&format!(
            "solve '{}' --pairs huxley-2005 --json",
            folder.join("problem.toml").display()
        ))
        .json()["value"],
        "1819/24903"
    );
}

#[test]
fn one_bad_file_among_several_fails_the_run() {
    let folder = Folder::new();
    folder.run("solve rankin -o good.json").exits(0);
    folder.write("bad.json", folder.read("good.json").replace("17/21", "16/21"));
    let results = folder.run("check bad.json good.json --json").exits(1).lines();
    assert_eq!([&results[0]["status"], &results[1]["status"]], ["rejected", "verified"]);
    assert_eq!(
        results[0]["reason"],
        "the witness: the value is stated as 16/21, but the pair gives 17/21"
    );
    folder.write("empty.json", "");
    folder.run("check .").exits(2);
    folder.run("check missing.json").exits(2);
    Folder::new().run("check .").refused("no .json file");
}

#[test]
fn a_certificate_is_matched_with_a_problem() {
    let folder = Folder::new();
    folder.run("solve zeta-mu --set sigma=3/4 -o c.json").exits(0);
    let verdict = |file: &str| {
        folder.write("p.toml", file);
        folder.run("check c.json --problem p.toml")
    };
    verdict("minimize = '(4k+4l-3)/8'\nsubject_to = ['4k + 3 <= 4l']").exits(0);
    verdict("parameters = ['sigma']\nminimize = '(k+l-sigma)/2'\nsubject_to = ['l-k >= sigma']")
        .exits(0);
    for other in [
        "minimize = '(k+l-3/4)/2'\nsubject_to = ['l-k > 3/4']",
        "minimize = '(k+l-3/4)/2'\nsubject_to = ['l-k <= 3/4']",
        "minimize = 'k+l-3/4'\nsubject_to = ['l-k >= 3/4']",
        "maximize = '(3/4-k-l)/2'\nsubject_to = ['l-k >= 3/4']",
        "minimize = '(k+l-3/4)/2'\nsubject_to = ['l-k >= 3/4']\nform = 'A'",
        "sigma = 0.8\nminimize = '(k+l-sigma)/2'\nsubject_to = ['l-k >= sigma']",
    ] {
        assert!(
            verdict(other).exits(1).out.contains("does not answer the given problem"),
            "{other}"
        );
    }
    folder.run("check c.json --problem zeta-mu --set sigma=0.75").exits(0);
    folder.run("check c.json --problem zeta-mu --set sigma=0.7").exits(1);
    folder.run("check c.json --problem divisor-2").exits(1);
    folder
        .run("prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^r Huxley05' -o f.json")
        .exits(0);
    folder.run("check f.json --problem divisor-2 --set a=1 --set b=2*2^(r-1)").exits(0);
    folder.run("check f.json --problem divisor-2 --set b=3^r").exits(1);
}
