//! The pools that a hunt begins with.

use std::collections::{BTreeMap, BTreeSet};

use super::Hunt;
use super::blocks::Blocks;
use super::family;
use super::ground::Ground;
use super::lineage::{Lineage, Root};
use super::memory::room;
use super::region::{all_formats, is_settled, published, region};
use super::round::Round;
use super::run::State;
use super::settings::{Aim, HuntSettings, HuntStart};
use super::stock::{Member, Stock};
use super::walker::Walker;
use crate::scheme::{ExactScheme, Format, Reshape, WideMatrix};
use crate::search::SearchError;
use crate::search::error::bad_setting;
use crate::walk::Random;

impl Hunt {
    /// The schemes `from` may have any formats, and join what the setting `start` puts into the pools. Where the
    /// settings name no formats, theirs are hunted too.
    pub fn new(settings: HuntSettings, from: &[ExactScheme]) -> Result<Self, SearchError> {
        settings.check()?;
        let given = given(from)?;
        let (blocks, mut random) = (Blocks::new(), Random::new(settings.seed));
        let hunted = hunted(&settings, &given, &blocks);
        let is_family = settings.start == HuntStart::Given;
        if is_family && given.is_empty() {
            let reason = "it needs a scheme to start from, with fewer products than the standard algorithm";
            return Err(bad_setting("start", "given", reason));
        }
        let formats = if is_family { family::region(&hunted, &given) } else { region(&hunted, settings.start) };
        let room = room(&settings, &formats)?;
        let founders = if is_family { family::founders(&formats, &given, &mut random) } else { BTreeMap::new() };
        let ground = |&format: &Format| {
            let first = match settings.start {
                HuntStart::Constructed => blocks.build(format),
                HuntStart::Given => founders[&format].clone(),
                HuntStart::Scratch => Member::standard(format),
            };
            Ground {
                format,
                hunted: hunted.contains(&format),
                goal: 0,
                first_rank: 0,
                constructed: blocks.rank(format),
                flips: 0,
                drought: 0,
                orbit_walks: 0,
                accounts: Vec::new(),
                pool: Stock::new(first),
            }
        };
        let grounds = formats.iter().map(ground).collect();
        let walkers = (0..settings.walkers).map(|_| Walker { random: random.fork(), journey: None }).collect();
        let round = Round::default();
        let mut state =
            State { settings, room, flips: 0, round, walks: 0, random, grounds, walkers, blocks: Vec::new() };
        state.open_accounts();
        let mut hunt = Self::of(state, blocks);
        given.into_iter().for_each(|member| hunt.adopt(member));
        for ground in &mut hunt.state.grounds {
            ground.first_rank = ground.pool.rank();
            let stops = hunt.state.settings.aim == Aim::Published && ground.first_rank > published(ground.format);
            ground.goal = if stops || is_settled(ground.format) { published(ground.format) } else { 0 };
        }
        hunt.weigh();
        Ok(hunt)
    }
}

/// The lowest first. Those that save no product are of no use, which covers every format with a size of 1.
fn given(from: &[ExactScheme]) -> Result<Vec<Member>, SearchError> {
    let mut members = Vec::new();
    for (index, scheme) in from.iter().enumerate() {
        let sorted = scheme.mod2_as::<WideMatrix>().and_then(|binary| binary.permuted(scheme.format().sorted()));
        let sorted = sorted.map_err(|cause| SearchError::BadStart { index, cause })?;
        if sorted.rank() < sorted.format().standard_rank() {
            members.push(Member::new(sorted.into(), Lineage::new([Root::File])));
        }
    }
    members.sort_by_key(|member| member.scheme.rank());
    Ok(members)
}

fn hunted(settings: &HuntSettings, given: &[Member], blocks: &Blocks) -> BTreeSet<Format> {
    if !settings.formats.is_empty() {
        return settings.formats.iter().map(|format| format.sorted()).collect();
    }
    let small = || all_formats().filter(|format| !format.is_wide());
    let is_above = |&format: &Format| match settings.start {
        HuntStart::Scratch => true,
        HuntStart::Constructed => blocks.rank(format) > published(format),
        HuntStart::Given => false,
    };
    let hunted: BTreeSet<_> = small().filter(is_above).chain(given.iter().map(|it| it.scheme.format())).collect();
    if hunted.is_empty() { small().collect() } else { hunted }
}
