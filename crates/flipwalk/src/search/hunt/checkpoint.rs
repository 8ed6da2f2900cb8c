//! A hunt as bytes: its [`State`] as JSON, in an [envelope].
//!
//! The names of the fields inside the state are therefore a stored format, and the fixture in the tests guards them.

use super::Hunt;
use super::blocks::Blocks;
use super::ground::Ground;
use super::run::State;
use crate::search::{SearchError, envelope};

const KIND: &str = "flipwalk hunt checkpoint";
/// Version 2 never stands inside a `round`, and a family's formats repeat its start as `isFamily`. Version 1 has no
/// move `grow` and no start `given`.
const VERSION: u32 = 3;

impl Hunt {
    /// Everything needed to go on. A hunt resumed from it ends as this one would have, on any machine. A later version
    /// of flipwalk may walk on differently, but from the same schemes and counts.
    pub fn checkpoint(&self) -> Vec<u8> {
        envelope::seal(KIND, VERSION, &serde_json::to_vec(&self.state).expect("the state is plain data"))
    }

    /// Reads a [`Self::checkpoint`]. Every scheme in it goes through the Brent check again.
    pub fn resume(checkpoint: &[u8]) -> Result<Self, SearchError> {
        if checkpoint.starts_with(b"flipwalk checkpoint ") {
            return Err(SearchError::Unsuitable("this is the checkpoint of a search, and not of a hunt".into()));
        }
        let (_, body) = envelope::open(KIND, VERSION, checkpoint)?;
        let mut state = serde_json::from_slice(body).ok().filter(is_sound).ok_or(SearchError::DamagedCheckpoint)?;
        state.open_accounts();
        let mut blocks = Blocks::new();
        state.blocks.iter().for_each(|member| _ = blocks.offer(member));
        let mut hunt = Self::of(state, blocks);
        hunt.weigh();
        Ok(hunt)
    }
}

/// What a step relies on, and the types do not ensure.
fn is_sound(state: &State) -> bool {
    let takes_part = |format| state.index(format).is_some();
    let is_sound = |ground: &Ground| {
        let (format, ways) = (ground.format, state.ways_into(ground.format));
        format == format.sorted()
            && format.sizes()[0] > 1
            && ground.pool.is_sound(format)
            && ground.accounts.iter().all(|account| ways.contains(&account.way))
    };
    state.settings.check().is_ok()
        && state.room > 0
        && state.walkers.len() == state.settings.walkers
        && state.round.walkers_done < state.walkers.len()
        && state.grounds.is_sorted_by(|one, next| one.format < next.format)
        && state.grounds.iter().all(is_sound)
        && state
            .walkers
            .iter()
            .flat_map(|walker| &walker.journey)
            .all(|journey| takes_part(journey.walk.format()) && journey.walk.is_sound())
}
