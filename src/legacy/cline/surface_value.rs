//! A value of `surf1`'s surface: `surf2`.

use super::piece::{PairedSpan, value_weights};
use super::sites::span_at;
use super::surface::grid_sizes;
use super::tension;
use crate::legacy::support::arguments::{In, Int};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::{Hint, piece_near};
use crate::legacy::support::one_point::{divisor, guarded_value, moderate, narrowed};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::screen::Screen;
use crate::limits::array_len;
use crate::simd::Pair;

/// The span of one direction (0 or 1) that holds `at`, its sites, and the tension.
#[inline(always)]
fn locate<R: RealKind>(
    sites: InArray<R>,
    direction: usize,
    at: f64,
    sigma: f64,
) -> Option<(usize, [f64; 2], f64)> {
    let (hint, last) = (&Hint::pair_for(sites)[direction], sites.len() - 1);
    let (span, [ends]) = span_at([sites], at, hint, Screen::Guarded)?;
    let length = Screen::Guarded.divisor(sites.get(last) - sites.get(0))?;
    Some((span, ends.to_array(), tension(sigma, last, length)))
}

/// The arguments of `surf2` that describe the surface.
#[derive(Clone, Copy)]
struct GridSurface<'a, R> {
    sites: [InArray<'a, R>; 2],
    z: InArray<'a, R>,
    stride: usize,
    zp: InArray<'a, R>,
}

impl<R: RealKind> GridSurface<'_, R> {
    #[inline(always)]
    unsafe fn new([m, n, stride]: [usize; 3], [x, y, z, zp]: [In<R>; 4]) -> Self {
        let (z, zp) = (z.array(stride * (n - 1) + m), zp.array(3 * m * n));
        Self { sites: [x.array(m), y.array(n)], z, stride, zp }
    }

    /// Along a cell's two lines in x: z twice and yy twice, and then the derivatives xx of those.
    #[inline(always)]
    fn cell(self, i: usize, j: usize) -> [Pair; 8] {
        let (m, n) = (self.sites[0].len(), self.sites[1].len());
        let z = two_lines(self.z, j * self.stride + i, self.stride);
        let yy = two_lines(self.zp, j * m + i, m);
        let xx = two_lines(self.zp, (n + j) * m + i, m);
        let xxyy = two_lines(self.zp, (2 * n + j) * m + i, m);
        [z[0], z[1], yy[0], yy[1], xx[0], xx[1], xxyy[0], xxyy[1]]
    }

    /// The value on the grid, from moderate numbers. No weight exceeds the square of a span.
    #[inline(always)]
    fn inside(self, x: f64, y: f64, sigma: f64) -> Option<R> {
        let [place, sigma] = moderate([Pair::new(x, y), Pair::splat(sigma)])?;
        let ([x, y], sigma, hints) =
            (place.to_array(), sigma.to_array()[0], Hint::pair_for(self.sites[0]));
        let (i, [shares, bends]) = weights_at(self.sites[0], &hints[0], x, sigma)?;
        let (j, along_y) = weights_at(self.sites[1], &hints[1], y, sigma)?;
        let cell = moderate(self.cell(i, j))?;
        let line = |k: usize| (cell[k] * shares + cell[4 + k] * bends).sum();
        narrowed(
            (Pair::new(line(0), line(1)) * along_y[0] + Pair::new(line(2), line(3)) * along_y[1])
                .sum(),
        )
    }

    /// The value at any place, under the guard.
    #[inline(always)]
    fn anywhere(self, x: f64, y: f64, sigma: f64) -> Option<f64> {
        let (i, sites, tension) = locate(self.sites[0], 0, x, sigma)?;
        let (j, y_sites, y_tension) = locate(self.sites[1], 1, y, sigma)?;
        let cell = self.cell(i, j);
        let across = PairedSpan {
            sites,
            values: *cell.first_chunk()?,
            seconds: *cell.last_chunk()?,
            tension,
        };
        let [[below, ..], [above, ..], [bend_below, ..], [bend_above, ..]] =
            across.at(x, Screen::Guarded)?;
        let (values, seconds) = ([Pair::new(below, above)], [Pair::new(bend_below, bend_above)]);
        Some(
            PairedSpan { sites: y_sites, values, seconds, tension: y_tension }
                .at(y, Screen::Guarded)?[0][0],
        )
    }
}

#[inline(always)]
fn two_lines<R: RealKind>(array: InArray<R>, start: usize, stride: usize) -> [Pair; 2] {
    let both = array.part(start, stride + 2);
    [both.pair(0), both.pair(stride)]
}

/// The span that holds `x` and its [`value_weights`], if there is one and its numbers are moderate.
#[inline(always)]
fn weights_at<R: RealKind>(
    sites: InArray<R>,
    hint: &Hint,
    x: f64,
    sigma: f64,
) -> Option<(usize, [Pair; 2])> {
    let last = sites.len() - 1;
    let span = piece_near(sites, last, x, hint.get(), |span| hint.set(span));
    let [start, end] = moderate([sites.pair(span)])?[0].to_array();
    let width = divisor(end - start).filter(|_| start <= x && x <= end)?;
    let mut along = 0.0;
    if sigma != 0.0 {
        let [first, final_site] =
            moderate([Pair::new(sites.get(0), sites.get(last))])?[0].to_array();
        along = tension(sigma, last, divisor(final_site - first)?.to_array()[0]);
    }
    Some((span, value_weights(Pair::new(end - x, x - start), width, along)))
}

#[inline(never)]
unsafe fn value_anywhere<R: RealKind>(
    [m, n, iz]: [In<Int>; 3],
    arrays: [In<R>; 4],
    [x, y, sigma]: [In<R>; 3],
) -> R {
    guarded_value("surf2", || {
        let sizes = grid_sizes(m, n, iz)?;
        array_len("m", 3 * sizes[0], sizes[1])?;
        Ok(GridSurface::new(sizes, arrays)
            .anywhere(x.get(), y.get(), sigma.get())
            .unwrap_or(f64::NAN))
    })
}

classic!(
    /// The value at (xx, yy) of surf1's surface. The edge pieces extend.
    #[export(cline)]
    #[inline(always)]
    unsafe fn surf2<R: RealKind>(
        xx: In<R>,
        yy: In<R>,
        m: In<Int>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        z: In<R>,
        iz: In<Int>,
        zp: In<R>,
        sigma: In<R>,
    ) -> R {
        let sizes = [m.int(), n.int(), iz.int()];
        if sizes[0].min(sizes[1]) >= 2
            && sizes[2] >= sizes[0]
            && sizes[2].checked_mul(sizes[1]).is_some()
            && let Some(value) = GridSurface::new([m.count(), n.count(), iz.count()], [x, y, z, zp])
                .inside(xx.get(), yy.get(), sigma.get())
        {
            return value;
        }
        value_anywhere([m, n, iz], [x, y, z, zp], [xx, yy, sigma])
    }
);
