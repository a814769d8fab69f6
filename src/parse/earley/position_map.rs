//! A map whose keys belong to positions in the input.
//!
//! A chain of completions visits neighbouring positions. A hash table would scatter them, and on a
//! long input each visit would wait for memory. So a position keeps its first entries in a list.

use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The most entries in one list.
const FEW: usize = 6;
const NONE: u32 = u32::MAX;

struct Entry<K, V> {
    position: u32,
    key: K,
    value: V,
    /// The next in its position's list.
    earlier: u32,
}

pub(super) struct PositionMap<K, V> {
    /// By position: where its list begins.
    latest: Vec<u32>,
    entries: Vec<Entry<K, V>>,
    /// Where the entries are that found their list full.
    crowded: FxHashMap<(u32, K), u32>,
}

enum Search {
    Found(usize),
    Missing { is_list_full: bool },
}

impl<K: Copy + Eq + Hash, V> PositionMap<K, V> {
    pub(super) fn new() -> Self {
        PositionMap {
            latest: Vec::new(),
            entries: Vec::new(),
            crowded: FxHashMap::default(),
        }
    }

    #[inline]
    fn search(&self, position: u32, key: K) -> Search {
        let mut index = self.latest.get(position as usize).copied().unwrap_or(NONE);
        for _ in 0..FEW {
            match self.entries.get(index as usize) {
                None => {
                    return Search::Missing {
                        is_list_full: false,
                    };
                }
                Some(entry) if entry.key == key => return Search::Found(index as usize),
                Some(entry) => index = entry.earlier,
            }
        }
        match self.crowded.get(&(position, key)) {
            Some(&index) => Search::Found(index as usize),
            None => Search::Missing { is_list_full: true },
        }
    }

    #[inline]
    pub(super) fn get(&self, position: u32, key: K) -> Option<&V> {
        match self.search(position, key) {
            Search::Found(index) => Some(&self.entries[index].value),
            Search::Missing { .. } => None,
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, position: u32, key: K, value: V) {
        let index = self.entries.len() as u32;
        let earlier = match self.search(position, key) {
            Search::Found(known) => return self.entries[known].value = value,
            Search::Missing { is_list_full: true } => {
                self.crowded.insert((position, key), index);
                NONE
            }
            Search::Missing { .. } => {
                if self.latest.len() <= position as usize {
                    self.latest.resize(position as usize + 1, NONE);
                }
                std::mem::replace(&mut self.latest[position as usize], index)
            }
        };
        self.entries.push(Entry {
            position,
            key,
            value,
            earlier,
        });
    }

    /// It takes time for the entries there are, not for the most that there have been.
    #[inline]
    pub(super) fn clear(&mut self) {
        while let Some(entry) = self.entries.pop() {
            self.latest[entry.position as usize] = NONE;
        }
        if !self.crowded.is_empty() {
            let used = self.crowded.len();
            self.crowded.clear();
            self.crowded.shrink_to(4 * used + 256);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::PositionMap;
    use rand::{RngExt, SeedableRng};
    use std::collections::HashMap;

    #[test]
    fn it_holds_what_a_hash_map_holds() {
        let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
        let mut map = PositionMap::new();
        let mut model = HashMap::new();
        for value in 0..20_000 {
            let position = rng.random_range(0..8);
            let key: u8 = rng.random_range(0..20);
            assert_eq!(map.get(position, key), model.get(&(position, key)));
            map.insert(position, key, value);
            model.insert((position, key), value);
            if value % 300 == 0 {
                map.clear();
                model.clear();
            }
        }
    }
}
