//! A hunt: one search mod 2 over many formats, which feed each other.
//!
//! Each format keeps a pool. A walk begins at a scheme of its own format, or at one that has been extended, projected
//! or merged from others, and the flips go to the moves and formats that have been paying. As in a
//! [`Search`](super::Search), a seed and a budget of flips decide the result on any number of threads.
//!
//! ```
//! use flipwalk::search::End;
//! use flipwalk::search::hunt::{Hunt, HuntSettings, HuntStart};
//!
//! let mut settings = HuntSettings::default();
//! settings.formats = vec!["2x3x4".parse()?, "3x3x3".parse()?];
//! (settings.start, settings.flips) = (HuntStart::Scratch, Some(1_000_000_000));
//! let mut hunt = Hunt::new(settings, &[])?;
//! assert_eq!(hunt.finish(), End::Reached);
//! assert_eq!(hunt.best("3x3x3".parse()?).unwrap().0.rank(), 23);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod begin;
mod blocks;
mod checkpoint;
mod family;
mod ground;
mod lineage;
mod manner;
mod memory;
mod mixed;
mod moves;
mod orbits;
mod projection;
mod region;
mod report;
mod round;
mod run;
mod settings;
mod stock;
mod symmetric;
mod walk;
mod walker;

pub use lineage::{Lineage, Root, Stage};
pub use moves::Move;
pub use report::{Find, Lowered, Standing};
#[doc(hidden)]
pub use report::{Outcome, Passage, Trip};
pub use run::Hunt;
pub use settings::{Aim, HuntSettings, HuntStart};
