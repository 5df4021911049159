//! The search: moves nodes towards a target while metrics stay in their bands.

mod clock;
mod frame_selection;
mod guided;
mod hold;
mod morph;
mod observer;
mod outcome;
mod paper;
mod rules;
mod search;
mod settings;

pub use hold::{Band, Hold};
pub use morph::{Morph, morph};
pub use observer::{Frame, Interrupt, Observer};
pub use outcome::{Outcome, StopReason};
pub use settings::{Cooling, Engine, Settings, Shift, SizeRule};
