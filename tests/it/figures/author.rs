//! The author has the last word.

use super::{drawn, refusal};

const DECIMAL: &str = include_str!("../../../samples/decimal.dot");
const ACCENT: &str = "#d9480f";

/// A triangle of states, after these statements.
fn triangle(statements: &str) -> String {
    format!(
        "digraph {{ {statements}; s [shape=point]; s -> p; edge [label=a]; p -> q -> r; p -> r }}"
    )
}

#[test]
fn rows_place_the_states() {
    let picture = drawn(DECIMAL, &["--rows", "q0 q1 q2 / . q4 q3 q5"]);
    let [q0, q1, q2, q3, q4, q5] = ["q0", "q1", "q2", "q3", "q4", "q5"].map(|s| picture.at(s));
    assert!(q0[1] == q1[1] && q1[1] == q2[1] && q2[1] < q3[1] && q3[1] == q4[1] && q4[1] == q5[1]);
    assert!(q0[0] < q1[0] && q1[0] == q4[0] && q4[0] < q2[0] && q2[0] == q3[0] && q3[0] < q5[0]);
    assert_eq!(picture.faults(), [""; 0]);
}

#[test]
fn faulty_rows_are_explained() {
    for (rows, says) in [
        ("p q", "leaves out `r`"),
        ("p q / r p", "`p` twice"),
        ("p q rr", "did you mean `r`"),
        ("p q 'r", "never closes"),
    ] {
        let message = refusal(&["convert", "--to", "svg", "--rows", rows], &triangle("p"));
        assert!(message.contains(says), "{message}");
    }
}

#[test]
fn positions_keep_their_shape() {
    let dot = triangle(r#"p [pos="0,0"]; q [pos="100,6"]; r [pos="100,200"]"#);
    let picture = drawn(&dot, &["--layout", "given"]);
    let [p, q, r] = ["p", "q", "r"].map(|state| picture.at(state));
    let ratio = |height: f64| (100.0 * height / (q[0] - p[0])).round();
    assert_eq!((q[0], ratio(p[1] - q[1]), ratio(p[1] - r[1])), (r[0], 6.0, 200.0));

    let tidied = drawn(&dot, &[]);
    assert_eq!(tidied.at("p")[1], tidied.at("q")[1]);
}

#[test]
fn unusable_positions_are_refused_only_when_asked_for() {
    for (statements, says) in [
        (r#"p [pos="0,0"]; q [pos="9,0"]"#, "no position is given for `r`"),
        (r#"p [pos="0,0"]; q [pos="9,0"]; r [pos="9,0"]"#, "the same position"),
    ] {
        let dot = triangle(statements);
        assert!(refusal(&["convert", "--to", "svg", "--layout", "given"], &dot).contains(says));
        assert_eq!(drawn(&dot, &[]).faults(), [""; 0]);
    }
}

#[test]
fn rankdir_turns_the_figure() {
    for layout in ["grid", "layered"] {
        for (rankdir, axis, sign) in
            [("LR", 0, 1.0), ("RL", 0, -1.0), ("TB", 1, 1.0), ("BT", 1, -1.0)]
        {
            let picture = drawn(&DECIMAL.replace("LR", rankdir), &["--layout", layout]);
            let along = ["q0", "q1", "q2", "q3", "q5"].map(|state| sign * picture.at(state)[axis]);
            assert!(along.is_sorted_by(|a, b| a < b), "{layout} {rankdir}");
            assert_eq!(picture.faults(), [""; 0], "{layout} {rankdir}");
        }
    }
}

#[test]
fn states_of_one_rank_share_a_column() {
    for layout in ["auto", "grid", "layered"] {
        let picture = drawn(&triangle("rankdir=LR; { rank=same; p; q }"), &["--layout", layout]);
        assert_eq!(picture.at("p")[0], picture.at("q")[0], "{layout}");
    }
}

#[test]
fn colours_and_dashes_survive() {
    let picture =
        drawn(&triangle("q [color=blue]; r -> p [label=b, color=red, style=dashed]"), &[]);
    let (back, plain) = (picture.arrow("r", "p"), picture.arrow("p", "q"));
    assert_eq!(picture.state("q").stroke, "#0000ff");
    assert_eq!((&*back.stroke, back.is_dashed), ("#ff0000", true));
    assert_eq!((&*plain.stroke, plain.is_dashed), ("currentColor", false));
}

#[test]
fn a_highlight_marks_the_path_and_moves_nothing() {
    let (plain, marked) = (drawn(DECIMAL, &[]), drawn(DECIMAL, &["--highlight-word", ".5"]));
    assert_eq!([&marked.state("q2").stroke, &marked.arrow("q2", "q3").stroke], [ACCENT; 2]);
    assert_eq!([&marked.state("q4").stroke, &marked.arrow("q4", "q3").stroke], ["currentColor"; 2]);
    assert!(plain.states.iter().all(|state| plain.at(&state.name) == marked.at(&state.name)));
}
