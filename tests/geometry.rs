//! The geometry of the words, as in section 3 of Lelechenko (2013); hulls; and the other two
//! methods.

mod common;

use common::oracle::{Pair, apply, list, number, q, words};
use common::{Folder, certified, run};
use num_traits::Signed;
use std::sync::LazyLock;

fn listing(flags: &str) -> Vec<(Pair, String)> {
    let rows = run(&format!("pairs {flags} --json")).exits(0).lines();
    rows.iter()
        .map(|row| {
            ([0, 1].map(|i| number(&row["pair"][i])), row["word"].as_str().unwrap().to_owned())
        })
        .collect()
}

static GENERATIONS: LazyLock<Vec<Vec<(Pair, String)>>> =
    LazyLock::new(|| (0..=10).map(|n| listing(&format!("--generation {n}"))).collect());

fn precedes(p: &Pair, r: &Pair) -> bool {
    p[0] < r[0] && p[1] > r[1]
}

/// The steps of a printed word, as `false` for A and `true` for BA.
fn steps(word: &str) -> Vec<bool> {
    let factors = word.split(' ').filter(|factor| factor.contains('A'));
    factors
        .flat_map(|factor| {
            vec![
                factor.contains('B');
                factor.split_once('^').map_or(1, |(_, power)| power.parse().unwrap())
            ]
        })
        .collect()
}

#[test]
fn every_pair_is_in_the_triangle_and_in_the_rectangle_of_its_last_letter() {
    let [corner, top, bottom] =
        [["1/6", "2/3"], ["0", "1"], ["1/2", "1/2"]].map(|pair| pair.map(q));
    for (pair @ [k, l], word) in GENERATIONS[1..].iter().flatten() {
        assert!(k.is_positive() && *l > q("1/2") && k + l < q("1"));
        let (from, to) = if steps(word)[0] { (&corner, &bottom) } else { (&top, &corner) };
        assert!(precedes(from, pair) && precedes(pair, to), "{word}");
    }
}

#[test]
fn each_generation_is_ordered_as_the_gray_code() {
    for (n, generation) in GENERATIONS.iter().enumerate() {
        assert_eq!(generation.len(), 1 << n);
        assert!(generation.windows(2).all(|two| precedes(&two[0].0, &two[1].0)));
        for (index, (pair, word)) in generation.iter().enumerate() {
            let code: Vec<bool> =
                (0..n).rev().map(|bit| (index ^ (index >> 1)) >> bit & 1 == 1).collect();
            assert_eq!(steps(word), code);
            assert_eq!(
                *pair,
                apply(
                    &code.iter().map(|ba| if *ba { "BA" } else { "A" }).collect::<String>(),
                    &["1/6", "2/3"].map(q)
                )
            );
        }
    }
}

#[test]
fn both_steps_contract() {
    let distance = |p: &Pair, r: &Pair| (&p[0] - &r[0]).pow(2) + (&p[1] - &r[1]).pow(2);
    for two in GENERATIONS.windows(2) {
        let old = &two[0];
        let new = &two[1];
        let count = two[0].len();
        for (i, j) in (1..count).flat_map(|i| [(i - 1, i), (0, i)]) {
            let allowed = distance(&old[i].0, &old[j].0) * q("3/4");
            assert!(
                distance(&new[i].0, &new[j].0) <= allowed
                    && distance(&new[2 * count - 1 - i].0, &new[2 * count - 1 - j].0) <= allowed
            );
        }
    }
}

#[test]
fn the_slopes_at_the_corner_tend_to_minus_a_half_and_minus_two() {
    // The two neighbours of (1/6, 2/3) in a generation are A·BA·Aⁿ and BA·BA·Aⁿ of it.
    let slope = |[k, l]: &Pair| (l - q("2/3")) / (k - q("1/6"));
    let slopes: Vec<_> = GENERATIONS[2..]
        .iter()
        .map(|all| [slope(&all[all.len() / 2 - 1].0), slope(&all[all.len() / 2].0)])
        .collect();
    for (n, [left, right]) in (2..).zip(&slopes) {
        assert_eq!([left, right], [&q(&format!("-1/2-3/(2*{n}+2)")), &q(&format!("-2+6/({n}+4)"))]);
    }
}

#[test]
fn the_listed_hull_holds_every_word_to_its_tolerance() {
    for catalogue in ["classical", "huxley-2005", "antedb-2025"] {
        let vertices = listing(&format!("--hull --pairs {catalogue} --tolerance 1e-4"));
        let rivals = words(catalogue, 3);
        for two in vertices.windows(2) {
            let [a, b] = &two[0].0;
            let [c, d] = &two[1].0;
            let across = c - a;
            let down = b - d;
            assert!(across.is_positive() && down.is_positive());
            let allowed = (&across + &down) * q("1/10000");
            assert!(
                rivals.iter().all(|[k, l]| -(&down * (k - a) + &across * (l - b)) <= allowed),
                "{catalogue}"
            );
        }
        let (pair, word) = &vertices[vertices.len() / 3];
        assert_eq!(number(&run(&format!("eval '{word}' --json")).json()["pair"][1]), pair[1]);
    }
}

#[test]
fn graham_explains_each_step() {
    let result =
        run("solve rankin --pairs classical --method graham --explain --json").exits(0).json();
    let steps = list(&result["steps"]);
    assert_eq!(["u", "v", "w", "letter"].map(|key| &steps[0][key]), ["1", "1", "0", "A"]);
    assert!(steps.iter().any(|step| step["rule"].as_str().unwrap().starts_with("wider")));
    assert_eq!(
        result["branched"],
        steps.iter().filter(|step| step["letter"] == "A and BA").count()
    );
    run("solve zeta-mu --set sigma=3/4 --method graham").refused("no constraints");
}

#[test]
fn the_greedy_method_can_miss_the_optimum_and_does_not_claim_it() {
    let line = "solve menzer-nowak --set a=1 --set b=6 --pairs huxley-2005";
    let (greedy, certificate) = certified(&format!("{line} --method greedy"));
    let (best, _) = certified(&format!("{line} --over words"));
    assert!(number(&greedy["value"]) > number(&best["upper"]));
    assert!(
        greedy["status"] == "bound"
            && greedy["lower"].is_null()
            && certificate["claim"]["parts"][0]["bound"].is_null()
    );
    assert!(
        run(&format!("{line} --method greedy")).exits(0).out.contains("not claimed to be optimal")
    );
}

#[test]
fn pictures_have_their_parts() {
    let folder = Folder::new();
    folder.run("plot --generations 6 -o pairs.svg").exits(0);
    folder.run("plot --hulls -o hulls.svg").exits(0);
    folder.run("solve zero-density --set sigma=9/10 -o optimum.svg").exits(0);
    folder.run("piecewise zeta-mu --for sigma=1/2..9/10 -o graph.svg").exits(0);
    assert_eq!(folder.read("pairs.svg").matches("<circle").count(), 127 + 7);
    for (file, labels) in [
        ("pairs.svg", &["P′", "P″", "ℓ − 1/2", "generation 6"][..]),
        ("hulls.svg", &["classical", "antedb-2025", "enlarged"]),
        (
            "optimum.svg",
            &["feasible region", "constraints of case 1", "level lines", "k − k*", "optimum"],
        ),
        ("graph.svg", &[">σ<", "optimal over antedb-2025"]),
    ] {
        let svg = folder.read(file);
        assert!(
            labels.iter().all(|label| svg.contains(label))
                && !svg.contains("NaN")
                && !svg.contains("inf"),
            "{file}"
        );
    }
}
