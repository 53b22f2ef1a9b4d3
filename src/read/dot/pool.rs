//! Interning: a dense number for each distinct string.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::machine::Texts;

#[derive(Default)]
pub(super) struct Pool {
    pub texts: Texts,
    /// A short hash beside each index, so that growing the table never touches the texts.
    table: HashTable<(u32, u32)>,
}

impl Pool {
    #[inline]
    pub fn intern(&mut self, text: &str) -> usize {
        let short = FxBuildHasher.hash_one(text) as u32;
        let widen = |short: u32| u64::from(short) << 32 | u64::from(short);
        let texts = &mut self.texts;
        let same = |&(hash, index): &(u32, u32)| hash == short && texts.get(index as usize) == text;
        match self.table.entry(widen(short), same, |&(hash, _)| widen(hash)) {
            Entry::Occupied(known) => known.get().1 as usize,
            Entry::Vacant(slot) => {
                slot.insert((short, texts.len() as u32));
                texts.push(text);
                texts.len() - 1
            }
        }
    }
}

/// A pool for node ids. Large diagrams number their nodes (`q0`, `q1`, …), and an array indexed
/// by that number is smaller than a hash table and kinder to the cache.
pub(super) struct IdPool {
    pool: Pool,
    /// For each of the first few stems, the index plus one of each number's id, or 0.
    numbered: Vec<(String, Vec<u32>)>,
    /// Larger numbers are hashed, which keeps the arrays in proportion to the file.
    largest: usize,
}

impl IdPool {
    const STEMS: usize = 4;

    pub fn new(file_size: usize) -> IdPool {
        IdPool { pool: Pool::default(), numbered: Vec::new(), largest: file_size / 16 }
    }

    #[inline]
    pub fn intern(&mut self, id: &str) -> usize {
        let Some((stem, number)) = split_number(id).filter(|&(_, n)| n as usize <= self.largest)
        else {
            return self.pool.intern(id);
        };
        // Stems are a few bytes long, where a loop beats a call to memcmp.
        let is_stem = |known: &str| known.len() == stem.len() && known.bytes().eq(stem.bytes());
        let indices = match self.numbered.iter().position(|(known, _)| is_stem(known)) {
            Some(known) => &mut self.numbered[known].1,
            None if self.numbered.len() < IdPool::STEMS => {
                self.numbered.push((stem.to_owned(), Vec::new()));
                return self.intern(id);
            }
            None => return self.pool.intern(id),
        };
        if indices.len() <= number as usize {
            indices.resize(number as usize + 1, 0);
        }
        let slot = &mut indices[number as usize];
        if *slot == 0 {
            self.pool.texts.push(id);
            *slot = self.pool.texts.len() as u32;
        }
        *slot as usize - 1
    }

    pub fn texts(&self) -> &Texts {
        &self.pool.texts
    }

    pub fn into_texts(self) -> Texts {
        self.pool.texts
    }
}

/// `q12` as `q` and 12. The number has at most nine digits and no leading zero.
#[inline]
pub(super) fn split_number(id: &str) -> Option<(&str, u32)> {
    let count = id.bytes().rev().take_while(u8::is_ascii_digit).count();
    let (stem, digits) = id.split_at(id.len() - count);
    let is_canonical = count == 1 || (2..=9).contains(&count) && !digits.starts_with('0');
    is_canonical
        .then(|| (stem, digits.bytes().fold(0, |n, digit| n * 10 + u32::from(digit - b'0'))))
}
