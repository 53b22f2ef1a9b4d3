//! Worked solutions and reports: formats, notation and exercise sheets.

use super::{Desk, SOLUTIONS, assert_holds, awkward_machine};

#[test]
fn every_solution_comes_in_every_format_with_its_exercise() {
    let desk = Desk::new();
    for command in SOLUTIONS {
        for (format, table) in [
            ("text", "\n---"),
            ("markdown", "| --- |"),
            ("latex", r"\begin{tabular}"),
            ("html", "<table"),
        ] {
            let [solution, exercise] = ["--steps", "--blank"]
                .map(|sheet| desk.nerode(&format!("{command} {sheet} --to {format}")));
            assert!(solution.status < 2 && solution.err.is_empty(), "{command}: {solution:?}");
            assert_holds(&solution.out, &[table]);
            assert_holds(&exercise.out, &[table]);
            assert!(
                exercise.out != solution.out && !exercise.out.contains("The result is"),
                "{command}"
            );
        }
    }
}

#[test]
fn an_exercise_gives_no_answer_away() {
    let desk = Desk::new();
    for format in ["text", "markdown", "html"] {
        let sheet = |flag| {
            desk.nerode(&format!("minimize nfa-four-states.dot {flag} --to {format}")).quiet()
        };
        let answer =
            desk.nerode("minimize nfa-four-states.dot --to json").json()["states"][4]["name"]
                .take();
        assert!(sheet("--steps").contains(answer.as_str().unwrap()));
        assert!(!sheet("--blank").contains(answer.as_str().unwrap()), "{format}");
    }
    let sheet = desk.nerode("determinize nfa-three-states.dot --blank").quiet();
    assert_eq!(sheet.lines().filter(|line| line.matches("________").count() == 3).count(), 5);
}

#[test]
fn notation_comes_from_the_settings_above_the_input_and_flags_override_it() {
    let desk = Desk::new();
    let settings = "empty-set = \"phi\"\n[notation]\nsubset-brackets = \"square\"\nempty_word = \"λ\"\n\
                    accepting-mark = \"circle\"\ntuple = \"A, S, f, Y, s0\"\n";
    desk.write("course/nerode.toml", settings)
        .write("course/week1/nfa.dot", &desk.read("decimal.dot"));
    let report = desk.nerode("report course/week1/nfa.dot").quiet();
    assert_holds(
        &report,
        &["M = (A, S, f, Y, s0) is a λ-NFA", "s0 = q0", "f′([q0,q1], +)", "([q3,q5])", "φ"],
    );
    assert!(!report.contains(['ε', '∅', 'δ']), "{report}");
    assert_holds(
        &desk.nerode("report course/week1/nfa.dot --empty-word capital-lambda").quiet(),
        &["Λ-closure"],
    );
    assert_holds(&desk.nerode("report decimal.dot").quiet(), &["ε-closure"]);

    desk.write("course/nerode.toml", "\nempty-wrod = \"lambda\"\n");
    desk.nerode("info course/week1/nfa.dot")
        .fails(&["nerode.toml:2:1", "did you mean `empty-word`"]);
    desk.write("course/nerode.toml", "output = \"elsewhere\"\n");
    desk.nerode("info course/week1/nfa.dot")
        .fails(&["nerode.toml:1:1", "cannot hold for every machine"]);
}

#[test]
fn renamed_states_come_with_a_legend() {
    let steps =
        Desk::new().nerode("determinize nfa-three-states.dot --names letters --steps").quiet();
    assert_holds(&steps, &["Name  Stands for", "D     {q1,q2}"]);
}

#[test]
fn symbols_with_identical_columns_share_one() {
    let table = Desk::new().nerode("convert decimal.dot --to latex").quiet();
    assert_holds(
        &table,
        &[r"\toprule", r"$0\textrm{--}9$", r"\usepackage{booktabs}", r"$\{q_1,q_4\}$"],
    );
    assert!(!table.contains(r"\documentclass"));
}

#[test]
fn users_text_stays_text() {
    let desk = Desk::new();
    desk.write("awkward.json", &awkward_machine());
    let page = desk.nerode("report awkward.json --to html --title <i>&").quiet();
    assert!(!page.contains("<b id") && !page.contains("<!--") && !page.contains("<i>&<"));
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(
        !page.contains("http")
            || page.split("http").skip(1).all(|rest| rest.starts_with("://www.w3.org/2000/svg"))
    );

    let markdown = desk.nerode("report awkward.json --to markdown").quiet();
    let events = pulldown_cmark::Parser::new_ext(&markdown, pulldown_cmark::Options::all());
    use pulldown_cmark::{Event, Tag};
    let markup = |event: &Event<'_>| {
        matches!(
            event,
            Event::Html(_)
                | Event::InlineHtml(_)
                | Event::Code(_)
                | Event::InlineMath(_)
                | Event::Start(Tag::Emphasis | Tag::Link { .. })
        )
    };
    assert_eq!(events.filter(markup).collect::<Vec<_>>(), []);
}

#[test]
fn a_later_part_of_an_exercise_does_not_name_the_answer_to_an_earlier_one() {
    let desk = Desk::new();
    for (command, answer) in [
        ("minimize ends-in-01.dot --method table", "{q0,q2}"),
        ("complement ends-in-01.dot", "{q0,q2}"),
        ("report ends-in-01.dot --method table", "{q0,q2}"),
        ("to-moore mealy.dot --then to-mealy --then to-moore", "q21"),
    ] {
        assert_holds(&desk.nerode(&format!("{command} --steps")).quiet(), &[answer]);
        let sheet = desk.nerode(&format!("{command} --blank")).quiet();
        assert!(!sheet.contains(answer), "{sheet}");
    }
    let block = "//| file: ends-in-01.dot\n//| apply: determinize\n//| word: 01\n//| show: diagram, table, definition, run\n";
    for (format, answer) in [("text", "{q0,q2}"), ("text", "accepted"), ("svg", "{q0,q2}")] {
        assert_holds(&desk.piped(&format!("render --to {format}"), block).quiet(), &[answer]);
        assert!(
            !desk.piped(&format!("render --to {format} --blank"), block).quiet().contains(answer)
        );
    }
    desk.piped("render --blank", "//| regex: ab").fails(&["the machine is the answer"]);
}

#[test]
fn a_question_after_an_operation_says_so() {
    let desk = Desk::new();
    assert_holds(
        &desk.nerode("equiv regex:a* regex:a*b --then complement").out,
        &["regex:a* after complement: rejected"],
    );
    assert_holds(
        &desk.nerode("run even-a.dot a --then complement --steps").quiet(),
        &["Complement\n"],
    );
}

#[test]
fn state_elimination_names_the_states_that_it_drops() {
    let desk = Desk::new();
    for (sample, dropped) in [("exactly-one-b", "s2"), ("dfa-eight-states", "q3")] {
        let steps = desk.nerode(&format!("to-regex {sample}.dot --steps")).quiet();
        assert_holds(&steps, &[&format!("passes through {dropped}, so we first drop it.")]);
    }
}
