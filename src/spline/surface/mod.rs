//! Surfaces as objects: their representation, evaluation and calculus.
