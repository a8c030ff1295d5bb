//! Patches: surfaces in space that keep within a distance of their data.

pub mod loft;
pub mod options;

pub mod fit;
