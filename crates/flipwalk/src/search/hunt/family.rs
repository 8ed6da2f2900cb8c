//! A hunt that keeps to the descendants of the schemes that it is given.
//!
//! A low scheme often extends one that is two or three products above the lowest of its own format. In a shared pool
//! such a parent gives way to the schemes of other families, long before a walk from it has fallen. So here nothing
//! else comes in, few formats take part, and the walks are long.

use std::collections::{BTreeMap, BTreeSet};

use super::ground::{Account, Ground};
use super::manner::Manner;
use super::mixed::{Mixed, doubled};
use super::moves::{Move, Way};
use super::region::all_formats;
use super::stock::Member;
use crate::scheme::Format;
use crate::search::plus_walk::Schedule;
use crate::walk::Random;

/// How many times longer its walks are than those of other hunts.
const PATIENCE: u64 = 32;

pub(super) struct Family;

impl Manner for Family {
    /// Two schemes side by side would mix families.
    fn makes(&self, by: Move) -> bool {
        matches!(by, Move::Extend | Move::Project | Move::Stay)
    }

    fn path_length(&self, ground: &Ground) -> u64 {
        PATIENCE * Mixed.path_length(ground)
    }

    /// A ladder's schedule, without excursions.
    fn schedule(&self, ground: &Ground, random: &mut Random) -> Schedule {
        let path_length = doubled(self.path_length(ground), 2, random);
        Schedule { plus_every: 1000 << random.below(3), margin: 2, excursion: None, path_length }
    }

    fn importance(&self, ground: &Ground, _: &[Format]) -> u64 {
        if ground.is_open() { 2 } else { 1 }
    }

    fn share(&self, _: &Ground, account: &Account) -> u64 {
        if account.way.by == Move::Extend { 3 } else { 1 }
    }
}

/// The formats between those that are hunted or given, and from one step below them all.
pub(super) fn region(hunted: &BTreeSet<Format>, given: &[Member]) -> Vec<Format> {
    let named: Vec<_> = hunted.iter().copied().chain(given.iter().map(|it| it.scheme.format())).collect();
    let sizes = |at: usize| named.iter().map(move |format| format.sizes()[at]);
    let (mut least, most) = ([0, 1, 2].map(|at| sizes(at).min()), [0, 1, 2].map(|at| sizes(at).max()));
    least[2] = least[2].map(|size| size - 1);
    least.sort_unstable();
    let is_between = |format: &Format| (0..3).all(|at| (least[at]..=most[at]).contains(&Some(format.sizes()[at])));
    all_formats().filter(is_between).collect()
}

/// A scheme for each format of the [`region`]: the lowest that is given, or else a neighbour's, extended or projected.
pub(super) fn founders(region: &[Format], given: &[Member], random: &mut Random) -> BTreeMap<Format, Member> {
    let mut founders: BTreeMap<_, _> = given.iter().rev().map(|it| (it.scheme.format(), it.clone())).collect();
    // Each format of the region is a neighbour of another, so every pass reaches at least one more.
    for &to in region.iter().cycle().take(region.len() * region.len()) {
        let leads_here = |way: &Way| Family.makes(way.by) && founders.contains_key(&way.from);
        if !founders.contains_key(&to)
            && let Some(way) = Way::all_into(to).into_iter().find(leads_here)
        {
            let Member { scheme, lineage, .. } = &founders[&way.from];
            let moved = Member::new(way.follow(&[scheme.widened()], to, random).into(), lineage.clone());
            // The projection of a poor scheme can have more products than a pool may hold.
            founders.insert(to, if moved.scheme.rank() <= to.standard_rank() { moved } else { Member::standard(to) });
        }
    }
    founders
}
