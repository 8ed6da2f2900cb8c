//! A walk with plus moves as checkpoints hold it. Its names are a stored format.

use serde::{Deserialize, Serialize};

use super::{AnyRows, Course, PlusWalk, Rows, Schedule};
use crate::scheme::{BitMatrix, Factor, Format, pack_terms, unpack_terms};
use crate::search::SearchError;
use crate::search::any_scheme::in_either_width;
use crate::search::growth::Growth;
use crate::search::settings::Group;
use crate::search::symmetry::Symmetry;
use crate::walk::{MAX_MIRRORED_ROWS, MAX_ROWS};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::search) struct SavedPlusWalk {
    pub format: Format,
    pub symmetry: Option<SavedSymmetry>,
    /// Under a symmetry, one term of each orbit.
    pub terms: String,
    pub lowest_terms: String,
    pub goal: usize,
    pub plus_every: u64,
    pub margin: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub excursion: Option<u64>,
    pub path_length: u64,
    pub until_plus: u64,
    pub flips_left: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<Growth>,
}

/// `group` and `cubes` are the settings of those names.
#[derive(Serialize, Deserialize)]
pub(in crate::search) struct SavedSymmetry {
    pub group: Group,
    pub cubes: String,
    #[serde(default)]
    pub thin: bool,
}

impl From<PlusWalk> for SavedPlusWalk {
    fn from(PlusWalk { course, rows, growth }: PlusWalk) -> Self {
        let Course { format, symmetry, schedule, goal, until_plus, flips_left } = course;
        let Schedule { plus_every, margin, excursion, path_length } = schedule;
        let symmetry = symmetry.map(|symmetry| SavedSymmetry {
            group: symmetry.group,
            cubes: symmetry.cubes_text(),
            thin: symmetry.is_thin,
        });
        let [terms, lowest_terms] =
            in_either_width!(AnyRows, rows, rows => [rows.current, rows.lowest].map(|rows| pack_terms(format, &rows)));
        Self {
            format,
            symmetry,
            terms,
            lowest_terms,
            goal,
            plus_every,
            margin,
            excursion,
            path_length,
            until_plus,
            flips_left,
            growth,
        }
    }
}

impl TryFrom<SavedPlusWalk> for PlusWalk {
    type Error = SearchError;

    fn try_from(saved: SavedPlusWalk) -> Result<Self, SearchError> {
        saved.checked().ok_or(SearchError::DamagedCheckpoint)
    }
}

impl SavedSymmetry {
    pub fn checked(&self, format: Format) -> Option<Symmetry> {
        let mut symmetry = Symmetry::new(format, Some(self.group), Some(&self.cubes)).ok()?;
        symmetry.is_thin = self.thin;
        Some(symmetry)
    }
}

impl SavedPlusWalk {
    fn checked(&self) -> Option<PlusWalk> {
        let Self { format, goal, plus_every, margin, excursion, path_length, until_plus, flips_left, .. } = *self;
        let symmetry = self.symmetry.as_ref().map_or(Some(None), |saved| saved.checked(format).map(Some))?;
        let schedule = Schedule { plus_every, margin, excursion, path_length };
        let rows = if format.is_wide() { AnyRows::Wide(self.rows()?) } else { AnyRows::Narrow(self.rows()?) };
        let course = Course { format, symmetry, schedule, goal, until_plus, flips_left };
        let can_grow = self.growth.as_ref().is_none_or(|growth| growth.is_sound(format));
        let walk = PlusWalk { course, rows, growth: self.growth.clone() };
        (schedule.is_sound() && can_grow && walk.current().is_ok() && walk.lowest().is_ok()).then_some(walk)
    }

    fn rows<M: BitMatrix>(&self) -> Option<Rows<M>> {
        let (current, lowest) =
            (unpack_terms(self.format, &self.terms)?, unpack_terms(self.format, &self.lowest_terms)?);
        let fits = |term: &[M; 3]| {
            let full = Factor::ALL.map(|factor| self.format.full_as::<M>(factor));
            term.iter().zip(full).all(|(factor, full)| !factor.is_zero() && factor.within(full))
        };
        let is_mirrored = self.symmetry.as_ref().is_some_and(|symmetry| symmetry.group == Group::Z6);
        let most = if is_mirrored { MAX_MIRRORED_ROWS } else { MAX_ROWS };
        let is_sound = (lowest.len()..=most).contains(&current.len()) && current.iter().chain(&lowest).all(fits);
        is_sound.then_some(Rows { current, lowest })
    }
}
