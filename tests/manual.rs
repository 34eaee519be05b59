//! The commands in the manual and in `--help` run, and print what the manual shows.

mod common;

use common::{Folder, files, root, run};

/// The fenced blocks of a page, each with its language.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// Whether the output is the lines shown, where `...` stands for any lines.
fn matches(shown: &[&str], output: &[&str]) -> bool {
    match shown.split_first() {
        None => output.is_empty(),
        Some((&"...", rest)) => (0..=output.len()).any(|skipped| matches(rest, &output[skipped..])),
        Some((line, rest)) => output.first() == Some(line) && matches(rest, &output[1..]),
    }
}

#[test]
fn the_pages_show_what_happens() {
    let mut commands = 0;
    for path in files(&root().join("docs"), "md").into_iter().chain([root().join("README.md")]) {
        let page = std::fs::read_to_string(&path).unwrap();
        let folder = Folder::new();
        for (language, block) in blocks(&page) {
            match language {
                "toml" => {
                    folder.write(block.lines().next().unwrap().trim_start_matches("# "), block)
                }
                "json" => drop(corput::check(block, &[]).unwrap()),
                "console" => {
                    for session in block.split("$ corput ").skip(1) {
                        let mut lines: Vec<&str> = session.lines().collect();
                        let command = lines.remove(0);
                        // The answer may be no, which has the exit code 1.
                        let run = folder.run(command);
                        let output: Vec<&str> = run.out.lines().collect();
                        assert!(
                            run.code <= 1 && matches(&lines, &output),
                            "{}: {command}\n{run:?}",
                            path.display()
                        );
                        commands += 1;
                    }
                }
                _ => {}
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let help = run("--help").exits(0).out;
    let folder = Folder::new();
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|command| *command != "help").collect();
    assert_eq!(commands.len(), 14);
    for command in commands {
        let help = run(&format!("{command} --help")).exits(0).out;
        let examples: Vec<&str> =
            help.lines().filter_map(|line| line.strip_prefix("  corput ")).collect();
        assert!(!examples.is_empty(), "{command}");
        examples.iter().for_each(|example| drop(folder.run(&example.replace('"', "'")).exits(0)));
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let folder = Folder::new();
    let command = "solve menzer-nowak --set a=1 --set b=8 -o optimum.svg";
    folder.run(command).exits(0);
    assert!(
        folder.read("optimum.svg")
            == std::fs::read_to_string(root().join("docs/optimum.svg")).unwrap(),
        "in docs/, run: corput {command}"
    );
}
