//! Quantiles, by which the noise is measured where outliers would spoil a mean.

/// The median size of a standard normal variable.
pub const NORMAL_MEDIAN_SIZE: f64 = 0.6745;

/// The value that this share of the values are below, or 0 if there are none. It reorders them.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    let rank = (share * values.len() as f64) as usize;
    if rank < values.len() { *values.select_nth_unstable_by(rank, f64::total_cmp).1 } else { 0.0 }
}

/// The upper median.
pub fn median(values: &mut [f64]) -> f64 {
    quantile(values, 0.5)
}
