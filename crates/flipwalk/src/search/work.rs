//! The budget of work that keeps a step short, whatever the format, the kernel and the number of walkers.
//!
//! Work comes in slices. In a round every walker makes one. A step gives each thread [`slices_per_step`] of them, so a
//! round of many walkers takes several steps on few threads, and comes to the same.

use crate::scheme::Format;

/// A thread's work in a step, in slices of a small format. Those take about a millisecond each.
const STEP: usize = 16;
const FLIPS: u64 = 1 << 16;
const READS: u64 = 1 << 20;

/// What a walk may do before it gives way.
#[derive(Clone, Copy)]
pub(super) struct Slice {
    pub flips: u64,
    /// The factors that its sweeps may read. In a large scheme they may pass thousands for each flip that they find.
    pub reads: u64,
}

impl Slice {
    pub fn of(format: Format) -> Self {
        let reads = if format.standard_rank() <= 216 { u64::MAX } else { READS };
        Self { flips: FLIPS * length(format) as u64, reads }
    }

    pub fn at_most(self, flips: u64) -> Self {
        Self { flips: self.flips.min(flips), ..self }
    }
}

/// What is left of a step whose slices differ in their formats.
pub(super) struct StepRoom(usize);

impl StepRoom {
    pub fn new(threads: usize) -> Self {
        Self(STEP * threads)
    }

    pub fn is_full(&self) -> bool {
        self.0 == 0
    }

    pub fn take_slice(&mut self, format: Format) {
        self.0 = self.0.saturating_sub(length(format));
    }
}

/// A walker's part of the flips that a budget has left. The parts of a round add up to them exactly.
pub(super) fn share_of_budget(left: u64, walker: usize, walkers: usize) -> u64 {
    left / walkers as u64 + u64::from((walker as u64) < left % walkers as u64)
}

pub(super) fn slices_per_step(format: Format) -> usize {
    STEP / length(format)
}

/// A slice loads and stores every term, so a large format has fewer and longer ones.
fn length(format: Format) -> usize {
    format.standard_rank().div_ceil(512)
}
