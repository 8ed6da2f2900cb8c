//! The usual hunt: every move feeds the pools, and the flips go to whatever has been paying.

use super::ground::{Account, Ground};
use super::manner::Manner;
use super::moves::Move;
use super::region::{REACH, distance, lies_within, published};
use crate::scheme::Format;
use crate::search::plus_walk::Schedule;
use crate::walk::Random;

const MOST_DOUBLINGS: u32 = 5;

pub(super) struct Mixed;

impl Manner for Mixed {
    fn makes(&self, _: Move) -> bool {
        true
    }

    fn path_length(&self, ground: &Ground) -> u64 {
        let size = ground.format.standard_rank() as u64;
        12 * size * size.min(200)
    }

    fn schedule(&self, ground: &Ground, random: &mut Random) -> Schedule {
        let path_length = doubled(self.path_length(ground), MOST_DOUBLINGS, random);
        // In a large scheme most flips are far from the plus move.
        let scale = (ground.pool.rank() as u64).div_ceil(96);
        Schedule {
            plus_every: (25 * scale) << random.below(8),
            margin: 1 + random.below(3),
            excursion: Some((300 * scale) << random.below(8)),
            path_length,
        }
    }

    fn importance(&self, ground: &Ground, open: &[Format]) -> u64 {
        let least = if ground.pool.rank() > published(ground.format) { 8 } else { 1 };
        let serves = |&open: &Format| {
            let by_distance = match distance(ground.format, open) {
                0 => 64,
                1 => 16,
                near if near <= REACH => 4,
                _ => 0,
            };
            if lies_within(ground.format, open) { by_distance.max(least) } else { by_distance / 2 }
        };
        let most = open.iter().map(serves).max().unwrap_or(0);
        if most > 0 && ground.hopes_for_symmetry() { most.max(32) } else { most }
    }

    fn share(&self, ground: &Ground, account: &Account) -> u64 {
        account.gain_for_a_walk(self.path_length(ground))
    }
}

/// Twice a length is half as likely, so that each gets about the same flips.
pub(super) fn doubled(length: u64, most_doublings: u32, random: &mut Random) -> u64 {
    length << (random.bits() | 1 << most_doublings).trailing_zeros()
}
