//! `solve` on random problems, against all short words and their convex combinations.

mod common;

use common::oracle::{Pair, Sample, combinations, refute, words};
use corput::{Error, Method, Options, Over, Problem, Status};
use num_traits::Signed;
use proptest::prelude::*;
use std::sync::LazyLock;

const CATALOGUES: [&str; 5] =
    ["classical", "huxley-2005", "bourgain-2017", "trudgian-yang-2023", "antedb-2025"];

/// For each catalogue, the words and then their combinations.
static RIVALS: LazyLock<Vec<[Vec<Pair>; 2]>> = LazyLock::new(|| {
    CATALOGUES
        .iter()
        .zip([7, 4, 3, 2, 2])
        .map(|(name, steps)| words(name, steps))
        .map(|pairs| [pairs.clone(), combinations(pairs)])
        .collect()
});

/// Its denominator has one sign on the triangle, though it may vanish at a corner.
fn objective() -> impl Strategy<Value = String> {
    (prop::array::uniform3(-6..=6), prop::array::uniform3(0..=3), 0..4).prop_map(
        |([a, b, c], [d, e, f], shape)| match shape {
            0 => format!("({a}k + {b}l + {c})"),
            1 => format!("({a}k + {b}l + {c})/(-{d}k - {e}l - 1)"),
            _ => format!("({a}k + {b}l + {c})/({d}k + {e}l + {})", f + i32::from(e == 0)),
        },
    )
}

/// A line through a point near the pairs, so that it often cuts the hull.
fn constraint() -> impl Strategy<Value = String> {
    let relation = prop::sample::select(vec!["<", "<=", ">", ">=", ">=", "<=", "="]);
    let through = prop::sample::select(vec![
        ("1/6", "2/3"),
        ("1/10", "3/4"),
        ("1/3", "3/5"),
        ("1/20", "4/5"),
        ("0", "1"),
        ("1/7", "3/5"),
    ]);
    (-5..=5, 1..=5, relation, through)
        .prop_map(|(a, b, relation, (k, l))| format!("'{a}(k - {k}) + {b}(l - {l}) {relation} 0'"))
}

fn problem() -> impl Strategy<Value = String> {
    let case =
        (prop::collection::vec(objective(), 1..=3), prop::collection::vec(constraint(), 0..=3));
    let form = prop::sample::select(vec!["", "", "", "A", "BA"]);
    (any::<bool>(), form, prop::collection::vec(case, 1..=2)).prop_map(|(maximize, form, cases)| {
        let (sense, extreme) = if maximize { ("maximize", "min") } else { ("minimize", "max") };
        let case = |(objectives, constraints): &(Vec<String>, Vec<String>)| {
            format!(
                "[[case]]\n{sense} = '{extreme}({})'\nsubject_to = [{}]\n",
                objectives.join(", "),
                constraints.join(", ")
            )
        };
        format!("form = '{form}'\n{}", cases.iter().map(case).collect::<String>())
    })
}

fn options(catalogue: usize) -> Options {
    let mut options = Options::default();
    (options.catalogue, options.digits) = (CATALOGUES[catalogue].into(), Some(12));
    options
}

proptest! {
    #![proptest_config(common::seeded(300))]

    #[test]
    fn nothing_short_beats_the_optimum(file in problem(), catalogue in 0..5usize, hull: bool) {
        let mut options = options(catalogue);
        options.over = if hull { Over::Hull } else { Over::Words };
        let rivals = &RIVALS[catalogue][usize::from(hull)];
        let solution = match corput::solve(&Problem::from_toml(&file).unwrap(), &options) {
            // A line may pass through a limit of words without meeting one.
            Err(Error::Undecided(_)) if !hull => return Ok(()),
            result => result.unwrap(),
        };
        let text = solution.verified().to_json();
        prop_assert_eq!(
            corput::check(&text, &[]).unwrap().statement(),
            solution.verified().statement()
        );
        let certificate = serde_json::from_str(&text).unwrap();
        prop_assert_eq!(refute(&certificate, rivals), None);
        let sample = Sample::new(&certificate, Default::default()).unwrap();
        if let Some(best) = sample.best(rivals) {
            prop_assert!(matches!(solution.status(), Status::Optimal | Status::Enclosed));
            let gap = solution.upper().unwrap() - solution.lower().unwrap();
            prop_assert!(
                (solution.stopped_early() && !hull) || gap <= (
                    best.abs() + common::oracle::q("1")
                ) * common::oracle::q("1/10^12")
            );
            prop_assert!(sample.cost(solution.value().unwrap()) <= best + gap);
        }
    }

    #[test]
    fn grahams_method_agrees_with_the_search(objective in objective(), catalogue in 0..5usize) {
        let problem = Problem::from_toml(&format!("minimize = '{objective}'")).unwrap();
let mut options = options(catalogue);
        options.over = Over::Words;
        let searched = corput::solve(&problem, &options).unwrap();
        options.method = Method::Graham;
        let found = corput::solve(&problem, &options).unwrap();
        prop_assert!(matches!(found.status(), Status::Optimal | Status::Enclosed));
        prop_assert!(found.lower() <= searched.upper() && searched.lower() <= found.upper());
        let error = (found.value().unwrap() - searched.value().unwrap()).abs();
        prop_assert!(error <= searched.value().unwrap().abs() * common::oracle::q("1/10^12"));
    }
}
