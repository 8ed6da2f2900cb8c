//! The pass that finds a sweep's pairs: each slot leaves a stamp in its bucket, and takes out what was there. A stamp
//! of this sweep names its partner.

use wide::{CmpGt, i16x8};

use crate::walk::group::Group;
use crate::walk::rows::{BUCKETS, LANES};

/// The most slots of one scan, so that each has a bit in a word.
pub(super) const BLOCK: usize = 64;

pub(super) struct Scan<'a, G: Group> {
    pub words: &'a [G::Word; BLOCK],
    pub table: &'a mut [i16; BUCKETS],
    /// What each slot finds in its bucket, less the clock: for a hit, the slot of its partner.
    pub found: &'a mut [[i16; LANES]; BLOCK / LANES],
    /// The first stamp of the sweep. Lower ones are left from earlier sweeps.
    pub clock: i16,
    /// The stamp of the first of `words`.
    pub stamp: i16,
}

impl<G: Group> Scan<'_, G> {
    /// Scans `length` slots without a branch for each. Gives those that found a partner, and whether any entry was
    /// `high` or higher.
    #[inline(always)]
    pub fn hits(mut self, length: usize, high: i16) -> (u64, bool) {
        let mut seen = (0, i16x8::splat(self.clock));
        // Written out, so that every offset is a constant. In a loop, wasm computes each address on its own.
        let _ = self.chunk::<0>(&mut seen) < length
            && self.chunk::<1>(&mut seen) < length
            && self.chunk::<2>(&mut seen) < length
            && self.chunk::<3>(&mut seen) < length
            && self.chunk::<4>(&mut seen) < length
            && self.chunk::<5>(&mut seen) < length
            && self.chunk::<6>(&mut seen) < length
            && self.chunk::<7>(&mut seen) < length;
        let (misses, highest) = seen;
        (!misses & u64::MAX.unbounded_shr((BLOCK - length) as u32), highest.cmp_gt(i16x8::splat(high - 1)).any())
    }

    /// Gives the number of slots scanned so far.
    #[inline(always)]
    fn chunk<const AT: usize>(&mut self, (misses, highest): &mut (u64, i16x8)) -> usize {
        let (words, table, stamp) = (self.words, &mut *self.table, self.stamp);
        let mut swap = |lane: usize| {
            let slot = LANES * AT + lane;
            std::mem::replace(&mut table[usize::from(G::bucket(words[slot]))], stamp.wrapping_add(slot as i16))
        };
        // `from_fn` would be called in a build without link-time optimisation, at half the speed.
        let entries = i16x8::new([swap(0), swap(1), swap(2), swap(3), swap(4), swap(5), swap(6), swap(7)]);
        let clocks = i16x8::splat(self.clock);
        self.found[AT] = (entries - clocks).to_array();
        *misses |= u64::from(entries.saturating_sub(clocks).move_mask() as u32) << (LANES * AT);
        *highest = highest.max(entries);
        LANES * (AT + 1)
    }
}
