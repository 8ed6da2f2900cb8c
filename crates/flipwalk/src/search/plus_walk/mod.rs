//! One walk on the sweeping kernel, with plus moves (Arai, Ichikawa and Hukushima, arXiv 2312.16960).

mod excursions;
mod saved;

pub(super) use saved::{SavedPlusWalk, SavedSymmetry};
use serde::{Deserialize, Serialize};

use super::any_scheme::{AnyScheme, in_either_width};
use super::format_moves::reordered;
use super::growth::Growth;
pub(super) use super::settings::defaults::Schedule;
use super::symmetry::Symmetry;
use super::work::Slice;
use crate::scheme::{BitMatrix, Format, Matrix, Scheme, SchemeError, Term, WideMatrix};
use crate::walk::{Orbits, Random, Stop, Sweep, with_sweeper};

const FLIPS_BETWEEN_MARKS: u64 = 256;

/// It ends at its goal, or after a path length without a new lowest rank.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "SavedPlusWalk", try_from = "SavedPlusWalk")]
pub(super) struct PlusWalk {
    course: Course,
    rows: AnyRows,
    /// Until this has ended, the rows are the standard algorithm and wait for its scheme.
    growth: Option<Growth>,
}

/// All of a walk that does not depend on the type of its matrices.
#[derive(Clone)]
struct Course {
    format: Format,
    symmetry: Option<Symmetry>,
    schedule: Schedule,
    goal: usize,
    until_plus: u64,
    flips_left: u64,
}

/// A row is a term, or under a symmetry one term of an orbit.
#[derive(Clone)]
struct Rows<M> {
    current: Vec<Term<M>>,
    /// The last rows seen at the lowest rank.
    lowest: Vec<Term<M>>,
}

#[derive(Clone)]
enum AnyRows {
    Narrow(Rows<Matrix>),
    Wide(Rows<WideMatrix>),
}

impl<M: BitMatrix> Rows<M> {
    fn new(current: Vec<Term<M>>) -> Self {
        Self { lowest: current.clone(), current }
    }
}

impl PlusWalk {
    pub fn new(start: &AnyScheme, goal: usize, schedule: Schedule) -> Self {
        let rows = match start {
            AnyScheme::Narrow(start) => AnyRows::Narrow(Rows::new(start.terms().to_vec())),
            AnyScheme::Wide(start) => AnyRows::Wide(Rows::new(start.terms().to_vec())),
        };
        Self { course: Course::new(start.format(), None, goal, schedule), rows, growth: None }
    }

    /// For a format that a growth [suits](Growth::suits).
    pub fn grown(format: Format, goal: usize, schedule: Schedule, random: &mut Random) -> Self {
        Self { growth: Some(Growth::new(format, random)), ..Self::new(&AnyScheme::standard(format), goal, schedule) }
    }

    pub fn symmetric(format: Format, symmetry: &Symmetry, goal: usize, schedule: Schedule) -> Self {
        let rows = if format.is_wide() {
            AnyRows::Wide(Rows::new(symmetry.first_orbits(format)))
        } else {
            AnyRows::Narrow(Rows::new(symmetry.first_orbits(format)))
        };
        Self { course: Course::new(format, Some(symmetry.clone()), goal, schedule), rows, growth: None }
    }

    pub fn format(&self) -> Format {
        self.course.format
    }

    pub fn group_order(&self) -> usize {
        self.course.symmetry.as_ref().map_or(1, Symmetry::order)
    }

    pub fn rank(&self) -> usize {
        self.course.rank(in_either_width!(AnyRows, &self.rows, rows => rows.current.len()))
    }

    pub fn lowest_rank(&self) -> usize {
        self.course.rank(self.lowest_rows())
    }

    /// Where the walk is now, after a Brent check.
    pub fn current(&self) -> Result<AnyScheme, SchemeError> {
        in_either_width!(AnyRows, &self.rows, rows => self.course.scheme(&rows.current))
    }

    /// The last scheme that it saw at its lowest rank, after a Brent check.
    pub fn lowest(&self) -> Result<AnyScheme, SchemeError> {
        in_either_width!(AnyRows, &self.rows, rows => self.course.scheme(&rows.lowest))
    }

    pub fn has_ended(&self) -> bool {
        self.course.has_ended(self.lowest_rows())
    }

    /// Gives the number of flips made.
    pub fn advance(&mut self, random: &mut Random, slice: Slice) -> u64 {
        let course = &mut self.course;
        if let Some(growth) = &mut self.growth {
            let flips = growth.advance(random, slice.flips);
            if growth.has_ended() {
                let grown = growth.scheme().expect("a crystal keeps the Brent equations");
                *self = Self::new(&reordered(&grown.into(), course.format), course.goal, course.schedule);
            }
            return flips;
        }
        let (format, orbits) = (course.format, course.symmetry.as_ref().map_or(Orbits::None, Symmetry::orbits));
        in_either_width!(AnyRows, &mut self.rows, rows => {
            with_sweeper(format, orbits, rows.current.len(), |kernel| course.walk(kernel, rows, random, slice))
        })
    }

    fn lowest_rows(&self) -> usize {
        in_either_width!(AnyRows, &self.rows, rows => rows.lowest.len())
    }
}

impl Course {
    fn new(format: Format, symmetry: Option<Symmetry>, goal: usize, schedule: Schedule) -> Self {
        Self { format, symmetry, schedule, goal, until_plus: schedule.plus_every, flips_left: schedule.path_length }
    }

    fn walk<M: BitMatrix>(
        &mut self,
        kernel: &mut dyn Sweep<M>,
        rows: &mut Rows<M>,
        random: &mut Random,
        slice: Slice,
    ) -> u64 {
        kernel.load(&rows.current);
        kernel.limit_reads(slice.reads);
        let (flips, is_marked) = match self.schedule.excursion {
            Some(excursion) => self.walk_with_excursions(kernel, rows, random, slice.flips, excursion),
            None => self.walk_freely(kernel, rows, random, slice.flips),
        };
        if is_marked {
            kernel.store_marked(&mut rows.lowest);
        }
        kernel.store(&mut rows.current);
        flips
    }

    /// The kernel holds `rows.current`. Gives the flips made, and whether the kernel's mark has replaced `rows.lowest`.
    fn walk_freely<M: BitMatrix>(
        &mut self,
        kernel: &mut dyn Sweep<M>,
        rows: &Rows<M>,
        random: &mut Random,
        quota: u64,
    ) -> (u64, bool) {
        let (mut left, mut lowest, mut is_marked) = (quota, rows.lowest.len(), false);
        let mut next_mark = quota;
        while !self.has_ended(lowest) {
            let Some(stop) = self.run(kernel, random, &mut left, lowest) else { break };
            let length = kernel.len();
            // Near a record a walk is back at its lowest every few flips. Each return counts only in a slice whose
            // result is read: one with a new lowest rank, or the last.
            let is_read = length < rows.lowest.len() || self.flips_left <= left;
            if length <= lowest && (stop == Stop::Reduced || self.flips_left == 0) && (is_read || left <= next_mark) {
                kernel.mark();
                (lowest, is_marked, next_mark) = (length, true, left.saturating_sub(FLIPS_BETWEEN_MARKS));
            }
            if stop == Stop::Stuck || self.until_plus == 0 {
                self.until_plus = self.schedule.plus_every;
                if stop == Stop::Stuck && !kernel.plus(random) {
                    self.flips_left = 0;
                } else if stop != Stop::Stuck && length - lowest < self.schedule.margin {
                    kernel.plus(random);
                }
            }
        }
        (quota - left, is_marked)
    }

    /// Flips until something needs deciding, and counts the flips. Gives nothing once the slice is used up.
    #[inline(always)]
    fn run<M>(
        &mut self,
        kernel: &mut dyn Sweep<M>,
        random: &mut Random,
        left: &mut u64,
        lowest: usize,
    ) -> Option<Stop> {
        if *left == 0 {
            return None;
        }
        let limit = (*left).min(self.until_plus).min(self.flips_left);
        let (flips, stop) = kernel.run(random, limit);
        *left -= flips;
        self.until_plus -= flips;
        self.flips_left = if kernel.len() < lowest { self.schedule.path_length } else { self.flips_left - flips };
        let is_out_of_reads = stop == Stop::Limit && flips < limit;
        (!is_out_of_reads).then_some(stop)
    }

    fn has_ended(&self, lowest_rows: usize) -> bool {
        self.flips_left == 0 || self.rank(lowest_rows) <= self.goal
    }

    fn rank(&self, rows: usize) -> usize {
        self.symmetry.as_ref().map_or(rows, |symmetry| symmetry.rank(rows))
    }

    fn scheme<M: BitMatrix>(&self, rows: &[Term<M>]) -> Result<AnyScheme, SchemeError> {
        let terms = self.symmetry.as_ref().map_or_else(|| rows.to_vec(), |symmetry| symmetry.expanded(rows));
        Scheme::from_terms(self.format, terms).map(AnyScheme::from)
    }
}
