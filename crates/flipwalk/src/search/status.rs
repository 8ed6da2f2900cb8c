//! A picture of a running search, for the page and the progress bar.

use serde::Serialize;

use super::any_scheme::AnyScheme;
use super::format_moves::FormatMove;
use super::ladder::{Origin, Route};
use super::landmarks::Landmarks;
use super::policy::Policy;
use super::pool::Pool;
use super::run::Search;
use super::settings::{Settings, Warning};
use super::starts::Beginning;
use super::walker::{Walk, Walker};
use crate::scheme::Format;

/// What stays the same throughout a search.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "SearchSetup"))]
pub struct Setup {
    /// As they were given, in their normal spelling.
    pub settings: Settings,
    /// The settings that have no effect.
    pub warnings: Vec<Warning>,
    /// Where it began.
    pub beginning: Beginning,
    /// What it is measured against.
    pub landmarks: Landmarks,
    /// The seed of its random streams.
    pub seed: u64,
    /// How many schemes of the target rank it is to find.
    pub collect: usize,
}

/// Where a search is now.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "SearchStatus", optional_fields))]
pub struct Status {
    /// The rank of its best scheme.
    pub best_rank: usize,
    /// That scheme is still the construction that the search began from, and so is no find.
    pub best_is_constructed: bool,
    /// Of all walkers.
    pub flips: u64,
    /// 0 means none.
    pub target: usize,
    walkers: Vec<WalkerStatus>,
    /// Empty for `path` and `pool`.
    routes: Vec<RouteStatus>,
    /// Highest rank first. The last holds the best finds.
    pools: Vec<PoolStatus>,
    /// For a search over Z: how many schemes lifted, and how many did not.
    lifts: Option<[u64; 2]>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
struct WalkerStatus {
    flips: u64,
    /// Absent between two walks.
    walk: Option<WalkStatus>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
struct WalkStatus {
    /// That of its stage, in rising order.
    format: Format,
    first_rank: usize,
    rank: usize,
    lowest_rank: usize,
    flips: u64,
    /// 1, or 3 or 6 for a walk on orbits.
    group_order: usize,
    /// Indices into `routes` and their `stages`, for a walk on a route.
    route: Option<usize>,
    stage: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct RouteStatus {
    /// Its first stage starts from the standard algorithm, symmetric orbits, a growth or the search's best schemes.
    #[cfg_attr(feature = "typescript", ts(type = "\"standard\" | \"symmetric\" | \"grown\" | \"best\""))]
    origin: &'static str,
    stages: Vec<StageStatus>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
struct StageStatus {
    format: Format,
    /// How it gets its schemes from the stage before.
    reached_by: Option<FormatMove>,
    /// 0 means none.
    goal: usize,
    lowest_rank: Option<usize>,
    walks: u64,
    /// How many walks here passed a scheme on, and how many of those schemes still wait for a walker.
    passed: u64,
    waiting: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct PoolStatus {
    rank: usize,
    size: usize,
    capacity: usize,
}

#[doc(hidden)]
impl Search {
    /// What stays the same throughout.
    pub fn setup(&self) -> Setup {
        let state = &self.0;
        Setup {
            settings: state.settings.clone(),
            warnings: self.warnings(),
            beginning: state.beginning.clone(),
            landmarks: state.landmarks,
            seed: state.values.seed.unwrap_or(0),
            collect: state.values.collect,
        }
    }

    /// Where it is now.
    pub fn status(&self) -> Status {
        let state = &self.0;
        let (routes, pools): (&[Route], _) = match &state.policy {
            Policy::Paths(_) => (&[], vec![&state.finds.pool]),
            Policy::Pools(pools) => (&[], vec![&pools.p, &pools.q]),
            Policy::Ladder(ladder) => (&ladder.routes, vec![&state.finds.pool]),
        };
        Status {
            best_rank: state.finds.best.rank(),
            best_is_constructed: self.best_is_constructed(),
            flips: self.flips(),
            target: state.target,
            walkers: state.walkers.iter().map(walker_status).collect(),
            routes: routes.iter().map(|route| route_status(route, state.finds.format())).collect(),
            pools: pools.into_iter().filter_map(pool_status).collect(),
            lifts: state.values.over_z().then_some(state.finds.lifts),
        }
    }

    /// Where one walker is now, in the format of its stage.
    pub fn scheme_of_walker(&self, walker: usize) -> Option<AnyScheme> {
        Some(self.0.walkers.get(walker)?.task.as_ref()?.walk.current())
    }
}

fn walker_status(walker: &Walker) -> WalkerStatus {
    let walk = walker.task.as_ref().map(|task| {
        let (group_order, (route, stage)) = match &task.walk {
            Walk::Plus(walk, assignment) => (walk.group_order(), assignment.stage.unzip()),
            Walk::Paper(_) => (1, (None, None)),
        };
        WalkStatus {
            format: task.walk.format(),
            first_rank: task.first_rank,
            rank: task.walk.rank(),
            lowest_rank: task.walk.lowest_rank(),
            flips: task.flips,
            group_order,
            route,
            stage,
        }
    });
    WalkerStatus { flips: walker.flips, walk }
}

fn route_status(route: &Route, format: Format) -> RouteStatus {
    let mut before = matches!(route.origin, Origin::Best).then_some(format);
    let stages = route.stages.iter().map(|stage| StageStatus {
        format: stage.format,
        reached_by: before.replace(stage.format).and_then(|before| FormatMove::between(before, stage.format)),
        goal: stage.goal,
        lowest_rank: stage.progress.lowest_rank,
        walks: stage.progress.walks,
        passed: stage.progress.passed,
        waiting: stage.progress.waiting.len(),
    });
    RouteStatus { origin: route.origin.name(), stages: stages.collect() }
}

fn pool_status(pool: &Pool) -> Option<PoolStatus> {
    Some(PoolStatus { rank: pool.rank()?, size: pool.schemes().len(), capacity: pool.capacity() })
}
