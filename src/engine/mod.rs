//! The search: moves nodes towards a target, or pushes a metric, while held metrics stay in their bands.

mod band;
mod clock;
mod frame_selection;
mod guided;
mod hold;
mod morph;
mod observer;
mod outcome;
mod paper;
mod push;
mod rules;
mod search;
mod settings;

pub use band::Band;
pub use hold::{Hold, HoldKind};
pub use morph::{Morph, morph};
pub use observer::{Frame, Interrupt, Observer};
pub use outcome::{Outcome, StopReason};
pub use push::{Goal, Pushed};
pub use settings::{Aim, Cooling, Engine, Settings, Shift, SizeRule};
