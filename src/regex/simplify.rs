//! Constructors that simplify as they build, by the identities of Kleene algebra.
//!
//! Given simplified operands, each result holds ∅ or ε only if that is all of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Expr, Node, Pool, Repeat};

/// Factoring calls itself no deeper than this.
const MAX_DEPTH: usize = 48;
/// Past this many alternatives, they are not compared pair by pair.
const MAX_COMPARED: usize = 24;
/// The longest `r` for which `r*r` is turned into `rr*`.
const MAX_SHIFTED: usize = 8;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl Pool {
    pub fn concat(&mut self, parts: &[Expr]) -> Expr {
        if parts.contains(&Expr::NOTHING) {
            return Expr::NOTHING;
        }
        let all: Vec<Expr> = parts.iter().flat_map(|part| self.factors(part)).copied().collect();
        let mut factors = Vec::with_capacity(all.len());
        for factor in all {
            factors.push(factor);
            while self.shorten_end(&mut factors) {}
            self.shift_star(&mut factors);
        }
        self.sequence(factors)
    }

    /// Makes one factor of the last two, if an identity allows it.
    fn shorten_end(&mut self, factors: &mut Vec<Expr>) -> bool {
        let [.., a, b] = factors[..] else { return false };
        let absorbs = |star, other| {
            self.starred(star).is_some() && self.is_nullable(other) && self.includes(star, other)
        };
        let merged = if absorbs(a, b) {
            Some(a)
        } else if absorbs(b, a) {
            Some(b)
        } else {
            self.denested(a, b)
        };
        let Some(merged) = merged else { return false };
        factors.truncate(factors.len() - 2);
        factors.push(merged);
        true
    }

    /// r*(sr*)* and (r*s)*r* are both (r|s)*.
    fn denested(&mut self, a: Expr, b: Expr) -> Option<Expr> {
        let (first, second) = (self.starred(a)?, self.starred(b)?);
        let (r, s) = match self.factors(&second).strip_suffix(&[a]) {
            Some(s) => (first, s.to_vec()),
            None => (second, self.factors(&first).strip_prefix(&[b])?.to_vec()),
        };
        let s = self.sequence(s);
        let either = self.union(&[r, s]);
        Some(self.star(either))
    }

    /// r*r is rr*, so that one-or-more has one form.
    fn shift_star(&self, factors: &mut [Expr]) {
        let mut places = (0..factors.len()).rev().take(MAX_SHIFTED + 1);
        let is_repeated = |&at: &usize| {
            self.starred(factors[at])
                .is_some_and(|r| self.size(r) > 1 && *self.factors(&r) == factors[at + 1..])
        };
        if let Some(at) = places.find(is_repeated) {
            factors[at..].rotate_left(1);
        }
    }

    /// The r* of an rr* or r*r.
    fn star_of_plus(&self, expr: Expr) -> Option<Expr> {
        let Node::Concat(factors) = self.node(expr) else { return None };
        [factors.split_last()?, factors.split_first()?]
            .into_iter()
            .find_map(|(&star, rest)| (self.factors(&self.starred(star)?) == rest).then_some(star))
    }

    pub fn star(&mut self, expr: Expr) -> Expr {
        // Under a star, an inner star or option adds nothing: (r*|s)* and (r*s*)* are (r|s)*.
        let (mut pending, mut options) = (vec![expr], Vec::new());
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            match self.node(next) {
                _ if !seen.insert(next) => {}
                Node::Nothing | Node::Epsilon => {}
                Node::Concat(_) if !self.is_nullable(next) => match self.star_of_plus(next) {
                    Some(star) => pending.push(star),
                    None => options.push(next),
                },
                Node::Symbols(_) => options.push(next),
                other => pending.extend(other.children().iter().rev()),
            }
        }
        // Nor does an alternative that the others can make together: (a|b|ab)* is (a|b)*.
        for at in (0..options.len()).rev().filter(|&at| at < MAX_COMPARED) {
            let option = options.remove(at);
            let others = self.choice(options.clone());
            let others = self.add(Node::Repeat(Repeat::Star, others));
            if !self.includes(others, option) {
                options.insert(at, option);
            }
        }
        match self.union(&options) {
            Expr::NOTHING => Expr::EPSILON,
            inner => self.add(Node::Repeat(Repeat::Star, inner)),
        }
    }

    pub fn union(&mut self, parts: &[Expr]) -> Expr {
        if let [only] = parts {
            return *only;
        }
        if let Some(&known) = self.unions.get(parts) {
            return known;
        }
        let (options, has_epsilon) = self.alternatives(parts);
        let mut best = self.assembled(options.clone(), has_epsilon);
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            for end in [End::Front, End::Back] {
                let Some(mut factored) = self.factored(&options, end) else { continue };
                factored.extend(has_epsilon.then_some(Expr::EPSILON));
                let candidate = self.union(&factored);
                if self.size(candidate) <= self.size(best) {
                    best = candidate;
                }
                // Trying both ends at every depth would take exponential time.
                if self.depth > 4 || options.len() > MAX_COMPARED {
                    break;
                }
            }
            self.depth -= 1;
        }
        self.unions.insert(parts.to_vec(), best);
        best
    }

    /// The distinct alternatives in `parts` apart from ε, and whether ε is one.
    fn alternatives(&mut self, parts: &[Expr]) -> (Vec<Expr>, bool) {
        let (mut options, mut symbols, mut has_epsilon) = (Vec::new(), Vec::new(), false);
        let mut pending: Vec<Expr> = parts.iter().rev().copied().collect();
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            match self.node(next) {
                _ if !seen.insert(next) => {}
                Node::Nothing => {}
                Node::Epsilon => has_epsilon = true,
                Node::Symbols(more) => symbols.extend_from_slice(more),
                Node::Union(more) => pending.extend(more.iter().rev()),
                &Node::Repeat(Repeat::Optional, inner) => pending.extend([Expr::EPSILON, inner]),
                _ => options.push(next),
            }
        }
        options.extend(Some(self.symbols(symbols)).filter(|&class| class != Expr::NOTHING));
        if has_epsilon {
            options.iter_mut().for_each(|r| *r = self.star_of_plus(*r).unwrap_or(*r));
        }
        if options.len() <= MAX_COMPARED {
            for at in (0..options.len()).rev() {
                let option = options.remove(at);
                if !options.iter().any(|&other| self.includes(other, option)) {
                    options.insert(at, option);
                }
            }
        }
        (options, has_epsilon)
    }

    fn assembled(&mut self, mut options: Vec<Expr>, has_epsilon: bool) -> Expr {
        options.sort_by(|&a, &b| self.reading_order(a, b));
        match self.choice(options) {
            Expr::NOTHING if has_epsilon => Expr::EPSILON,
            all if has_epsilon && !self.is_nullable(all) => {
                self.add(Node::Repeat(Repeat::Optional, all))
            }
            all => all,
        }
    }

    /// `options` with rs|rt made r(s|t), or likewise at the back. `None` if no two share that end.
    fn factored(&mut self, options: &[Expr], end: End) -> Option<Vec<Expr>> {
        let from_end = |mut factors: Vec<Expr>| {
            if let End::Back = end {
                factors.reverse();
            }
            factors
        };
        let (mut groups, mut places) = (Vec::<Vec<Vec<Expr>>>::new(), FxHashMap::default());
        for option in options {
            let factors = from_end(self.factors(option).to_vec());
            let place = *places.entry(factors[0]).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(factors);
        }
        if groups.len() == options.len() {
            return None;
        }
        let factor_group = |group: Vec<Vec<Expr>>| {
            let agree = |&at: &usize| group.iter().all(|own| own.get(at) == Some(&group[0][at]));
            let shared = (0..group[0].len()).take_while(agree).count();
            let rest = |own: &Vec<Expr>| self.sequence(from_end(own[shared..].to_vec()));
            let rests: Vec<Expr> = group.iter().map(rest).collect();
            let mut factors = group[0][..shared].to_vec();
            factors.push(self.union(&rests));
            self.concat(&from_end(factors))
        };
        Some(groups.into_iter().map(factor_group).collect())
    }
}
