//! Version 1, which flipwalk 0.1 wrote: its private structs in postcard's encoding, which stores no names. The types
//! here have the fields of those in their order, and must never change.

use serde::Deserialize;

use super::schema::{Saved, SavedCounts, SavedRoute, SavedStage, SavedTask, SavedWaiting, SavedWalk, SavedWalker};
use crate::scheme::{BitMatrix, Factor, Format, Matrix, Term, pack_terms};
use crate::search::any_scheme::SavedScheme;
use crate::search::plus_walk::{SavedPlusWalk, SavedSymmetry};
use crate::search::settings::Group;
use crate::search::starts::is_constructed;
use crate::search::symmetry::partition_text;
use crate::search::{Beginning, Settings};
use crate::walk::Random;

type Scheme = (Format, Vec<Term>);
/// Its size, and its schemes.
type Pool = (usize, Vec<Scheme>);
/// The flips between plus moves, the margin and the path length.
type Schedule = (u64, usize, u64);
/// The size of the matrices under Z6, and the cubes.
type Symmetry = (Option<usize>, Vec<Matrix>);

#[derive(Deserialize)]
struct State {
    settings: Settings,
    target: usize,
    starts: Pool,
    starts_were_given: bool,
    policy: Policy,
    walkers: Vec<(Random, Option<Task>, u64)>,
    best: (Format, String),
    pool: Pool,
    _over_z: bool,
    candidates: Vec<Scheme>,
    lifts: [u64; 2],
    flips: u64,
    idle_steps: u32,
    random: Random,
}

#[derive(Deserialize)]
enum Policy {
    Paths { _path_length: u64, _target: usize, reductions: Vec<Option<Scheme>> },
    Pools { _path_length: u64, _target: usize, p: Pool, q: Pool, fruitless_walks: usize },
    Ladder(Vec<Route>),
}

#[derive(Deserialize)]
struct Route {
    origin: Origin,
    stages: Vec<Stage>,
    _weight: u64,
    charged: u64,
}

#[derive(Deserialize)]
enum Origin {
    Standard,
    Symmetric(Symmetry),
    Best,
}

#[derive(Deserialize)]
struct Stage {
    format: Format,
    _policy: (usize, Schedule, u32, u64),
    waiting: Vec<(Scheme, u32)>,
    runner_up: Option<Scheme>,
    flips_since_pass: u64,
    lowest_rank: Option<usize>,
    walks: u64,
    passed: u64,
}

#[derive(Deserialize)]
struct Task {
    walk: Walk,
    stage: (usize, usize),
    parent: Option<usize>,
    first_rank: usize,
    flips: u64,
}

#[derive(Deserialize)]
enum Walk {
    WithPlusMoves {
        format: Format,
        symmetry: Option<Symmetry>,
        schedule: Schedule,
        goal: usize,
        rows: Vec<Term>,
        lowest: Vec<Term>,
        until_plus: u64,
        flips_left: u64,
    },
    Algorithm1(Scheme, u64),
}

/// Nothing if it cannot be put in the schema. The rest of the checks come after that, as for any version.
pub(super) fn migrated(body: &[u8]) -> Option<Saved> {
    let old: State = postcard::from_bytes(body).ok()?;
    let (mut settings, (format, terms), [lifted, not_lifted]) = (old.settings, old.best, old.lifts);
    if !old.starts_were_given && is_constructed(&settings.values(), format) {
        // So that the settings still describe this search, now that the default is another.
        settings.set("start", "scratch").ok()?;
    }
    let walker = |(random, old, flips): (Random, Option<Task>, u64)| {
        Some(SavedWalker { random, flips, task: optional(old, task)?, reduction: None })
    };
    let mut saved = Saved {
        settings,
        beginning: if old.starts_were_given { Beginning::Given } else { Beginning::Scratch },
        target: old.target,
        counts: SavedCounts { flips: old.flips, idle_rounds: old.idle_steps, lifted, not_lifted, ..Default::default() },
        random: old.random,
        best: SavedScheme { format, terms },
        starts: schemes(old.starts.1)?,
        pool: schemes(old.pool.1)?,
        waiting_for_lift: schemes(old.candidates)?,
        pool_p: Vec::new(),
        pool_q: Vec::new(),
        routes: Vec::new(),
        walkers: old.walkers.into_iter().map(walker).collect::<Option<_>>()?,
    };
    match old.policy {
        Policy::Paths { reductions, .. } => {
            for (walker, reduction) in saved.walkers.iter_mut().zip(reductions) {
                walker.reduction = optional(reduction, scheme)?;
            }
        }
        Policy::Pools { p, q, fruitless_walks, .. } => {
            (saved.pool_p, saved.pool_q, saved.counts.fruitless_walks) =
                (schemes(p.1)?, schemes(q.1)?, fruitless_walks);
        }
        Policy::Ladder(routes) => saved.routes = routes.into_iter().map(route).collect::<Option<_>>()?,
    }
    Some(saved)
}

/// Nothing if there is a value and it does not convert.
fn optional<Old, New>(old: Option<Old>, convert: impl FnOnce(Old) -> Option<New>) -> Option<Option<New>> {
    old.map_or(Some(None), |old| convert(old).map(Some))
}

/// The text has no room for entries outside the format, so they must be caught here.
fn text(format: Format, terms: &[Term]) -> Option<String> {
    let fits = |term: &Term| Factor::ALL.into_iter().all(|factor| term[factor].within(format.full(factor)));
    (!format.is_wide() && terms.iter().all(fits)).then(|| pack_terms(format, terms))
}

fn scheme((format, terms): Scheme) -> Option<SavedScheme> {
    Some(SavedScheme { format, terms: text(format, &terms)? })
}

fn schemes(old: Vec<Scheme>) -> Option<Vec<SavedScheme>> {
    old.into_iter().map(scheme).collect()
}

fn symmetry((mirror, cubes): Symmetry, format: Format) -> Option<SavedSymmetry> {
    let is_diagonal = |cube: &Matrix| !cube.is_zero() && cube.within(<Matrix as BitMatrix>::identity(8));
    let is_sound = mirror.is_none_or(|size| format.sizes() == [size; 3]) && cubes.iter().all(is_diagonal);
    let saved = SavedSymmetry {
        group: if mirror.is_some() { Group::Z6 } else { Group::Z3 },
        cubes: partition_text(cubes.iter().map(|cube| cube.entries().map(|(row, _)| row))),
        thin: false,
    };
    is_sound.then_some(saved)
}

fn route(old: Route) -> Option<SavedRoute> {
    let origin = match old.origin {
        Origin::Standard => "standard",
        Origin::Best => "best",
        Origin::Symmetric(old_symmetry) => {
            let format = old.stages.first()?.format;
            symmetry(old_symmetry, format)?.checked(format).map(|_| "symmetric")?
        }
    };
    let stage = |Stage { format, waiting, runner_up, flips_since_pass, lowest_rank, walks, passed, .. }| {
        let waiting = waiting.into_iter().map(|(old, tries)| Some(SavedWaiting { scheme: scheme(old)?, tries }));
        let (waiting, runner_up) = (waiting.collect::<Option<_>>()?, optional(runner_up, scheme)?);
        Some(SavedStage { format, waiting, runner_up, flips_since_pass, lowest_rank, walks, passed })
    };
    let stages = old.stages.into_iter().map(stage).collect::<Option<_>>()?;
    Some(SavedRoute { origin: origin.into(), charged: old.charged, stages })
}

fn task(Task { walk, stage, parent, first_rank, flips }: Task) -> Option<SavedTask> {
    let walk = match walk {
        Walk::Algorithm1(old, flips_left) => SavedWalk::Algorithm1 { scheme: scheme(old)?, flips_left },
        Walk::WithPlusMoves { format, symmetry: old, schedule, goal, rows, lowest, until_plus, flips_left } => {
            let state = SavedPlusWalk {
                format,
                symmetry: optional(old, |old| symmetry(old, format))?,
                terms: text(format, &rows)?,
                lowest_terms: text(format, &lowest)?,
                goal,
                plus_every: schedule.0,
                excursion: None,
                margin: schedule.1,
                path_length: schedule.2,
                until_plus,
                flips_left,
                growth: None,
            };
            SavedWalk::WithPlusMoves { state, stage: Some(stage), parent }
        }
    };
    Some(SavedTask { first_rank, flips, walk })
}
