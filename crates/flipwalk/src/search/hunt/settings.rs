//! What decides a hunt's result, apart from the schemes that it is given.

use serde::{Deserialize, Serialize};

use crate::scheme::Format;
use crate::search::SearchError;
use crate::search::error::bad_setting;

/// What the pools hold at first, beside the schemes that are given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum HuntStart {
    /// The standard algorithm: no construction and no stored scheme.
    Scratch,
    /// The best scheme that flipwalk can build.
    #[default]
    Constructed,
    /// Nothing else: the hunt keeps to the descendants of the schemes that are given.
    Given,
}

/// How far down a format is hunted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "HuntAim"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Aim {
    /// To its published rank. A format that starts there or lower is hunted as for a record.
    #[default]
    Published,
    /// Without end, unless its rank is proved optimal.
    Record,
}

/// The settings of a hunt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct HuntSettings {
    /// The formats to hunt. With none, those up to 8x8x8 that start above their published rank, or else all of them.
    pub formats: Vec<Format>,
    /// What the pools hold at first.
    pub start: HuntStart,
    /// How far down a format is hunted.
    pub aim: Aim,
    /// The same seed and settings give the same finds, on any machine and any number of threads.
    pub seed: u64,
    /// The budget of flips, for all walkers together.
    pub flips: Option<u64>,
    /// How many walks run side by side, from 1 to 1,024.
    pub walkers: usize,
    /// In megabytes, for the pools, the walkers and a checkpoint of them.
    pub memory: u64,
}

impl Default for HuntSettings {
    fn default() -> Self {
        let (start, aim) = Default::default();
        Self { formats: Vec::new(), start, aim, seed: 0, flips: None, walkers: 64, memory: 512 }
    }
}

impl HuntSettings {
    pub(super) fn check(&self) -> Result<(), SearchError> {
        let within = |name, value: u64, least: u64, most: u64| {
            let refusal = || bad_setting(name, &value.to_string(), format!("it must be from {least} to {most}"));
            (least..=most).contains(&value).then_some(()).ok_or_else(refusal)
        };
        // The page must be able to hold each number exactly.
        let largest = (1 << 53) - 1;
        within("seed", self.seed, 0, largest)?;
        within("flips", self.flips.unwrap_or(0), 0, largest)?;
        within("walkers", self.walkers as u64, 1, 1024)?;
        within("memory", self.memory, 1, 1 << 20)?;
        match self.formats.iter().find(|format| format.sizes().contains(&1)) {
            Some(format) => Err(SearchError::Unsuitable(format!(
                "there is nothing to hunt in {format}: with a size of 1 the standard algorithm is optimal"
            ))),
            None => Ok(()),
        }
    }
}
