//! A quick test that one expression's language lies in another's. It may miss, but never errs.

use super::{Expr, Node, Pool, Repeat};

/// The comparisons that one test may make, which also bounds its recursion.
const EFFORT: usize = 200;

impl Pool {
    pub(super) fn includes(&self, large: Expr, small: Expr) -> bool {
        Inclusion { pool: self, effort: EFFORT }.holds(large, small)
    }
}

struct Inclusion<'a> {
    pool: &'a Pool,
    effort: usize,
}

impl Inclusion<'_> {
    fn spend(&mut self) -> bool {
        self.effort = self.effort.saturating_sub(1);
        self.effort > 0
    }

    fn holds(&mut self, large: Expr, small: Expr) -> bool {
        let pool = self.pool;
        if large == small || small == Expr::NOTHING {
            return true;
        }
        if !self.spend() || (pool.is_nullable(small) && !pool.is_nullable(large)) {
            return false;
        }
        match (pool.node(large), pool.node(small)) {
            (_, Node::Epsilon) => true,
            (_, Node::Union(options)) => options.iter().all(|&option| self.holds(large, option)),
            (_, &Node::Repeat(Repeat::Optional, inner)) => self.holds(large, inner),
            (Node::Symbols(all), Node::Symbols(some)) => {
                let mut rest = all.iter();
                some.iter().all(|symbol| rest.any(|other| other == symbol))
            }
            (Node::Repeat(Repeat::Star, _), &Node::Repeat(_, inner)) => self.holds(large, inner),
            (&Node::Repeat(Repeat::Star, inner), Node::Concat(factors)) => {
                self.holds(inner, small) || factors.iter().all(|&factor| self.holds(large, factor))
            }
            (&Node::Repeat(_, inner), _) => self.holds(inner, small),
            (Node::Union(options), _) => options.iter().any(|&option| self.holds(option, small)),
            (Node::Concat(factors), _) => self.matches(factors, pool.factors(&small)),
            _ => false,
        }
    }

    /// Whether each of `large` can take on some of `small`, in order.
    fn matches(&mut self, large: &[Expr], small: &[Expr]) -> bool {
        let Some((&first, rest)) = large.split_first() else { return small.is_empty() };
        if !self.spend() {
            return false;
        }
        let again = if self.pool.starred(first).is_some() { large } else { rest };
        small
            .split_first()
            .is_some_and(|(&head, tail)| self.holds(first, head) && self.matches(again, tail))
            || (self.pool.is_nullable(first) && self.matches(rest, small))
    }
}
