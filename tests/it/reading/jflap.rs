//! JFLAP's files, in both schemas.

use nerode::{ErrorKind, Format, Machine};

use super::{clean, clean_with, refused, warned};

fn version_7(kind: &str, last_state: &str, transition: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with JFLAP 7.1.-->\
         <structure>&#13;\n<type>{kind}</type>&#13;\n<automaton>&#13;\n\
         <state id=\"0\" name=\"p\"><x>60.0</x><y>95.5</y><initial/><output>x</output></state>\n\
         <state id=\"7\" name=\"q\"><x>210.0</x><y>40.0</y>{last_state}</state>\n\
         <transition>&#13;\n<from>0</from><to>7</to>{transition}</transition>\n</automaton></structure>"
    )
}

fn acceptor(read: &str) -> String {
    version_7("fa", "<final/>", &format!("<read>{read}</read>"))
}

#[test]
fn each_type_of_version_7() {
    assert_eq!(clean(acceptor("&lt;")), ">p *q | p < q");
    assert_eq!(clean(acceptor("")), ">p *q | p ε q");
    assert_eq!(
        clean(acceptor("a").replace("<automaton>", "").replace("</automaton>", "")),
        ">p *q | p a q"
    );
    let with_output = "<read>a</read><transout>y</transout>";
    assert_eq!(clean(version_7("mealy", "", with_output)), ">p q | p a/y q");
    assert_eq!(clean(version_7("moore", "<output>y</output>", with_output)), ">p/x q/y | p a q");
    refused(version_7("pda", "", ""), "pushdown");
    refused(version_7("turing", "", ""), "Turing");
}

#[test]
fn several_characters_on_one_transition() {
    assert_eq!(warned(acceptor("a,b"), "JFLAP reads it as one word"), ">p *q | p a q, p b q");
    assert_eq!(warned(acceptor("ab"), "a word"), ">p *q p.2 | p a p.2, p.2 b q");
    assert_eq!(clean_with(acceptor("ab"), |o| o.alphabet = vec!["ab".into()]), ">p *q | p ab q");
    assert_eq!(clean(acceptor("[0-1]")), ">p *q | p 0 q, p 1 q");
}

#[test]
fn version_8() {
    let [p, q] = ["<name>p</name><id>0</id>", "<name>q</name><id>3</id>"];
    let text = format!(
        "<structure type=\"editor_panel\"><structure type=\"transition_graph\">\
         <structure mode=\"Default mode\" type=\"fsa\">\
         <structure type=\"input_alph\"><symbol>a</symbol></structure>\
         <structure type=\"start_state\"><state>{p}</state></structure>\
         <structure type=\"transition_set\">\
         <fsa_trans><input>a</input><from>{p}</from><to>{q}</to></fsa_trans>\
         <fsa_trans><input/><from>{q}</from><to>{p}</to></fsa_trans></structure>\
         <structure type=\"state_set\"><state>{p}</state><state>{q}</state></structure>\
         <structure type=\"final_states\"><state>{q}</state></structure>\
         </structure></structure></structure>"
    );
    assert_eq!(clean(&text), ">p *q | p a q, q ε p");
    refused(text.replace("\"fsa\"", "\"pda\""), "pushdown");
}

#[test]
fn positions_are_kept_even_through_dot() {
    let machine: Machine = acceptor("a").parse().unwrap();
    let through_dot: Machine = machine.to_text(Format::Dot).unwrap().parse().unwrap();
    for machine in [machine, through_dot] {
        let text: String = machine.to_text(Format::Jflap).unwrap().split_whitespace().collect();
        assert!(
            text.contains("<x>60.0</x><y>95.5</y>") && text.contains("<x>210.0</x><y>40.0</y>"),
            "{text}"
        );
    }
}

#[test]
fn damaged_files_are_refused_at_their_line() {
    let error = refused(acceptor("a").replace("<to>7", "<to>8"), "no state has the id `8`");
    assert_eq!(error.diagnostic().position(), Some((6, 1)));
    assert_eq!(refused(acceptor("<"), "damaged").diagnostic().position().unwrap().0, 7);
    let deep = format!("<structure>{}", "<a b='/>'><!-- </a> -->".repeat(100_000));
    assert_eq!(refused(deep, "limit of 100").kind(), ErrorKind::Limit);
}
