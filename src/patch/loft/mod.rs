//! A surface through section curves, with their features matched.
//!
//! Each section is sampled, turned to run as the one before it does, and searched for corners and
//! bends. Those that match form tracks along the surface, and each track gets one value of u. All
//! sections are then fitted on the same knots, and their control points are fitted in v.

mod alignment;
mod features;
mod knot_search;
mod method;
mod rib;
mod rib_fit;
mod ribbing;
mod section;
mod skin;
mod tracks;
mod warp;

pub use method::loft;
