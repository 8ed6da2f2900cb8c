//! One format of a hunt: its pool, the ways into it, and what each way has paid.

use serde::{Deserialize, Serialize};

use super::manner::Manner;
use super::moves::{Move, Way};
use super::region::published;
use super::stock::{Stock, Welcome};
use super::symmetric;
use crate::scheme::Format;
use crate::walk::Random;

/// A way's account is halved when it has spent this many path lengths, so that old gains fade.
const MEMORY: u64 = 256;
/// What every way is taken to have gained beforehand.
const BENEFIT_OF_DOUBT: u64 = 16;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ground {
    pub format: Format,
    /// Whether it was asked for. The others are there to feed those.
    pub hunted: bool,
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

impl Account {
    /// In proportion to what it has gained for a walk of this length. An untried way counts as good.
    pub fn gain_for_a_walk(&self, length: u64) -> u64 {
        (self.gained.saturating_add(BENEFIT_OF_DOUBT).min(1 << 32) << 16) / (4 + self.spent / length)
    }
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

    /// From 8 just after a fall down to 1, since ranks tend to fall in runs.
    pub fn heat(&self, manner: &dyn Manner) -> u64 {
        let cooling = 256 * manner.path_length(self);
        1 + 7 * cooling / cooling.saturating_add(self.drought)
    }

    /// Whether symmetric walks may yet bring it to its published rank.
    pub fn hopes_for_symmetry(&self) -> bool {
        self.pool.rank() > published(self.format) && symmetric::usual_flips(self.format).is_some()
    }

    /// A symmetric walk gains all or nothing, so those get a fixed half of the flips.
    pub fn choose_way(&mut self, manner: &dyn Manner, random: &mut Random) -> Way {
        let is_due = |usual: u64| self.orbit_walks <= self.flips / (2 * usual);
        let is_hopeful = manner.makes(Move::Symmetric) && self.hopes_for_symmetry();
        if is_hopeful && symmetric::usual_flips(self.format).is_some_and(is_due) {
            self.orbit_walks += 1;
            return Way { by: Move::Symmetric, from: self.format, with: None };
        }
        let shares = self.accounts.iter().map(|account| manner.share(self, account));
        self.accounts[draw(shares, random).unwrap_or(0)].way
    }

    /// `fell` is whether the walk ended below its start. One that did not has only found a relative of that.
    pub fn settle(&mut self, manner: &dyn Manner, way: Way, flips: u64, welcome: Welcome, fell: bool) {
        let (length, lower) = (manner.path_length(self), welcome == Welcome::Lower);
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

/// `grounds` are sorted by format.
pub(super) fn index_of(grounds: &[Ground], format: Format) -> Option<usize> {
    grounds.binary_search_by_key(&format, |ground| ground.format).ok()
}
