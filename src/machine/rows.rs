//! A list of lists in two flat arrays (compressed sparse rows).

use std::ops::{Index, Range};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Rows<T> {
        Rows { bounds: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    pub fn with_capacity(rows: usize, items: usize) -> Rows<T> {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Rows { bounds, items: Vec::with_capacity(items) }
    }

    /// Sorts `(row, item)` entries into `rows` rows, keeping their order within each.
    /// A counting sort, so `entries` is walked twice.
    pub fn group(rows: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Rows<T> {
        let mut bounds = vec![0u32; rows + 2];
        entries.clone().for_each(|(row, _)| bounds[row + 2] += 1);
        for row in 2..bounds.len() {
            bounds[row] += bounds[row - 1];
        }
        let mut items = match entries.clone().next() {
            Some((_, filler)) => vec![filler; bounds[rows + 1] as usize],
            None => Vec::new(),
        };
        entries.for_each(|(row, item)| {
            items[bounds[row + 1] as usize] = item;
            bounds[row + 1] += 1;
        });
        bounds.pop();
        Rows { bounds, items }
    }

    /// Adds to the row that `end_row` will close.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub fn end_row(&mut self) {
        self.bounds.push(self.items.len() as u32);
    }

    #[inline]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.end_row();
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, in order.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items of some neighbouring rows.
    pub fn span(&self, rows: Range<usize>) -> &[T] {
        &self.items[self.bounds[rows.start] as usize..self.bounds[rows.end] as usize]
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds.windows(2).map(|row| &self.items[row[0] as usize..row[1] as usize])
    }

    /// Sorts each row and drops its repeats.
    pub fn normalize(&mut self)
    where
        T: Ord,
    {
        if self.iter().all(|row| row.is_sorted_by(|a, b| a < b)) {
            return;
        }
        let (mut start, mut kept) = (0, 0);
        for bound in &mut self.bounds[1..] {
            let (first_kept, end) = (kept, *bound as usize);
            self.items[start..end].sort_unstable();
            for at in start..end {
                if kept == first_kept || self.items[kept - 1] != self.items[at] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
            (start, *bound) = (end, kept as u32);
        }
        self.items.truncate(kept);
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}
