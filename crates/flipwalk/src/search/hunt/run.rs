//! A hunt in progress: its state, and how the pools take in what its walks bring.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::blocks::Blocks;
use super::ground::{Ground, index_of};
use super::lineage::Lineage;
use super::manner::Manner;
use super::moves::Way;
use super::region::published;
use super::report::{Find, Outcome, Passage, Trip};
use super::round::Round;
use super::settings::{HuntSettings, HuntStart};
use super::stock::{Member, Welcome};
use super::walker::{Journey, Walker};
use crate::scheme::{ExactScheme, Format};
use crate::search::End;
use crate::walk::Random;

const TRIPS_KEPT: usize = 64;

/// One search over many formats. See the [module](super) for an example.
pub struct Hunt {
    pub(super) state: State,
    pub(super) blocks: Blocks,
    pub(super) trips: VecDeque<Trip>,
    /// For each ground. It changes only when a rank falls.
    pub(super) importance: Vec<u64>,
    /// For each walker that has made its slice of this round.
    pub(super) harvests: Vec<Option<Member>>,
    finds: Vec<Find>,
}

/// All that decides how a hunt goes on, as a checkpoint holds it.
#[derive(Serialize, Deserialize)]
pub(super) struct State {
    pub settings: HuntSettings,
    /// How many schemes of one rank a pool keeps.
    pub room: usize,
    /// Of the rounds that are over.
    pub flips: u64,
    #[serde(default, skip_serializing_if = "Round::is_new")]
    pub round: Round,
    pub walks: u64,
    pub random: Random,
    /// By format.
    pub grounds: Vec<Ground>,
    pub walkers: Vec<Walker>,
    /// The schemes that have lowered the constructions, in the order in which they did.
    pub blocks: Vec<Member>,
}

impl State {
    pub fn index(&self, format: Format) -> Option<usize> {
        index_of(&self.grounds, format)
    }

    pub fn manner(&self) -> &'static dyn Manner {
        self.settings.start.manner()
    }

    /// The ways into a format from those that take part.
    pub fn ways_into(&self, format: Format) -> Vec<Way> {
        let takes_part = |format| self.index(format).is_some();
        let is_open =
            |way: &Way| self.manner().makes(way.by) && takes_part(way.from) && way.with.is_none_or(takes_part);
        Way::all_into(format).into_iter().filter(is_open).collect()
    }

    /// Gives every way that has none an account.
    pub fn open_accounts(&mut self) {
        for at in 0..self.grounds.len() {
            self.ways_into(self.grounds[at].format).into_iter().for_each(|way| self.grounds[at].open_account(way));
        }
    }
}

impl Hunt {
    pub(super) fn of(state: State, blocks: Blocks) -> Self {
        let done = &state.walkers[..state.round.walkers_done];
        let harvests = done.iter().map(|walker| walker.harvest(&state.grounds)).collect();
        Self { state, blocks, trips: VecDeque::new(), importance: Vec::new(), harvests, finds: Vec::new() }
    }

    /// Works for some milliseconds, on the current rayon pool. Gives the reason once the hunt is over.
    pub fn step(&mut self) -> Option<End> {
        self.step_for(rayon::current_num_threads())
    }

    /// [`Self::step`], where only so many of the pool's threads are free to work.
    #[doc(hidden)]
    pub fn step_for(&mut self, threads: usize) -> Option<End> {
        if self.end().is_none() {
            self.advance_round(threads.clamp(1, rayon::current_num_threads()));
        }
        self.end()
    }

    /// Steps until the hunt is over. Without a budget of flips that may be never.
    pub fn finish(&mut self) -> End {
        std::iter::repeat_with(|| self.step()).flatten().next().expect("the steps have no end")
    }

    /// [`End::Reached`] once no format is sought any more, or [`End::Budget`].
    pub fn end(&self) -> Option<End> {
        if self.state.grounds.iter().any(Ground::is_open) {
            (self.budget_left() == 0).then_some(End::Budget)
        } else {
            Some(End::Reached)
        }
    }

    /// The finds since the last call, oldest first. A checkpoint does not hold them, but it holds each format's best.
    pub fn take_finds(&mut self) -> Vec<Find> {
        std::mem::take(&mut self.finds)
    }

    /// The best scheme of a format that takes part, with its sizes in rising order, and what it descends from.
    pub fn best(&self, format: Format) -> Option<(ExactScheme, &Lineage)> {
        let best = self.state.grounds[self.state.index(format.sorted())?].pool.best();
        Some((best.scheme.exact(), &best.lineage))
    }

    /// The flips carried out so far.
    pub fn flips(&self) -> u64 {
        self.state.flips.saturating_add(self.state.round.flips)
    }

    /// As they were given.
    pub fn settings(&self) -> &HuntSettings {
        &self.state.settings
    }

    /// At the beginning of this round.
    pub(super) fn budget_left(&self) -> u64 {
        self.state.settings.flips.unwrap_or(u64::MAX).saturating_sub(self.state.flips)
    }

    pub(super) fn collect(&mut self, walker: usize, harvest: Option<Member>) {
        let Some(journey) = self.state.walkers[walker].journey.take() else { return };
        let at = self.state.index(journey.walk.format()).expect("walks are in formats that take part");
        let (rank, has_ended) = (journey.walk.lowest_rank(), journey.walk.has_ended());
        let welcome = harvest.map_or(Welcome::TooHigh, |member| self.receive(at, member));
        if has_ended || welcome == Welcome::Lower {
            let flips = if has_ended { journey.flips } else { 0 };
            let manner = self.state.manner();
            self.state.grounds[at].settle(manner, journey.way, flips, welcome, rank < journey.first_rank);
            self.note_trip(&journey, welcome);
        }
        self.state.walkers[walker].journey = Some(journey).filter(|_| !has_ended);
    }

    fn receive(&mut self, at: usize, member: Member) -> Welcome {
        let (format, rank) = (member.scheme.format(), member.scheme.rank());
        if rank < self.state.grounds[at].pool.rank() {
            let is_record = rank < published(format).min(self.blocks.rank(format))
                && member.scheme.widened().passes_plain_brent_check();
            let (scheme, lineage) = (member.scheme.exact(), member.lineage.clone());
            self.finds.push(Find { scheme, flips: self.state.flips, is_record, lineage });
            self.adopt(member);
            return Welcome::Lower;
        }
        self.pool(at, member)
    }

    /// Gives a scheme to its pool and to the constructions, and to the other pools what those then build lower.
    pub(super) fn adopt(&mut self, member: Member) {
        let lowers_constructions = self.blocks.offer(&member);
        if lowers_constructions {
            self.state.blocks.push(member.clone());
        }
        if let Some(at) = self.state.index(member.scheme.format()) {
            self.pool(at, member);
        }
        if lowers_constructions && self.state.settings.start == HuntStart::Constructed {
            for at in 0..self.state.grounds.len() {
                let ground = &self.state.grounds[at];
                if self.blocks.rank(ground.format) < ground.pool.rank() {
                    self.pool(at, self.blocks.build(ground.format));
                }
            }
        }
    }

    fn pool(&mut self, at: usize, member: Member) -> Welcome {
        let (state, format) = (&mut self.state, member.scheme.format());
        let welcome = state.grounds[at].pool.offer(member, state.room, &mut state.random);
        if welcome == Welcome::Lower {
            state.grounds.iter_mut().for_each(|ground| ground.renew_ways_from(format));
            self.weigh();
        }
        welcome
    }

    pub(super) fn weigh(&mut self) {
        let grounds = &self.state.grounds;
        let open: Vec<Format> = grounds.iter().filter(|ground| ground.is_open()).map(|ground| ground.format).collect();
        self.importance = grounds.iter().map(|ground| self.state.manner().importance(ground, &open)).collect();
    }

    fn note_trip(&mut self, journey: &Journey, welcome: Welcome) {
        let outcome = match welcome {
            Welcome::Lower => Outcome::Lower,
            Welcome::TooHigh => Outcome::Dropped,
            _ => Outcome::Kept,
        };
        self.state.walks = self.state.walks.saturating_add(1);
        if self.trips.len() == TRIPS_KEPT {
            self.trips.pop_front();
        }
        self.trips.push_back(Trip { id: self.state.walks, passage: Passage::of(journey), outcome });
    }
}
