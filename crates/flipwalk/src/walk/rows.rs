//! The fast kernel's state: rows that are awake and get swept, and rows that rest until a factor of theirs is met.
//!
//! Near a good rank most terms share no factor for thousands of flips, so leaving them out of the sweeps saves most
//! of the work. A resting row is remembered in the table of buckets instead.

use super::MAX_ROWS;
use super::group::Group;
use super::word::Word;

/// Sweeps read eight slots at a time, so the slots after the last row are kept at zero.
pub(super) const LANES: usize = 8;
pub(super) const BUCKETS: usize = 1 << 16;
/// Below every stamp. Its two bytes are equal, so that a table is emptied by one instruction.
const EMPTY: i16 = i16::from_ne_bytes([0x80; 2]);

pub(super) type Row<G> = [<G as Group>::Word; 3];

/// The most rows that fit, with zero slots after them, when each mode has `stride` slots.
pub(super) const fn capacity(stride: usize) -> usize {
    if stride - 3 * LANES < MAX_ROWS { stride - 3 * LANES } else { MAX_ROWS }
}

/// `STRIDE` is a power of two, so that a remainder can stand in for a bounds check.
pub(super) struct Rows<G: Group, const STRIDE: usize> {
    /// The factors of the rows that are awake, by [`Self::slot`].
    pub words: Box<[[G::Word; STRIDE]; 4]>,
    pub awake: usize,
    /// One table for each mode, or only the first when factors match across modes.
    pub tables: Box<[[i16; BUCKETS]; 3]>,
    /// For each table, a stamp above all that are in it.
    pub clocks: [i16; 3],
    /// The rows as they were at the last [`Self::settle`].
    settled: Vec<Row<G>>,
    /// For each settled row, where it went when it woke.
    woke_as: Vec<Option<u16>>,
    /// For each settled row, how many were resting as it woke, or 0.
    woke_among: Vec<u16>,
    resting: usize,
    /// The rows at the last [`Self::mark`], without the `marked_resting` that were resting and are yet to be copied.
    marked: Vec<Row<G>>,
    marked_resting: usize,
}

impl<G: Group, const STRIDE: usize> Rows<G, STRIDE> {
    pub const SLOTS: usize = 4 * STRIDE;
    /// A table entry from here up is `RESTING + 3·row + mode`. Lower ones are stamps that sweeps left.
    pub const RESTING: i16 = i16::MAX - 3 * capacity(STRIDE) as i16;

    pub fn new() -> Self {
        Self {
            words: on_heap(Word::ZERO),
            awake: 0,
            tables: on_heap(EMPTY),
            clocks: [EMPTY + 1; 3],
            settled: Vec::with_capacity(capacity(STRIDE)),
            woke_as: Vec::with_capacity(capacity(STRIDE)),
            woke_among: Vec::with_capacity(capacity(STRIDE)),
            resting: 0,
            marked: Vec::with_capacity(capacity(STRIDE)),
            marked_resting: 0,
        }
    }

    /// Slots that can match each other lie side by side.
    #[inline(always)]
    pub fn slot(row: usize, mode: usize) -> usize {
        (if G::CYCLIC { 3 * row + mode } else { mode * STRIDE + row }) % Self::SLOTS
    }

    #[inline(always)]
    pub fn row_of(slot: usize) -> usize {
        if G::CYCLIC { slot / 3 } else { slot % STRIDE }
    }

    pub fn len(&self) -> usize {
        self.awake + self.resting
    }

    pub fn get(&self, row: usize) -> Row<G> {
        [0, 1, 2].map(|mode| self.words.as_flattened()[Self::slot(row, mode)])
    }

    pub fn set(&mut self, row: usize, words: Row<G>) {
        (0..3).for_each(|mode| self.words.as_flattened_mut()[Self::slot(row, mode)] = words[mode]);
    }

    pub fn push(&mut self, words: Row<G>) {
        self.set(self.awake, words);
        self.awake += 1;
    }

    pub fn remove(&mut self, row: usize) {
        self.awake -= 1;
        self.set(row, self.get(self.awake));
        self.set(self.awake, [Word::ZERO; 3]);
    }

    pub fn resting(&self) -> impl Iterator<Item = Row<G>> {
        self.settled.iter().zip(&self.woke_as).filter(|(_, woke)| woke.is_none()).map(|(row, _)| *row)
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<G>> {
        self.resting().chain((0..self.awake).map(|row| self.get(row)))
    }

    /// Remembers the rows as they are. A walk near a record does so every few flips, so resting rows are copied later.
    pub fn mark(&mut self) {
        self.marked.clear();
        for row in 0..self.awake {
            self.marked.push(self.get(row));
        }
        self.marked_resting = self.resting;
    }

    /// The rows at the last mark, in the order that [`Self::iter`] had then.
    pub fn marked(&mut self) -> &[Row<G>] {
        let count = std::mem::take(&mut self.marked_resting);
        if count > 0 {
            let rested = self.settled.iter().zip(&self.woke_among).filter(|&(_, &among)| usize::from(among) <= count);
            self.marked.extend(rested.map(|(row, _)| *row));
            self.marked.rotate_right(count);
        }
        &self.marked
    }

    pub fn load(&mut self, rows: impl Iterator<Item = Row<G>>) {
        self.gather();
        self.settled.clear();
        self.settled.extend(rows);
        self.scatter();
    }

    pub fn return_to_mark(&mut self) {
        self.gather();
        self.settled.clone_from(&self.marked);
        self.scatter();
    }

    /// Puts every row to rest that shares no bucket with another.
    pub fn settle(&mut self) {
        self.gather();
        self.scatter();
    }

    /// Moves every row into `settled`, and out of the tables. A mark takes its copy first.
    fn gather(&mut self) {
        self.marked();
        let mut kept = 0;
        for at in 0..self.settled.len() {
            if self.woke_as[at].is_none() {
                self.unlist(at);
                self.settled[kept] = self.settled[at];
                kept += 1;
            }
        }
        self.settled.truncate(kept);
        for row in 0..std::mem::take(&mut self.awake) {
            self.settled.push(self.get(row));
            self.set(row, [Word::ZERO; 3]);
        }
    }

    fn scatter(&mut self) {
        self.resting = self.settled.len();
        self.woke_as.clear();
        self.woke_as.resize(self.resting, None);
        self.woke_among.clear();
        self.woke_among.resize(self.resting, 0);
        for at in 0..self.settled.len() {
            let mut alone = true;
            for (mode, word) in self.settled[at].into_iter().enumerate() {
                let entry = std::mem::replace(self.entry(mode, word), Self::RESTING + (3 * at + mode) as i16);
                // The zero slots after the last row overwrite bucket 0 in every sweep.
                alone &= entry < Self::RESTING && G::bucket(word) != 0;
                if entry >= Self::RESTING {
                    self.wake_entry(entry);
                }
            }
            if !alone {
                self.wake(at);
                self.unlist(at);
            }
        }
    }

    fn entry(&mut self, mode: usize, word: G::Word) -> &mut i16 {
        &mut self.tables[if G::CYCLIC { 0 } else { mode }][usize::from(G::bucket(word))]
    }

    fn unlist(&mut self, at: usize) {
        for (mode, word) in self.settled[at].into_iter().enumerate() {
            let entry = self.entry(mode, word);
            if *entry == Self::RESTING + (3 * at + mode) as i16 {
                *entry = EMPTY;
            }
        }
    }

    fn wake(&mut self, at: usize) -> usize {
        if let Some(row) = self.woke_as[at] {
            return usize::from(row);
        }
        self.unlist(at);
        self.woke_as[at] = Some(self.awake as u16);
        self.woke_among[at] = self.resting as u16;
        self.resting -= 1;
        self.push(self.settled[at]);
        self.awake - 1
    }

    /// Wakes the row that a table entry names, and gives the slot of that factor.
    #[cold]
    pub fn wake_entry(&mut self, entry: i16) -> usize {
        let index = (entry - Self::RESTING) as usize;
        Self::slot(self.wake(index / 3), index % 3)
    }

    /// A uniformly random row, woken if need be. `below` draws a number below its argument.
    pub fn wake_any(&mut self, mut below: impl FnMut(usize) -> usize) -> usize {
        loop {
            let at = below(self.settled.len() + self.awake);
            match self.woke_as.get(at) {
                None => return at - self.settled.len(),
                Some(None) => return self.wake(at),
                Some(Some(_)) => {}
            }
        }
    }

    /// Forgets a table's stamps, before its clock runs into the entries of resting rows.
    #[cold]
    pub fn rewind(&mut self, table: usize) {
        self.tables[table].fill(EMPTY);
        self.clocks[table] = EMPTY + 1;
        for at in 0..self.settled.len() {
            if self.woke_as[at].is_none() {
                for (mode, word) in self.settled[at].into_iter().enumerate() {
                    *self.entry(mode, word) = Self::RESTING + (3 * at + mode) as i16;
                }
            }
        }
    }
}

/// `Box::new` would build the array on the stack first, and a wasm thread's stack is too small for that.
fn on_heap<T: Copy, const INNER: usize, const OUTER: usize>(value: T) -> Box<[[T; INNER]; OUTER]> {
    vec![value; OUTER * INNER].as_chunks().0.to_vec().try_into().unwrap_or_else(|_| unreachable!())
}

#[cfg(test)]
impl<G: Group, const STRIDE: usize> Rows<G, STRIDE> {
    /// Whether the tables list exactly the factors of the resting rows, as they would if filled from scratch.
    pub fn tables_are_exact(&self) -> bool {
        let resting = self.settled.iter().enumerate().filter(|&(at, _)| self.woke_as[at].is_none());
        let mut rebuilt: Vec<(usize, i16)> = Vec::new();
        for (at, mode, word) in resting.flat_map(|(at, row)| (0..3).map(move |mode| (at, mode, row[mode]))) {
            let table = if G::CYCLIC { 0 } else { mode };
            rebuilt.push((table * BUCKETS + usize::from(G::bucket(word)), Self::RESTING + (3 * at + mode) as i16));
        }
        rebuilt.sort_unstable();
        let listed =
            self.tables.as_flattened().iter().copied().enumerate().filter(|&(_, entry)| entry >= Self::RESTING);
        rebuilt.len() == 3 * self.resting && listed.eq(rebuilt)
    }
}
