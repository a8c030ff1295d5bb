//! Surfaces through and near given points.
