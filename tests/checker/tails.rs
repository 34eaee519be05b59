//! Forgeries of families of edges, of tails, and of a bound that starts late.

use crate::forgeries::{PART, certificate, edited, rejects, under};
use corput::{Error, ReadError, Reason};
use serde_json::{Value, json};

const FAMILY: &str = "/proof/families/0";
const MEMBER: &str = "/proof/parts/0/exclusions/0/refutation/combination/members/0";
const LATE: &str = "prove --minimize (r^2-r)k+(r+1)l --for r --word HeathBrown17(r) --optimal";

/// A tail from m = 6, and the point 1.
fn along_the_sequence() -> Value {
    certificate("piecewise zeta-mu --for sigma=277/300..1 --exact")
}

/// A tail from n = 0, and the point 1.
fn along_powers() -> Value {
    certificate("piecewise zeta-mu --for sigma=1/2..1 --exact --pairs bourgain-2017")
}

#[test]
fn the_originals_are_verified() {
    for original in [along_the_sequence(), along_powers(), certificate(LATE)] {
        assert!(corput::check(&original.to_string(), &[]).is_ok());
        assert_eq!(original["proof"]["families"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn a_family_needs_its_base_edge() {
    let original = along_the_sequence();
    let missing = corput::check(&edited(&original, &[(&under(FAMILY, "tree"), Value::Null)]), &[]);
    assert!(matches!(missing, Err(Error::Unreadable(ReadError::Malformed(_)))), "{missing:?}");
    rejects!(original, Reason::LeafNotExcluded(0), under(FAMILY, "tree") => { "nodes": "" });
    // The side through the pairs 4 and 5 is not an edge, though every later one is.
    rejects!(original, Reason::SeedNotExcluded(_), under(FAMILY, "start") => 4);
    rejects!(original, Reason::Mismatch(_), under(MEMBER, "family") => 1);
}

#[test]
fn a_member_is_an_integer_from_the_start_on() {
    for at in ["m-2", "m+1/2", "m+sigma", "2*sigma"] {
        rejects!(along_the_sequence(), Reason::NotAMember(_), under(MEMBER, "at") => at);
    }
    rejects!(along_the_sequence(), Reason::NoContradiction, under(MEMBER, "at") => "m+1");
    rejects!(along_the_sequence(), Reason::NoContradiction, under(MEMBER, "mirrored") => true);
}

#[test]
fn no_multiplier_is_negative() {
    rejects!(along_powers(), Reason::NegativeMultiplier(_), under(MEMBER, "multiplier") => "-1");
    rejects!(along_powers(), Reason::WrongStep, under(FAMILY, "step/1") => "1");
    // These forms hold every pair, so only the step can be at fault.
    let negative = json!({
        "start": 0,
        "form": ["2^n", "0", "1"],
        "tree": { "nodes": "" },
        "step": ["-1", "0"],
    });
    rejects!(along_powers(), Reason::NegativeMultiplier(_), FAMILY => negative);
}

#[test]
fn no_seed_is_left_out() {
    let original = along_powers();
    // Each pair is in the cell, or its image is; the second is beyond the family only under B.
    for pair in [["1/100", "9/10"], ["2/5", "51/100"]] {
        let forged = edited(&original, &[("/assumptions/assumed", json!([pair]))]);
        let result = corput::check(&forged, &[&format!("({},{})", pair[0], pair[1])]);
        let Err(Error::Rejected(rejection)) = result else { panic!("{result:?}") };
        assert!(
            matches!(rejection.reason(), Reason::BeyondFamily(what) if what.starts_with("a seed")),
            "{rejection}"
        );
    }
}

#[test]
fn the_sequence_is_not_left_out() {
    // These forms hold every single seed, and in the end cut off Heath-Brown's pairs.
    let mut family = along_powers()["proof"]["families"][0].clone();
    family["start"] = 20.into();
    rejects!(
        along_the_sequence(),
        Reason::BeyondFamily("Heath-Brown's sequence"),
        FAMILY => family
    );
}

#[test]
fn the_words_under_ba_are_not_left_out() {
    // In the whole triangle, BA reaches (1/4,1/2), which is beyond the first edges.
    let triangle = json!([["0", "1", "2"], ["1", "1", "2"], ["0", "1", "1"]]);
    let mut original = certificate("solve rankin --pairs classical --digits 2");
    original["proof"]["edges"] = json!([]);
    let family = json!([{
        "start": 0,
        "form": ["5", "5", "-4"],
        "tree": { "nodes": "" },
        "step": ["1", "0"],
    }]);
    rejects!(
        original,
        Reason::BeyondFamily("the cell's image under BA"),
        "/proof/cell" => triangle,
        "/proof/families" => family
    );
}

#[test]
fn the_ends_reach_the_end_of_the_range() {
    let mut original = along_the_sequence();
    for list in ["claim", "proof"] {
        original[list]["parts"].as_array_mut().unwrap().pop();
    }
    rejects!(original, Reason::Gap, under(PART, "tail/start") => 6);
    rejects!(
        original,
        Reason::WrongLimit,
        under(PART, "tail/limit") => null,
        "/claim/range/reals/to" => null
    );
    let point = json!({
        "from": { "rational": "2" },
        "includes_from": true,
        "to": { "rational": "2" },
        "includes_to": true,
    });
    rejects!(
        along_the_sequence(),
        Reason::WrongLimit,
        under(PART, "tail/limit") => "2",
        "/claim/range/reals/to" => "2",
        "/claim/parts/1/interval" => point
    );
    let endless = certificate("piecewise divisor-2 --set a=1 --for b=280/3..");
    rejects!(endless, Reason::WrongLimit, under(PART, "tail/limit") => "1000");
    rejects!(endless, Reason::Gap, under(PART, "tail/falling") => true);
}

#[test]
fn there_is_no_gap_before_a_tail_or_inside_it() {
    let original = along_the_sequence();
    rejects!(original, Reason::Gap, under(PART, "tail/start") => 7);
    rejects!(original, Reason::Gap, "/claim/range/reals/from" => "9/10");
    rejects!(
        original,
        Reason::Gap,
        "/claim/range/reals/from" => "9/10",
        under(PART, "tail/first") => "9/10"
    );
    rejects!(original, Reason::Gap, under(PART, "interval/includes_from") => false);
    let to = original["claim"]["parts"][0]["interval"]["to"]["rational"].as_str().unwrap();
    let short = format!("{to}-1/m^9");
    rejects!(original, Reason::Gap, under(PART, "interval/to/rational") => short);

    // No piece holds the points between two steps.
    let mut open = certificate("piecewise zeta-mu --for sigma=9/10..1 --exact");
    let interval = &mut open["claim"]["parts"][1]["interval"];
    interval["includes_to"] = false.into();
    assert!(corput::check(&open.to_string(), &[]).is_ok());
    rejects!(open, Reason::Gap, "/claim/parts/1/interval/includes_from" => false);
}

#[test]
fn a_condition_may_not_fail_inside_a_far_piece() {
    // The requirement fails only within 10⁻¹² of 1 − 3/10⁶, which is inside the piece m = 999.
    let original = certificate(
        "piecewise --minimize (k+l-s)/2 --subject-to 'l-k >= s' --for s=277/300..1 --exact",
    );
    let outside = |gap: &str| json!([{ "left": format!("(s-1+3/10^6)^2-{gap}"), "relation": ">", "right": "0" }]);
    rejects!(original, Reason::Requirement(_), "/claim/problem/requires" => (outside("1/10^24")));
    let always = edited(&original, &[("/claim/problem/requires", outside("(0-1)"))]);
    assert!(corput::check(&always, &[]).is_ok());

    // This multiplier is positive at both ends of every piece, and throughout for m up to 1000.
    let mut tail = original["claim"]["parts"][0]["interval"].clone();
    let [from, to] = ["from", "to"].map(|end| tail[end]["rational"].take());
    let dip =
        format!("1/10^30+(m-1000)*(s-({}))*(s-({}))", from.as_str().unwrap(), to.as_str().unwrap());
    let rows = "/proof/parts/0/exclusions/0/refutation/combination/rows/0/1";
    rejects!(original, Reason::NegativeMultiplier(_), rows => dip);
}

#[test]
fn the_index_is_a_name_of_its_own() {
    let original = along_the_sequence();
    rejects!(original, Reason::BadName(_), under(PART, "tail/index") => "sigma");
    let shifted = certificate("piecewise divisor-2 --set a=1 --for b=280/3..");
    rejects!(shifted, Reason::BadName(_), "/claim/parameters/0/1" => "1+m-m");
    let seed = "/proof/parts/0/witness/mix/terms/0/seed/heath_brown";
    rejects!(shifted, Reason::BadIndex(_), seed => "b");
}

#[test]
fn a_bound_starts_no_earlier_than_its_proof() {
    let original = certificate(LATE);
    assert_eq!(original["claim"]["parts"][0]["bound_from"], 5);
    rejects!(original, Reason::NotAMember(_), under(PART, "bound_from") => 4);
    rejects!(original, Reason::NotAMember(_), under(PART, "bound_from") => null);
    rejects!(original, Reason::Mismatch(_), under(PART, "bound_from") => 2);
    rejects!(original, Reason::Mismatch(_), under(PART, "bound") => "0");
    rejects!(along_powers(), Reason::Mismatch(_), under(PART, "bound_from") => 3);
}
