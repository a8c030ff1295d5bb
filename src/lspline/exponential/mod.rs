//! Pieces that are sums of exponentials, sines and powers.
//!
//! The plain functions exp(r x), one for each root r, are almost dependent wherever two roots are
//! close against the reciprocal of the span. So on each span the roots are gathered into clusters,
//! and a cluster contributes the divided differences of exp(r x) over its roots. Those tend to
//! powers of x as the roots meet. A cluster that decays is measured from the end at which it is
//! largest, so nothing overflows. The form is closed under differentiation and integration.

mod cluster;
mod clusters;
mod complex;
mod pieces;
mod piecewise;
mod scan;

pub use cluster::{Anchor, Column, MAX_NODES, SpanPoint};
pub use clusters::{Clusters, Root};
pub use complex::Complex;
pub use pieces::ExponentialPieces;
