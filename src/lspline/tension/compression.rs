//! The trigonometric spline of order 1, as a batten under compression.
//!
//! Its equation, f'''' = -w^2 f'', is that of the tension i w. So while the spans are short against
//! the period, a tridiagonal system for f'' serves in place of the general one. Up to w h = 2 its
//! diagonal is at least 1.5 times the rest of its row, so it needs no pivoting.

use super::Span;
use super::pieces::series_weights;
use crate::Result;
use crate::data::Samples;
use crate::limits::{MAX_MAGNITUDE, first_beyond};
use crate::linalg::band_lu::{BandMatrix, Pivoting, folded};
use crate::linalg::scale::unit_scale;
use crate::lspline::exponential::Complex;
use crate::memory::{TryGrow, reserved, zeros};
use crate::simd::{Numbers, SERIES_LIMIT, Scalars};

/// The weights on each span's nodes 0, 0, i w and -i w, one coordinate after another. There are
/// none if a span is too long, or the second derivatives overflow.
pub fn compressed_weights(
    samples: &Samples,
    breaks: &[f64],
    frequency: f64,
    slopes: [Option<&[f64]>; 2],
) -> Result<Option<Vec<Complex>>> {
    let (spans, count, dim) = (breaks.len() - 1, samples.count(), samples.dim);
    let width = |span: usize| breaks[span + 1] - breaks[span];
    if (0..spans).any(|span| frequency * width(span) > SERIES_LIMIT) {
        return Ok(None);
    }
    // Derivatives are with respect to scale * x, so that the unit of x cannot make them overflow.
    let scale = unit_scale(breaks[spans] - breaks[0]);
    let sites_of = |span: usize| [span, if span + 1 == count { 0 } else { span + 1 }];
    let row = |site: usize| if samples.is_periodic { folded(site, count) } else { site };
    let reach = 1 + usize::from(samples.is_periodic);
    let (mut matrix, mut seconds) =
        (BandMatrix::new(count, reach, reach, Pivoting::None)?, zeros(count * dim)?);
    for span in 0..spans {
        let ([from, to], z) = (sites_of(span), -(frequency * width(span)).powi(2));
        let ([even, odd], step) = ([2, 3].map(|k| Scalars.series(k, z)), width(span) * scale);
        let factor = step / (1.0 + z * odd);
        for (site, other, sign) in [(from, to, 1.0), (to, from, -1.0)] {
            *matrix.entry(row(site), row(site)) += (even - odd) * factor;
            *matrix.entry(row(site), row(other)) += odd * factor;
            for (d, right) in seconds[row(site) * dim..][..dim].iter_mut().enumerate() {
                *right += sign * (samples.point(to)[d] - samples.point(from)[d]) / step;
            }
        }
    }
    let ends = [(0, 1, -1.0), (spans, spans - 1, 1.0)].into_iter().zip(slopes);
    for ((site, other, sign), slopes) in ends.filter(|_| !samples.is_periodic) {
        let right = &mut seconds[site * dim..][..dim];
        if let Some(slopes) = slopes {
            right.iter_mut().zip(slopes).for_each(|(right, slope)| *right += sign * slope / scale);
        } else {
            *matrix.entry(site, other) = 0.0;
            right.fill(0.0);
        }
    }
    let is_solved = matrix.factor().map(|factors| factors.solve(&mut seconds, dim)).is_ok();
    if !is_solved || first_beyond(&seconds, MAX_MAGNITUDE).is_some() {
        return Ok(None);
    }

    let mut weights = reserved((4 * spans).saturating_mul(dim))?;
    for d in 0..dim {
        for index in 0..spans {
            let span = Span {
                sites: [0.0, width(index) * scale],
                values: sites_of(index).map(|site| samples.point(site)[d]),
                seconds: sites_of(index).map(|site| seconds[row(site) * dim + d]),
                tension: 0.0,
            };
            let z = -(0.5 * frequency * width(index)).powi(2);
            weights.try_extend(series_weights(span, z).map(Complex::real))?;
        }
    }
    Ok(Some(weights))
}
