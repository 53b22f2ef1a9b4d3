//! Bringing memory into the processor's cache ahead of its use.
//!
//! A large machine's moves lead all over memory. A loop that does real work waits for each cache
//! miss in turn, while the misses of a loop that only reads overlap.

/// How many places to read ahead: enough to overlap, and few enough to stay in the cache.
pub(crate) const BATCH: usize = 128;

/// Reads `values` and discards them.
#[inline]
pub(crate) fn prefetch(values: impl Iterator<Item = usize>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}
