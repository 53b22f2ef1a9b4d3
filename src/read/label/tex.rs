//! The little TeX that people put in labels and cells, as plain text.

use std::borrow::Cow;

/// What a command prints.
pub(in crate::read) fn command(name: &str) -> Option<&'static str> {
    Some(match name {
        "epsilon" | "varepsilon" | "eps" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "delta" => "δ",
        "Delta" => "Δ",
        "sigma" => "σ",
        "Sigma" => "Σ",
        "phi" | "varphi" => "φ",
        "Phi" => "Φ",
        "emptyset" | "varnothing" => "∅",
        "rightarrow" | "to" | "longrightarrow" | "Rightarrow" | "mapsto" => "→",
        "leftarrow" | "gets" => "←",
        "leftrightarrow" => "↔",
        "ast" | "star" => "*",
        "dots" | "ldots" | "cdots" => "…",
        "mid" | "vert" => "|",
        "neg" | "lnot" => "¬",
        "land" | "wedge" => "∧",
        "lor" | "vee" => "∨",
        "lbrace" => "{",
        "rbrace" => "}",
        "prime" => "'",
        _ => return None,
    })
}

/// The letters that `text` starts with.
pub(in crate::read) fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

const FONTS: [&str; 10] = [
    "text", "textbf", "textit", "textrm", "texttt", "mathrm", "mathbf", "mathit", "mathtt",
    "mathsf",
];

/// The formula, if all of `text` is `$…$`. In `$/$` and `$,a,$` the dollars are symbols.
pub(super) fn formula(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('$')?.strip_suffix('$')?.trim();
    let is_formula = !inside.is_empty()
        && !inside.replace("\\$", "").contains('$')
        && !inside.starts_with([',', '/']);
    is_formula.then_some(inside)
}

/// `item` without TeX, if it is a formula or one known command.
pub(super) fn item(item: &str) -> Cow<'_, str> {
    match formula(item) {
        Some(formula) => plain(formula).trim().to_owned().into(),
        None => item.strip_prefix('\\').and_then(command).unwrap_or(item).into(),
    }
}

/// What a formula prints: `\{q_0, q_{10}\}` is `{q0, q10}`. Unknown commands stay.
pub(in crate::read) fn plain(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    // For each open brace, whether it is printed.
    let mut braces = Vec::new();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let mut has_argument = false;
        match c {
            '\\' => {
                let name = command_name(rest);
                let sign = rest.chars().next().filter(|c| "{}$#%&_*,;! ".contains(*c));
                has_argument = FONTS.contains(&name);
                match (command(name), sign) {
                    (Some(printed), _) => text.push_str(printed),
                    (_, Some(',' | ';' | '!' | ' ')) => text.push(' '),
                    (_, Some(sign)) => text.push(sign),
                    _ if has_argument || name == "left" || name == "right" => {}
                    _ => text.extend(["\\", name]),
                }
                rest = &rest[name.len() + usize::from(sign.is_some())..];
            }
            '_' => {
                has_argument = true;
                if !rest.strip_prefix('{').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
                {
                    text.push('_');
                }
            }
            '^' if ["*", "{*", "\\", "{\\"].iter().any(|mark| rest.starts_with(mark)) => {
                has_argument = true;
            }
            '{' => {
                braces.push(true);
                text.push(c);
            }
            '}' if braces.pop() == Some(false) => {}
            '$' => {}
            _ => text.push(c),
        }
        if let Some(argument) = rest.strip_prefix('{').filter(|_| has_argument) {
            braces.push(false);
            rest = argument;
        }
    }
    text
}
