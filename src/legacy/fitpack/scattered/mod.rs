//! Fitting a surface to scattered points: `surfit`, `sphere` and `polar`, with `evapol`.

mod call;
mod polar;
mod sphere;
mod surfit;
