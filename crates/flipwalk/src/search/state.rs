//! All of a search, and the rounds that advance it: give out walks, make a slice of each, and merge what has ended.

use rayon::prelude::*;

use super::any_scheme::AnyScheme;
use super::finds::Finds;
use super::format_moves::{padded, padded_rank, reordered};
use super::landmarks::Landmarks;
use super::policy::Policy;
use super::pool::Pool;
use super::settings::{Settings, Values, defaults};
use super::starts::Beginning;
use super::walker::{Task, Walk, Walker};
use super::work::{share_of_budget, slices_per_step};
use crate::walk::Random;

pub(super) struct State {
    pub settings: Settings,
    pub values: Values,
    pub landmarks: Landmarks,
    pub target: usize,
    pub beginning: Beginning,
    /// The schemes that were given or constructed, or else the standard algorithm.
    pub starts: Pool,
    pub policy: Policy,
    pub walkers: Vec<Walker>,
    pub finds: Finds,
    pub counts: Counts,
    pub random: Random,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    /// Of the rounds that are over.
    pub flips: u64,
    pub slices: u64,
    /// The latest rounds in a row that made no flip.
    pub idle_rounds: u32,
    /// In the round under way: how many walkers have made their slice, and the flips of those.
    pub walkers_done: usize,
    pub round_flips: u64,
}

impl State {
    pub fn budget_left(&self) -> u64 {
        self.values.flips.unwrap_or(u64::MAX).saturating_sub(self.counts.flips)
    }

    /// Whether the best scheme is still the construction that the search began from.
    pub fn best_is_constructed(&self) -> bool {
        matches!(self.beginning, Beginning::Constructed { .. }) && Some(self.finds.best.rank()) >= self.starts.rank()
    }

    pub fn add_walkers(&mut self) {
        let wanted = self.values.walkers.unwrap_or(defaults::walkers(self.counts.slices));
        while self.walkers.len() < wanted {
            self.walkers.push(Walker::new(self.random.fork()));
        }
    }

    pub fn step(&mut self, threads: usize) {
        if self.counts.walkers_done == 0 {
            if self.finds.is_lifting() {
                return self.finds.lift_a_little(&mut self.random);
            }
            self.begin_round();
        }
        self.make_slices(slices_per_step(self.finds.format()) * threads);
        if self.counts.walkers_done == self.walkers.len() {
            self.end_round();
        }
    }

    fn begin_round(&mut self) {
        self.add_walkers();
        for walker in 0..self.walkers.len() {
            if self.walkers[walker].task.is_none() {
                self.walkers[walker].task = Some(Task::new(self.assign(walker)));
            }
        }
    }

    fn make_slices(&mut self, most: usize) {
        let (left, count) = (self.budget_left(), self.walkers.len());
        let (first, last) = (self.counts.walkers_done, count.min(self.counts.walkers_done + most));
        let walkers = self.walkers[first..last].par_iter_mut().with_max_len(1).enumerate();
        let flips = walkers.map(|(at, walker)| walker.advance(share_of_budget(left, first + at, count))).sum();
        self.counts.round_flips = self.counts.round_flips.saturating_add(flips);
        self.counts.walkers_done = last;
    }

    fn end_round(&mut self) {
        let Counts { flips, slices, idle_rounds, walkers_done, round_flips } = self.counts;
        self.counts = Counts {
            flips: flips.saturating_add(round_flips),
            slices: slices.saturating_add(walkers_done as u64),
            idle_rounds: if round_flips == 0 { idle_rounds.saturating_add(1) } else { 0 },
            ..Counts::default()
        };
        for walker in 0..self.walkers.len() {
            if let Some((task, scheme)) = self.walkers[walker].take_result() {
                self.tell_policy(walker, &task, &scheme);
                self.keep(&task, scheme);
            }
        }
        self.offer_lowest_walk();
    }

    /// Whether walks on from the best schemes start from those that it began with, since none found is lower.
    fn starts_are_best(&self) -> bool {
        self.beginning != Beginning::Scratch
            && self.finds.pool.rank().is_none_or(|rank| Some(rank) >= self.starts.rank())
    }

    fn assign(&mut self, walker: usize) -> Walk {
        let best = if self.starts_are_best() { &self.starts } else { &self.finds.pool };
        match &mut self.policy {
            Policy::Paths(paths) => Walk::Paper(paths.assign(walker, &self.starts, &mut self.random)),
            Policy::Pools(pools) => Walk::Paper(pools.assign(&self.starts, &mut self.random)),
            Policy::Ladder(ladder) => {
                let (assignment, walk) = ladder.assign(best.rank().map(|_| best), &mut self.random);
                Walk::Plus(walk, assignment)
            }
        }
    }

    fn tell_policy(&mut self, walker: usize, task: &Task, scheme: &AnyScheme) {
        match (&mut self.policy, &task.walk) {
            (Policy::Paths(paths), _) => paths.accept(walker, task.first_rank, scheme),
            (Policy::Pools(pools), _) => pools.accept(&self.starts, scheme, &mut self.random),
            (Policy::Ladder(ladder), Walk::Plus(_, assignment)) => ladder.accept(*assignment, task.flips, scheme),
            (Policy::Ladder(ladder), Walk::Paper(_)) => ladder.adopt(scheme),
        }
    }

    /// Puts the end of a walk among the finds, as far as it is one.
    fn keep(&mut self, task: &Task, scheme: AnyScheme) {
        let format = self.finds.format();
        if scheme.format() != format {
            if padded_rank(scheme.format(), scheme.rank(), format).is_some_and(|rank| self.finds.improves(rank)) {
                self.finds.offer_as_best(&padded(scheme, format));
            }
            return;
        }
        let parent = if let Walk::Plus(_, assignment) = &task.walk { assignment.parent } else { None };
        if let Some(parent) = parent.filter(|_| scheme.rank() == task.first_rank) {
            let is_collecting = self.values.collect > 1 && scheme.rank() <= self.target;
            if self.starts_are_best() {
                self.starts.replace(parent, scheme.clone());
            } else if !is_collecting {
                self.finds.pool.replace(parent, scheme);
                return;
            }
        }
        if !self.is_the_construction(&scheme) {
            self.finds.offer(scheme, &mut self.random);
        }
    }

    /// A walk may end where it began, and that is no find.
    fn is_the_construction(&self, scheme: &AnyScheme) -> bool {
        let is_same = |best: AnyScheme| reordered(&best, scheme.format()).fingerprint() == scheme.fingerprint();
        self.best_is_constructed()
            && scheme.rank() == self.finds.best.rank()
            && AnyScheme::of(&self.finds.best).is_ok_and(is_same)
    }

    /// A walk under way may already be below the best. So may one in a smaller format, once it is padded.
    fn offer_lowest_walk(&mut self) {
        let format = self.finds.format();
        let walks = self.walkers.iter().filter_map(|walker| Some(&walker.task.as_ref()?.walk));
        let ranked = walks.filter_map(|walk| Some((padded_rank(walk.format(), walk.lowest_rank(), format)?, walk)));
        let lowest = ranked.min_by_key(|(rank, _)| *rank).filter(|(rank, _)| self.finds.improves(*rank));
        if let Some((_, walk)) = lowest.filter(|_| !self.values.over_z()) {
            self.finds.offer_as_best(&padded(walk.lowest(), format));
        }
    }
}
