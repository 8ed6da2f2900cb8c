//! Which formats take part in a hunt, and how much each matters to those that are still sought.

use std::collections::BTreeSet;

use super::ground::Ground;
use super::settings::HuntStart;
use crate::records::{Optimality, Record, best_known_mod2};
use crate::scheme::Format;

/// Schemes travel this many moves away from the formats that are hunted.
const REACH: usize = 2;

pub(super) fn all_formats() -> impl Iterator<Item = Format> {
    Record::table().iter().filter_map(|record| Format::try_from(record.format).ok())
}

pub(super) fn published(format: Format) -> usize {
    best_known_mod2(format).expect("the table has every format")
}

/// A proof that stands only in a preprint does not end a hunt.
pub(super) fn is_settled(format: Format) -> bool {
    Optimality::of(format) == Some(Optimality::Proved)
}

/// The hunted formats and their neighbours. From nothing, also all the smaller ones that they grow from.
pub(super) fn region(hunted: &BTreeSet<Format>, start: HuntStart) -> Vec<Format> {
    let feeds = |format: Format, hunted: Format| {
        // Walks past 8x8x8 are slower, so they only serve formats that are there too.
        let is_near = distance(format, hunted) <= REACH && format.is_wide() <= hunted.is_wide();
        is_near || (start == HuntStart::Scratch && lies_within(format, hunted))
    };
    all_formats().filter(|&format| hunted.iter().any(|&hunted| feeds(format, hunted))).collect()
}

/// A format's share of the flips, before what it has been paying is counted.
pub(super) fn importance(ground: &Ground, open: &[Format]) -> u64 {
    if ground.is_family {
        return if ground.is_open() { 2 } else { 1 };
    }
    let is_behind = ground.pool.rank() > published(ground.format);
    let serves = |&open: &Format| {
        let by_distance = match distance(ground.format, open) {
            0 => 64,
            1 => 16,
            near if near <= REACH => 4,
            _ => 0,
        };
        if lies_within(ground.format, open) { by_distance.max(if is_behind { 8 } else { 1 }) } else { by_distance / 2 }
    };
    let most = open.iter().map(serves).max().unwrap_or(0);
    if most > 0 && ground.hopes_for_symmetry() { most.max(32) } else { most }
}

/// The number of extensions and projections between two sorted formats.
fn distance(one: Format, other: Format) -> usize {
    one.sizes().into_iter().zip(other.sizes()).map(|(one, other)| one.abs_diff(other)).sum()
}

fn lies_within(one: Format, other: Format) -> bool {
    one.sizes().into_iter().zip(other.sizes()).all(|(one, other)| one <= other)
}
