//! The choices in which a hunt with [mixed](super::mixed) pools differs from one in a [family](super::family).

use super::family::Family;
use super::ground::{Account, Ground};
use super::mixed::Mixed;
use super::moves::Move;
use super::settings::HuntStart;
use crate::scheme::Format;
use crate::search::plus_walk::Schedule;
use crate::walk::Random;

pub(super) trait Manner {
    fn makes(&self, by: Move) -> bool;

    /// The shortest walks end after so many flips without a reduction.
    fn path_length(&self, ground: &Ground) -> u64;

    /// No one schedule suits every scheme, so each walk draws its own.
    fn schedule(&self, ground: &Ground, random: &mut Random) -> Schedule;

    /// A format's share of the flips, before its [heat](Ground::heat) is counted. `open` are those still sought.
    fn importance(&self, ground: &Ground, open: &[Format]) -> u64;

    /// A way's share of the walks in its format.
    fn share(&self, ground: &Ground, account: &Account) -> u64;
}

impl HuntStart {
    pub(super) fn manner(self) -> &'static dyn Manner {
        match self {
            Self::Scratch | Self::Constructed => &Mixed,
            Self::Given => &Family,
        }
    }
}
