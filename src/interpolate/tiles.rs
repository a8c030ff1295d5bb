//! The middle of a long interpolation problem, eight stretches at a time.
//!
//! A value's influence on the coefficients dies away geometrically. So each lane of a vector
//! solves its own stretch of rows, with an overlap on both sides that is then thrown away. Where
//! two stretches meet, they must agree to rounding on as many coefficients as a row spans; then
//! every equation holds to rounding, and nothing has been assumed. If not, the caller falls back
//! on one serial elimination.

use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::band_lanes::{self, Lane};
use crate::memory::{TryGrow, filled};
use crate::simd::{LANES, Simd};
use crate::spline::basis;

/// The rows that a lane keeps, in overlaps: long enough to waste little, short enough for the
/// cache. It is odd so that the lanes do not compete for the same cache sets.
const OVERLAPS_PER_STRETCH: usize = 19;

/// With more coordinates than this, the serial solver's vectors run along them instead.
const MAX_DIM: usize = 8;

/// The rows over which an error falls below rounding, with room for uneven sites.
pub(super) fn overlap(degree: usize) -> usize {
    14 * degree + 9
}

pub(super) fn is_worthwhile(sites: usize, degree: usize, dim: usize) -> bool {
    degree > 1 && dim <= MAX_DIM && sites >= 8 * overlap(degree)
}

/// Equations in which row `j` is the value at site `j - shift`, and spans the columns within
/// `degree / 2` of `j`. The knots are the sites, or for an even degree lie between them.
pub(super) struct InteriorRows<'a> {
    pub knots: &'a [f64],
    pub sites: &'a [f64],
    pub values: &'a [f64],
    pub dim: usize,
    pub degree: usize,
    pub shift: usize,
}

impl InteriorRows<'_> {
    /// Extends `coefficients` to `end` of them, then by `tail`, whose first `degree` overlap them.
    /// Says whether all the parts joined.
    pub fn bridge(&self, coefficients: &mut Vec<f64>, end: usize, tail: &[f64]) -> Result<bool> {
        let joins = extend(self, end, coefficients)?
            && self.joins(end, &coefficients[(end - self.degree) * self.dim..], tail);
        coefficients.try_extend(tail[self.degree * self.dim..].iter().copied())?;
        Ok(joins)
    }

    /// Whether two solutions agree on the `degree` coefficients before `column`, which lead both.
    fn joins(&self, column: usize, a: &[f64], b: &[f64]) -> bool {
        let (dim, len) = (self.dim, self.degree * self.dim);
        let (site, reach) = (column - self.shift, overlap(self.degree));
        let nearby = &self.values[site.saturating_sub(reach) * dim..];
        // The basis's condition, and so the rounding of a solution, grows with the degree.
        let rounding = (self.degree << (self.degree / 2 + 1).min(6)) as f64 * f64::EPSILON;
        (0..dim).all(|d| {
            let pairs = || a[d..len].iter().zip(&b[d..len]).step_by(dim);
            let gap: f64 = pairs().map(|(a, b)| (a - b).abs()).sum();
            let size = || {
                let values = nearby[d..].iter().step_by(dim).take(2 * reach);
                values.chain(pairs().map(|(a, _)| a)).fold(0.0, |most, v| v.abs().max(most))
            };
            gap == 0.0 || gap <= rounding * size()
        })
    }
}

/// Extends `coefficients` to `end` of them, and says whether all the stretches joined. The rows
/// must reach an overlap and a degree beyond both ends of the new ones.
fn extend(rows: &InteriorRows, end: usize, coefficients: &mut Vec<f64>) -> Result<bool> {
    let InteriorRows { dim, degree, .. } = *rows;
    let lead = overlap(degree) + degree / 2;
    let longest = (end - coefficients.len() / dim).div_ceil(LANES);
    let longest = longest.min(OVERLAPS_PER_STRETCH * overlap(degree));
    let mut tile = Tile::new(longest + 2 * lead, rows)?;
    let mut before = [0.0; MAX_ORDER * MAX_DIM];
    while coefficients.len() < end * dim {
        let done = coefficients.len() / dim;
        let stretch = (end - done).div_ceil(LANES).min(longest);
        // Lanes that would run past the end repeat part of the stretch before theirs.
        let starts: [usize; LANES] =
            std::array::from_fn(|lane| (done + lane * stretch).min(end - stretch));
        tile.solve(rows, starts.map(|start| start - lead), stretch + 2 * lead);
        for (lane, &start) in starts.iter().enumerate() {
            let done = coefficients.len() / dim;
            let solution =
                &tile.right[(done + lead - start - degree) * dim..(lead + stretch) * dim];
            let (joint, fresh) = solution.split_at(degree * dim);
            before.iter_mut().zip(joint).for_each(|(value, lanes)| *value = lanes.0[lane]);
            if !rows.joins(done, &coefficients[(done - degree) * dim..], &before) {
                return Ok(false);
            }
            coefficients.try_extend(fresh.iter().map(|lanes| lanes.0[lane]))?;
        }
    }
    Ok(true)
}

/// Eight stretches side by side.
struct Tile {
    knots: Vec<Lane>,
    /// Empty for an odd degree, whose sites are knots.
    sites: Vec<Lane>,
    right: Vec<Lane>,
    upper: Vec<Lane>,
}

impl Tile {
    fn new(len: usize, rows: &InteriorRows) -> Result<Self> {
        let lanes = |len| filled(len, Lane::default());
        Ok(Self {
            knots: lanes(len + 2 * rows.degree)?,
            sites: lanes(if rows.degree.is_multiple_of(2) { len } else { 0 })?,
            right: lanes(len * rows.dim)?,
            upper: lanes(len * (rows.degree / 2))?,
        })
    }

    /// Solves `len` rows from each of `firsts`, as if the coefficients beyond them were zero.
    fn solve(&mut self, rows: &InteriorRows, firsts: [usize; LANES], len: usize) {
        let InteriorRows { dim, degree, shift, .. } = *rows;
        let first_knots = firsts.map(|row| row + 1 - degree / 2);
        interleave(rows.knots, first_knots, &mut self.knots[..len + 2 * degree - 1]);
        interleave(
            rows.values,
            firsts.map(|row| (row - shift) * dim),
            &mut self.right[..len * dim],
        );
        if degree % 2 == 0 {
            interleave(rows.sites, firsts.map(|row| row - shift), &mut self.sites[..len]);
        }
        match (degree, dim) {
            (3, 1) => dispatch!(|simd| self.eliminate::<_, 6>(simd, 3, 1, len)),
            (5, 1) => dispatch!(|simd| self.eliminate::<_, 10>(simd, 5, 1, len)),
            _ => dispatch!(|simd| self.eliminate::<_, { 2 * MAX_ORDER }>(simd, degree, dim, len)),
        }
    }

    /// `WINDOW` is at least twice the degree.
    #[inline(always)]
    fn eliminate<S: Simd, const WINDOW: usize>(
        &mut self,
        simd: S,
        degree: usize,
        dim: usize,
        len: usize,
    ) {
        let (half, zero) = (degree / 2, simd.splat(0.0));
        let (mut window, mut entries) = ([zero; WINDOW], [zero; WINDOW]);
        for row in 0..len {
            let knots = &self.knots[row..][..2 * degree];
            for i in 0..2 * degree {
                window[i] = simd.load(&knots[i].0);
            }
            let site =
                if degree % 2 == 1 { window[degree - 1] } else { simd.load(&self.sites[row].0) };
            entries[0] = simd.splat(1.0);
            // The first steps are written out: unrolled late, their inner loops stay in memory.
            macro_rules! raise_through {
                ($($step:literal)+) => {$(
                    if $step <= degree {
                        basis::raise(&window, $step, degree - 1, site, &mut entries);
                    }
                )+};
            }
            raise_through!(1 2 3 4 5);
            for step in 6..=degree {
                basis::raise(&window, step, degree - 1, site, &mut entries);
            }
            let entries = &mut entries[..=2 * half];
            band_lanes::eliminate(simd, row, entries, &mut self.upper, &mut self.right, dim);
        }
        band_lanes::substitute(simd, half, &self.upper, &mut self.right[..len * dim], dim);
    }
}

fn interleave(values: &[f64], firsts: [usize; LANES], lanes: &mut [Lane]) {
    let stretches: [_; LANES] = std::array::from_fn(|lane| &values[firsts[lane]..][..lanes.len()]);
    for (i, lanes) in lanes.iter_mut().enumerate() {
        // `array::map` may be compiled in another unit, and then may not be inlined.
        for lane in 0..LANES {
            lanes.0[lane] = stretches[lane][i];
        }
    }
}
