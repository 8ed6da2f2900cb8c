//! A round of a hunt: free walkers get their orders, each makes a slice, and the results go to the pools in the
//! walkers' order. No pool takes a scheme before the round is over, so it comes to the same in any number of steps.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Hunt;
use super::ground::{Ground, draw};
use super::lineage::{Lineage, Root};
use super::moves::Move;
use super::region::{is_settled, published};
use super::run::State;
use super::walker::{Order, Walker};
use crate::search::work::{StepRoom, share_of_budget};

/// How far the round under way has come.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Round {
    pub walkers_done: usize,
    pub flips: u64,
}

impl Round {
    pub fn is_new(&self) -> bool {
        self.walkers_done == 0
    }
}

impl Hunt {
    pub(super) fn advance_round(&mut self, threads: usize) {
        let orders = self.orders_for_step(threads);
        self.make_slices(orders);
        if self.state.round.walkers_done == self.state.walkers.len() {
            self.end_round();
        }
    }

    /// One for each walker that this step has room for. A walker that is under way needs none.
    fn orders_for_step(&mut self, threads: usize) -> Vec<Option<Order>> {
        let (mut room, mut orders) = (StepRoom::new(threads), Vec::new());
        for walker in self.state.round.walkers_done..self.state.walkers.len() {
            if room.is_full() {
                break;
            }
            if let Some(journey) = &self.state.walkers[walker].journey {
                room.take_slice(journey.walk.format());
                orders.push(None);
            } else {
                let order = self.order();
                room.take_slice(order.to);
                orders.push(Some(order));
            }
        }
        orders
    }

    fn make_slices(&mut self, orders: Vec<Option<Order>>) {
        let left = self.budget_left();
        let State { walkers, grounds, round, .. } = &mut self.state;
        let (first, count) = (round.walkers_done, walkers.len());
        let work = |(at, (walker, order)): (usize, (&mut Walker, Option<Order>))| {
            (walker.advance(order, share_of_budget(left, first + at, count)), walker.harvest(grounds))
        };
        let (flips, harvests): (Vec<u64>, Vec<_>) =
            walkers[first..].par_iter_mut().zip(orders).with_max_len(1).enumerate().map(work).unzip();
        round.flips = round.flips.saturating_add(flips.iter().sum());
        round.walkers_done += harvests.len();
        self.harvests.extend(harvests);
    }

    fn end_round(&mut self) {
        (self.state.flips, self.state.round) = (self.flips(), Round::default());
        for (walker, harvest) in std::mem::take(&mut self.harvests).into_iter().enumerate() {
            self.collect(walker, harvest);
        }
    }

    fn order(&mut self) -> Order {
        let (manner, state) = (self.state.manner(), &mut self.state);
        // The shares are of flips, so a format with short walks gets more of them.
        let share = |(ground, importance): (&Ground, &u64)| {
            ((importance * ground.heat(manner)) << 32) / manner.path_length(ground)
        };
        let at = draw(state.grounds.iter().zip(&self.importance).map(share), &mut state.random).unwrap_or(0);
        let (to, way) = (state.grounds[at].format, state.grounds[at].choose_way(manner, &mut state.random));
        let schedule = manner.schedule(&state.grounds[at], &mut state.random);
        let (mut parts, mut lineage) = (Vec::new(), None);
        for source in [way.from].into_iter().chain(way.with).filter(|_| !way.by.begins_with_nothing()) {
            let source = state.index(source).expect("ways lead from formats that take part");
            let member = state.grounds[source].pool.pick(&mut state.random);
            parts.push(member.scheme.clone());
            lineage.get_or_insert_with(|| member.lineage.clone()).roots.extend(&member.lineage.roots);
        }
        // A walk that is over at once would never use up the budget.
        let goal = if is_settled(to) && way.by != Move::Stay { published(to) } else { 0 };
        Order { way, to, parts, lineage: lineage.unwrap_or_else(|| Lineage::new([Root::Standard])), goal, schedule }
    }
}
