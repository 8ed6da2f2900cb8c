//! The pool of one format: schemes of its lowest ranks, no two of them of one kind.
//!
//! A pool that kept only the lowest rank would soon hold nothing but one scheme's relatives, and the lowest schemes are
//! often those with the fewest flips. So it also keeps the next three ranks, and a scheme displaces its own kind first.

use serde::{Deserialize, Serialize};

use super::lineage::{Lineage, Root};
use crate::scheme::{BitMatrix, Format};
use crate::search::AnyScheme;
use crate::walk::Random;

/// The lowest rank and those just above it.
pub(super) const RANKS_KEPT: usize = 4;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Member {
    pub scheme: AnyScheme,
    pub lineage: Lineage,
    /// A hash of how many terms have factors of which matrix ranks. Equivalent schemes are of one kind.
    kind: u32,
    /// How many walks have begun at this kind.
    picks: u32,
}

impl Member {
    pub fn new(scheme: AnyScheme, lineage: Lineage) -> Self {
        let mut kind = 0_u32;
        for term in scheme.widened().terms() {
            let mut ranks = term.map(|factor| factor.rank() as u32);
            ranks.sort_unstable();
            let mixed = (ranks[0] << 16 | ranks[1] << 8 | ranks[2]).wrapping_mul(0x9e37_79b1);
            kind = kind.wrapping_add((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b).rotate_left(13));
        }
        Self { scheme, lineage, kind, picks: 0 }
    }

    pub fn standard(format: Format) -> Self {
        Self::new(AnyScheme::standard(format), Lineage::new([Root::Standard]))
    }
}

/// What a pool made of a scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Welcome {
    Lower,
    /// It is of a new kind, and so far above the lowest rank.
    New(usize),
    /// It has taken the place of its own kind.
    Known,
    TooHigh,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Stock {
    /// By rank, and never empty.
    members: Vec<Member>,
}

impl Stock {
    pub fn new(first: Member) -> Self {
        Self { members: vec![first] }
    }

    pub fn members(&self) -> &[Member] {
        &self.members
    }

    pub fn best(&self) -> &Member {
        &self.members[0]
    }

    pub fn rank(&self) -> usize {
        self.best().scheme.rank()
    }

    pub fn takes(&self, rank: usize) -> bool {
        rank < self.rank() + RANKS_KEPT
    }

    /// `room` is the number of schemes to keep of each rank. In a full rank the most tried of a few makes way.
    pub fn offer(&mut self, mut member: Member, room: usize, random: &mut Random) -> Welcome {
        let (rank, lowest) = (member.scheme.rank(), self.rank());
        if !self.takes(rank) {
            return Welcome::TooHigh;
        }
        let peers = self.of_rank(rank);
        if let Some(known) = self.members[peers.clone()].iter_mut().find(|known| known.kind == member.kind) {
            member.picks = known.picks;
            *known = member;
            return Welcome::Known;
        }
        if peers.len() < room {
            self.members.insert(peers.end, member);
        } else {
            let drawn = [(); 2].map(|()| peers.start + random.below(peers.len()));
            let worn = drawn.into_iter().max_by_key(|&at| self.members[at].picks).expect("there are two");
            self.members[worn] = member;
        }
        self.members.retain(|member| member.scheme.rank() < rank + RANKS_KEPT);
        rank.checked_sub(lowest).map_or(Welcome::Lower, Welcome::New)
    }

    /// A scheme to walk on from: more likely one of a low rank, and of a kind that has been tried little.
    pub fn pick(&mut self, random: &mut Random) -> &Member {
        let above = [0, 0, 0, 1, 1, 1, 2, 3][random.below(8)];
        let peers = Some(self.of_rank(self.rank() + above)).filter(|peers| !peers.is_empty());
        let peers = peers.unwrap_or_else(|| self.of_rank(self.rank()));
        let drawn = [(); 2].map(|()| peers.start + random.below(peers.len()));
        let fresh = drawn.into_iter().min_by_key(|&at| self.members[at].picks).expect("there are two");
        let member = &mut self.members[fresh];
        member.picks = member.picks.saturating_add(1);
        member
    }

    /// For a pool that was read from a checkpoint.
    pub fn is_sound(&self, format: Format) -> bool {
        let fits = |member: &Member| {
            member.scheme.format() == format && member.scheme.rank() <= format.standard_rank() + RANKS_KEPT
        };
        !self.members.is_empty()
            && self.members.iter().all(fits)
            && self.members.is_sorted_by_key(|it| it.scheme.rank())
    }

    fn of_rank(&self, rank: usize) -> std::ops::Range<usize> {
        let below = |rank| self.members.partition_point(|member| member.scheme.rank() < rank);
        below(rank)..below(rank + 1)
    }
}
