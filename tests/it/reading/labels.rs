//! What the label of an edge reads and gives.

use nerode::{ErrorKind, Family, ReadOptions, Reading};

use super::{clean, clean_with, digraph, read_with, refused, warned};

fn acceptor(attributes: &str) -> String {
    digraph(&format!("p [root=true, peripheries=2]; p -> p [{attributes}]"))
}

fn labelled(label: &str) -> String {
    acceptor(&format!("label=\"{label}\""))
}

/// What the one edge reads, with nothing for ε.
#[track_caller]
fn inputs_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Vec<String> {
    let Reading { machine, warnings, .. } = read_with(text, set).unwrap();
    assert!(warnings.is_empty(), "{}", warnings[0]);
    let symbol = |id| machine.alphabet()[id].to_owned();
    machine.transitions().map(|(_, step)| step.input.map(symbol).unwrap_or_default()).collect()
}

#[track_caller]
fn inputs(label: &str) -> Vec<String> {
    inputs_with(&labelled(label), |_| {})
}

#[test]
fn every_spelling_of_epsilon() {
    let plain = ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "EPSILON", "<eps>", "&epsilon;", "&#949;"];
    let tex = [r"\e", r"\epsilon", r"\\varepsilon", r"\lambda", r"$\lambda$", r"$\\epsilon$"];
    for epsilon in plain.into_iter().chain(tex) {
        assert_eq!(inputs(epsilon), [""], "{epsilon}");
        assert_eq!(inputs(&format!("a, {epsilon}")), ["", "a"], "{epsilon}");
    }
    for attributes in [
        "label=e, fontname=Symbol",
        "label=<<FONT FACE=\"Symbol\">e</FONT>>",
        "label=<<I>&lambda;</I>>",
        r#"label=" ", texlbl="$\varepsilon$""#,
    ] {
        assert_eq!(inputs_with(&acceptor(attributes), |_| {}), [""], "{attributes}");
    }
    assert_eq!(warned(acceptor(""), "no label"), ">*p | p ε p");
    assert_eq!(inputs("'ε'"), ["ε"]);
}

#[test]
fn e_is_a_letter_unless_an_option_says_otherwise() {
    assert_eq!(inputs("d,e"), ["d", "e"]);
    warned(labelled("0,1,e"), "--epsilon e");
    assert_eq!(inputs_with(&labelled("0,e"), |o| o.epsilon = vec!["e".into()]), ["", "0"]);
}

#[test]
fn lists() {
    let cases: [(&str, &[&str]); 20] = [
        ("a,b", &["a", "b"]),
        (r" a , b\nc,\ld\l", &["a", "b", "c", "d"]),
        (",", &[","]),
        ("','", &[","]),
        ("',', '/'", &[",", "/"]),
        ("ACK(V,V,0)", &["ACK(V,V,0)"]),
        ("f(a,b), g", &["f(a,b)", "g"]),
        (",, |", &[",", "|"]),
        ("a,,,b", &[",", "a", "b"]),
        ("(, )", &["(", ")"]),
        (r#"[, \", \\, ]"#, &["\"", "[", "\\", "]"]),
        (r"\{, \}", &["{", "}"]),
        ("a | b|ε", &["", "a", "b"]),
        ("GET|POST", &["GET|POST"]),
        ("/", &["/"]),
        ("+,-,*,/", &["*", "+", "-", "/"]),
        ("food is served", &["food is served"]),
        ("a', b'", &["a'", "b'"]),
        (r"\u0020", &[" "]),
        ("$a, b$", &["a", "b"]),
    ];
    for (label, expected) in cases {
        assert_eq!(inputs(label), expected, "{label}");
    }
}

#[test]
fn the_separator_can_be_changed() {
    let with = |label: &str, mark: &str| {
        inputs_with(&labelled(label), |o| o.separator = Some(mark.into()))
    };
    assert_eq!(with(r"a b\n+Sg , ", " "), ["+Sg", ",", "a", "b"]);
    assert_eq!(with("a,b; c", ";"), ["a,b", "c"]);
    assert_eq!(with("on,off", ""), ["on,off"]);
}

#[test]
fn ranges() {
    for range in
        ["0-3", "[0-3]", "0..3", "0 – 3", "'0'..'3'", "0,1,…,3", "0, ..., 3", r"\u0030-\u0033"]
    {
        assert_eq!(inputs(range), ["0", "1", "2", "3"], "{range}");
    }
    assert_eq!(inputs("9..11"), ["9", "10", "11"]);
    assert_eq!(inputs("[a-bX-Y_]"), ["X", "Y", "_", "a", "b"]);
    assert_eq!(inputs("'0-9', log-in"), ["0-9", "log-in"]);
    assert_eq!(refused(labelled("0..4000000000"), "limit of 65,536").kind(), ErrorKind::Limit);
}

#[test]
fn a_doubtful_symbol_is_one_symbol_with_a_warning() {
    for (label, doubtful, words) in [
        ("a,b", "ab", "its characters are symbols"),
        ("c", "ab*", "regular expression"),
        ("c", "(ab|ba)", "regular expression"),
        ("c", "a b", "--separator ' '"),
        ("c", "a;b", "--separator ';'"),
        ("a", "other", "overlap"),
        ("0", "digit", "overlap"),
        ("a", "[^a]", "overlap"),
        ("a", "10-20", "range"),
    ] {
        let text = labelled(&format!("{label},{doubtful}"));
        assert!(warned(&text, words).contains(&format!("p {doubtful} p")));
        clean(labelled(&format!("{label},'{doubtful}'")));
        clean_with(&text, |options| options.alphabet = vec![doubtful.into()]);
    }
    assert_eq!(inputs("5c,10c,letter,digit"), ["5c", "10c", "digit", "letter"]);
}

#[test]
fn mealy_labels() {
    let mealy = |label: &str| digraph(&format!("p [root=true]; p -> p [label={label}]"));
    for (label, moves) in [
        (r#""0/0,1/0""#, "p 0/0 p, p 1/0 p"),
        (r#""a,b/1""#, "p a/1 p, p b/1 p"),
        (r#""a / 0\nb,c / 1""#, "p a/0 p, p b/1 p, p c/1 p"),
        (r#""GET / text/html""#, "p GET/text/html p"),
        (r#""Hello/Cert, Done""#, "p Hello/Cert, Done p"),
        (r#""SYN(V,V,0)/ACK(N,N,0)""#, "p SYN(V,V,0)/ACK(N,N,0) p"),
        (r#""coin\n/ tea""#, "p coin/tea p"),
        (r#""(/0, )/1""#, "p (/0 p, p )/1 p"),
        (r#""/a/b / 200\n//0""#, "p //0 p, p /a/b/200 p"),
        (r#""coin/""#, "p coin/ p"),
        ("<on | off<br />ok / done>", "p off/ok / done p, p on/ok / done p"),
        ("<a/0<br/>b/1>", "p a/0 p, p b/1 p"),
    ] {
        assert_eq!(clean(mealy(label)), format!(">p | {moves}"), "{label}");
    }
    for mark in [";", "|", " "] {
        let text = mealy(&format!("\"a/0{mark}b/1\""));
        warned(&text, &format!("--separator '{mark}'"));
        assert_eq!(clean_with(text, |o| o.separator = Some(mark.into())), ">p | p a/0 p, p b/1 p");
    }
    assert_eq!(warned(mealy("\"a/0\"]; p -> p [label=b"), "no output"), ">p | p a/0 p, p b/ p");
    assert_eq!(clean_with(mealy("\"a:x\""), |o| o.family = Some(Family::Mealy)), ">p | p a/x p");
    assert_eq!(inputs_with(&labelled("a/b"), |o| o.family = Some(Family::Acceptor)), ["a/b"]);
}
