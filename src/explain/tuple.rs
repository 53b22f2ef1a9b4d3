//! The letters of a machine's formal definition and their order, which differ by course.

use std::str::FromStr;

use crate::machine::Family;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    States,
    Alphabet,
    Transitions,
    Start,
    Accepting,
    Outputs,
    Output,
}

/// Each role with its name and the letters that books give it, the likeliest first.
const ROLES: [(Role, &str, &[&str]); 7] = [
    (Role::States, "states", &["Q", "K", "S", "Z"]),
    (Role::Alphabet, "alphabet", &["Σ", "A", "I", "X", "V"]),
    (Role::Transitions, "transitions", &["δ", "Δ", "f", "T", "E"]),
    (Role::Start, "start", &["q0", "s0", "z0", "Q0", "S0", "s", "q", "i", "I", "S"]),
    (Role::Accepting, "accepting", &["F", "Y", "A", "T", "E"]),
    (Role::Outputs, "outputs", &["Δ", "Γ", "Λ", "O", "Y", "Z", "B"]),
    (Role::Output, "output", &["λ", "g", "ω", "G", "γ"]),
];

const GREEK: [(&str, &str); 8] = [
    ("Sigma", "Σ"),
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("Gamma", "Γ"),
    ("gamma", "γ"),
    ("Lambda", "Λ"),
    ("lambda", "λ"),
    ("omega", "ω"),
];

/// The letters that a user chose, in order. Empty for the usual (Q, Σ, δ, q0, F).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tuple(Vec<(Role, String)>);

impl Tuple {
    pub fn chosen(&self, role: Role) -> Option<&str> {
        self.0.iter().find(|(own, _)| *own == role).map(|(_, letter)| letter.as_str())
    }

    /// The letter for `role`. One that is not chosen avoids the chosen ones, and `taken`.
    pub fn letter(&self, role: Role, taken: &str) -> &str {
        let is_free = |letter: &&str| *letter != taken && self.0.iter().all(|(_, l)| l != letter);
        let usual = ROLES[role as usize].2;
        self.chosen(role).or_else(|| usual.iter().copied().find(is_free)).unwrap_or(usual[0])
    }

    /// The parts of the definition of a machine of `family`, in order.
    pub fn roles(&self, family: Family) -> Vec<Role> {
        let mut roles: Vec<Role> = self.0.iter().map(|&(role, _)| role).collect();
        let placed = [
            (Role::States, None),
            (Role::Alphabet, Some(Role::States)),
            (Role::Transitions, Some(Role::Alphabet)),
            (Role::Start, Some(Role::Transitions)),
            (Role::Accepting, Some(Role::Start)),
            (Role::Outputs, Some(Role::Alphabet)),
            (Role::Output, Some(Role::Transitions)),
        ];
        for (role, after) in placed {
            if !roles.contains(&role) {
                let at = roles.iter().position(|&other| Some(other) == after);
                roles.insert(at.map_or(0, |at| at + 1), role);
            }
        }
        roles.retain(|role| match role {
            Role::Accepting => family == Family::Acceptor,
            Role::Outputs | Role::Output => family != Family::Acceptor,
            _ => true,
        });
        roles
    }
}

impl FromStr for Tuple {
    type Err = String;

    fn from_str(text: &str) -> Result<Tuple, String> {
        let inside =
            text.trim().trim_start_matches(['(', '⟨', '<']).trim_end_matches([')', '⟩', '>']);
        let mut parts: Vec<(Option<Role>, String)> =
            inside.split(',').map(part).collect::<Result<_, _>>()?;
        let count = parts.len();
        if count < 5 && parts.iter().any(|(role, _)| role.is_none()) {
            return Err("a tuple has five letters, or six for a machine with outputs".to_owned());
        }
        for (role, name, letters) in ROLES {
            let places = parts.iter().filter(|(own, _)| *own == Some(role)).count();
            if places > 1 {
                return Err(format!("`{name}` is given twice"));
            }
            if places == 1 || (role == Role::Accepting && count == 6) {
                continue;
            }
            let place = |letter| parts.iter().position(|part| part.0.is_none() && part.1 == letter);
            if let Some(at) = letters.iter().copied().find_map(place) {
                parts[at].0 = Some(role);
            }
        }
        let known = |(role, letter): (Option<Role>, String)| match role {
            Some(role) => Ok((role, letter)),
            None => Err(format!(
                "cannot tell what `{letter}` stands for; write it as ROLE={letter}, with one of {}",
                role_names()
            )),
        };
        parts.into_iter().map(known).collect::<Result<_, _>>().map(Tuple)
    }
}

fn role_names() -> String {
    ROLES.map(|(_, name, _)| name).join(", ")
}

fn part(text: &str) -> Result<(Option<Role>, String), String> {
    let (role, letter) = match text.split_once('=') {
        Some((name, letter)) => match ROLES.iter().find(|role| role.1 == name.trim()) {
            Some(&(role, ..)) => (Some(role), letter),
            None => return Err(format!("`{}` is none of {}", name.trim(), role_names())),
        },
        None => (None, text),
    };
    let letter = letter.trim().replace(['\\', '$', '_'], "").replace('₀', "0");
    match GREEK.iter().find(|(name, _)| *name == letter) {
        Some((_, greek)) => Ok((role, (*greek).to_owned())),
        None if letter.is_empty() => Err("a letter is missing".to_owned()),
        None => Ok((role, letter)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn letters(text: &str, family: Family) -> String {
        let tuple: Tuple = text.parse().unwrap();
        tuple
            .roles(family)
            .iter()
            .map(|&role| tuple.letter(role, "ε"))
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn the_letters_of_common_books_find_their_roles() {
        let tuple: Tuple = "(A, S, f, Y, s0)".parse().unwrap();
        use Role::*;
        assert_eq!(
            tuple.roles(Family::Acceptor),
            [Alphabet, States, Transitions, Accepting, Start]
        );
        assert_eq!(letters(r"Q, \Sigma, s_0, F, Delta", Family::Acceptor), "Q Σ s0 F Δ");
        assert_eq!(letters("Q, Σ, s0, F, Δ", Family::Mealy), "Q Σ Γ s0 Δ λ");
        assert_eq!(letters("S, I, O, f, g, s0", Family::Moore), "S I O f g s0");
        assert_eq!(letters("accepting=W", Family::Acceptor), "Q Σ δ q0 W");
    }

    #[test]
    fn an_unknown_letter_is_refused() {
        assert!("Q, Σ, δ, q0, W".parse::<Tuple>().unwrap_err().contains("ROLE=W"));
    }
}
