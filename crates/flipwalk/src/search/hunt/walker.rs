//! A walker of a hunt. It makes its own move, so that runs on any thread too.

use serde::{Deserialize, Serialize};

use super::ground::{Ground, index_of};
use super::lineage::{Lineage, Stage};
use super::moves::{Move, Way};
use super::stock::Member;
use super::symmetric;
use super::walk::Walk;
use crate::scheme::Format;
use crate::search::AnyScheme;
use crate::search::plus_walk::{PlusWalk, Schedule};
use crate::search::work::Slice;
use crate::walk::Random;

/// A walk that has been chosen, and begins in this step.
pub(super) struct Order {
    pub way: Way,
    pub to: Format,
    pub parts: Vec<AnyScheme>,
    pub lineage: Lineage,
    pub goal: usize,
    pub schedule: Schedule,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Journey {
    pub way: Way,
    pub lineage: Lineage,
    pub first_rank: usize,
    pub flips: u64,
    pub walk: Walk,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Walker {
    pub random: Random,
    pub journey: Option<Journey>,
}

impl Walker {
    /// Makes a slice of up to `quota` flips, and gives their number. A walker without a journey needs an order.
    pub fn advance(&mut self, order: Option<Order>, quota: u64) -> u64 {
        if let Some(order) = order {
            self.journey = Some(Journey::begin(order, &mut self.random));
        }
        let journey = self.journey.as_mut().expect("it had a journey or an order");
        let flips = journey.walk.advance(&mut self.random, Slice::of(journey.walk.format()).at_most(quota));
        journey.flips = journey.flips.saturating_add(flips);
        flips
    }

    /// Its scheme, if its pool may want it. A walk that has lowered its format goes on, but its scheme is taken at once.
    pub fn harvest(&self, grounds: &[Ground]) -> Option<Member> {
        let journey = self.journey.as_ref()?;
        let pool = &grounds[index_of(grounds, journey.walk.format()).expect("the format takes part")].pool;
        let rank = journey.walk.lowest_rank();
        let is_wanted = rank < pool.rank() || (journey.walk.has_ended() && pool.takes(rank));
        is_wanted.then(|| journey.lowest())
    }
}

impl Journey {
    fn begin(Order { way, to, parts, lineage, goal, schedule }: Order, random: &mut Random) -> Self {
        let walk = match way.by {
            Move::Symmetric => symmetric::begin(to, random),
            Move::Grow => Walk::Plus(PlusWalk::grown(to, goal, schedule, random)),
            _ => {
                let parts: Vec<_> = parts.iter().map(AnyScheme::widened).collect();
                Walk::Plus(PlusWalk::new(&way.follow(&parts, to, random).into(), goal, schedule))
            }
        };
        Self { way, lineage, first_rank: walk.lowest_rank(), flips: 0, walk }
    }

    /// The lowest scheme of the walk so far, checked.
    fn lowest(&self) -> Member {
        let scheme = self.walk.lowest();
        let stage = Stage { by: self.way.by, format: scheme.format(), rank: scheme.rank() };
        Member::new(scheme, self.lineage.clone().followed_by(stage, self.flips))
    }
}
