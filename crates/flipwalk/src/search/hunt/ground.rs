//! One format of a hunt: its pool, the ways into it, and what each way has paid.

use serde::{Deserialize, Serialize};

use super::family;
use super::moves::{Move, Way};
use super::region::published;
use super::stock::{Stock, Welcome};
use super::symmetric;
use crate::scheme::Format;
use crate::search::plus_walk::Schedule;
use crate::walk::Random;

/// A way's account is halved when it has spent this many path lengths, so that old gains fade.
const MEMORY: u64 = 256;
const MOST_DOUBLINGS: u32 = 5;
/// Several times as many as a find takes on average.
const SYMMETRIC_WALKS: u64 = 1000;
/// What every way is taken to have gained beforehand.
const BENEFIT_OF_DOUBT: u64 = 16;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ground {
    pub format: Format,
    /// Whether it was asked for. The others are there to feed those.
    pub hunted: bool,
    /// Whether the hunt keeps to one [family].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_family: bool,
    /// It is sought until its rank is this or lower.
    pub goal: usize,
    pub first_rank: usize,
    /// What the constructions gave before the hunt.
    pub constructed: usize,
    pub flips: u64,
    /// Flips spent here since the rank last fell.
    pub drought: u64,
    pub orbit_walks: u64,
    pub accounts: Vec<Account>,
    pub pool: Stock,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Account {
    pub way: Way,
    spent: u64,
    gained: u64,
}

impl Ground {
    pub fn open_account(&mut self, way: Way) {
        if self.accounts.iter().all(|account| account.way != way) {
            self.accounts.push(Account { way, spent: 0, gained: 0 });
        }
    }

    pub fn is_open(&self) -> bool {
        self.hunted && self.pool.rank() > self.goal
    }

    /// The shortest walks end after so many flips without a reduction.
    pub fn path_length(&self) -> u64 {
        let size = self.format.standard_rank() as u64;
        12 * size * size.min(200) * if self.is_family { family::PATIENCE } else { 1 }
    }

    /// No one schedule suits every scheme, so each walk draws its own. Twice the path length is half as likely, so
    /// that each length gets about the same flips.
    pub fn schedule(&self, random: &mut Random) -> Schedule {
        let doublings = (random.bits() | 1 << MOST_DOUBLINGS).trailing_zeros();
        if self.is_family {
            return family::schedule(self.path_length() << doublings.min(2), random);
        }
        // In a large scheme most flips are far from the plus move.
        let scale = (self.pool.rank() as u64).div_ceil(96);
        Schedule {
            plus_every: (25 * scale) << random.below(8),
            margin: 1 + random.below(3),
            excursion: Some((300 * scale) << random.below(8)),
            path_length: self.path_length() << doublings,
        }
    }

    /// From 8 just after a fall down to 1, since ranks tend to fall in runs.
    pub fn heat(&self) -> u64 {
        let cooling = 256 * self.path_length();
        1 + 7 * cooling / cooling.saturating_add(self.drought)
    }

    /// Whether symmetric walks may yet bring it to its published rank.
    pub fn hopes_for_symmetry(&self) -> bool {
        !self.is_family
            && self.pool.rank() > published(self.format)
            && self.orbit_walks < SYMMETRIC_WALKS
            && symmetric::usual_flips(self.format).is_some()
    }

    /// Each way gets flips in proportion to what it has gained for a flip, and an untried one counts as good. A
    /// symmetric walk gains all or nothing, so those get a fixed half. In a family all shares are fixed.
    pub fn choose_way(&mut self, random: &mut Random) -> Way {
        let is_due = |usual: u64| 2 * usual * self.orbit_walks <= self.flips;
        if self.hopes_for_symmetry() && symmetric::usual_flips(self.format).is_some_and(is_due) {
            self.orbit_walks += 1;
            return Way { by: Move::Symmetric, from: self.format, with: None };
        }
        let length = self.path_length();
        let share = |account: &Account| {
            if self.is_family {
                return family::weight(account.way.by);
            }
            (account.gained.saturating_add(BENEFIT_OF_DOUBT).min(1 << 32) << 16) / (4 + account.spent / length)
        };
        self.accounts[draw(self.accounts.iter().map(share), random).unwrap_or(0)].way
    }

    /// `fell` is whether the walk ended below its start. One that did not has only found a relative of that.
    pub fn settle(&mut self, way: Way, flips: u64, welcome: Welcome, fell: bool) {
        let (length, lower) = (self.path_length(), welcome == Welcome::Lower);
        self.flips = self.flips.saturating_add(flips);
        self.drought = if lower { 0 } else { self.drought.saturating_add(flips) };
        let Some(account) = self.accounts.iter_mut().find(|account| account.way == way) else { return };
        // A walk that is stuck at once still takes its turn.
        account.spent = account.spent.saturating_add(flips.max(length));
        account.gained = account.gained.saturating_add(match welcome {
            Welcome::Lower => 64,
            Welcome::New(0) if fell => 8,
            Welcome::New(1) if fell => 2,
            Welcome::New(0) => 1,
            _ => 0,
        });
        if account.spent > MEMORY * length {
            (account.spent, account.gained) = (account.spent / 2, account.gained / 2);
        }
    }

    /// What the ways from a format have paid says nothing once its rank has fallen.
    pub fn renew_ways_from(&mut self, source: Format) {
        for account in self.accounts.iter_mut().filter(|it| it.way.from == source || it.way.with == Some(source)) {
            account.spent = 0;
            account.gained = account.gained.min(BENEFIT_OF_DOUBT);
            self.drought /= 2;
        }
    }
}

/// An index, with a chance in proportion to its weight.
pub(super) fn draw(mut weights: impl Iterator<Item = u64> + Clone, random: &mut Random) -> Option<usize> {
    let mut left = random.bits().checked_rem(weights.clone().fold(0, u64::saturating_add))?;
    weights.position(|weight| left.checked_sub(weight).map(|rest| left = rest).is_none())
}
