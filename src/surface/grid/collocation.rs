//! One direction of a grid: its B-splines at the sites, and how well the sites determine them.

use crate::Result;
use crate::least_squares::schoenberg_whitney::{SortedSites, Support, unwound};
use crate::linalg::band_qr::BandQr;
use crate::linalg::symmetric::Symmetric;
use crate::linalg::vector::add_multiple;
use crate::memory::{collected, copied, filled, zeros};
use crate::spline::surface::Axis;
use crate::surface::data::sites::next_around;
use std::ops::Range;

/// A periodic system can be singular although each B-spline has a site. Its least diagonal entry is
/// then rounding, and below this share of the lightest point's weight.
pub(crate) const SINGULAR: f64 = 1e-13;

/// The terms of a variance in a periodic direction are followed for this many B-splines.
const DEPTH: usize = 128;

/// The weighted B-splines of one direction at its sites.
pub(super) struct Collocation {
    count: usize,
    /// The B-splines that have unknowns of their own. If periodic, the rest repeat the first.
    pub distinct: usize,
    order: usize,
    pub firsts: Vec<usize>,
    entries: Vec<f64>,
}

impl Collocation {
    pub fn new(
        axis: Axis,
        is_periodic: bool,
        sites: &[f64],
        weight: impl Fn(usize) -> f64,
    ) -> Result<Self> {
        let (mut firsts, mut entries) =
            (filled(sites.len(), 0)?, zeros(sites.len() * (axis.degree + 1))?);
        for (i, row) in entries.chunks_exact_mut(axis.degree + 1).enumerate() {
            firsts[i] = axis.weights(sites[i], 0, firsts[i.saturating_sub(1)], row);
            row.iter_mut().for_each(|entry| *entry *= weight(i));
        }
        let distinct = axis.count() - if is_periodic { axis.degree } else { 0 };
        Ok(Self { count: axis.count(), distinct, order: axis.degree + 1, firsts, entries })
    }

    /// The sites at which any of these B-splines live, and those B-splines alone. There must be
    /// enough of them to fill a row. A periodic direction has no ends, and is kept whole.
    pub fn restricted(&self, kept: Range<usize>) -> Result<(Range<usize>, Self)> {
        if self.distinct < self.count {
            let (firsts, entries) = (copied(&self.firsts)?, copied(&self.entries)?);
            return Ok((0..firsts.len(), Self { firsts, entries, ..*self }));
        }
        let (order, count) = (self.order, kept.len());
        let sites = self.firsts.partition_point(|&first| first + order <= kept.start)
            ..self.firsts.partition_point(|&first| first < kept.end);
        let shifted = |&first: &usize| first.saturating_sub(kept.start).min(count - order);
        let firsts = collected(self.firsts[sites.clone()].iter().map(shifted))?;
        let mut entries = zeros(sites.len() * order)?;
        for ((row, new), site) in entries.chunks_exact_mut(order).zip(&firsts).zip(sites.clone()) {
            for (i, spline) in (self.firsts[site]..).take(order).enumerate() {
                if kept.contains(&spline) {
                    row[spline - kept.start - new] = self.entries[site * order + i];
                }
            }
        }
        Ok((sites, Self { count, distinct: count, order, firsts, entries }))
    }

    /// For each site, its first B-spline and the values from that one on.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &[f64])> {
        self.firsts.iter().copied().zip(self.entries.chunks_exact(self.order))
    }

    /// A system in these B-splines, with no rows.
    pub fn empty_system(&self, sides: usize) -> Result<BandQr> {
        BandQr::with_border(self.distinct, self.order, self.count - self.distinct, sides)
    }

    /// The solution of such a system, with a row for each B-spline.
    pub fn solution(&self, system: &BandQr, sides: usize) -> Result<Vec<f64>> {
        let mut solution = zeros(self.count * sides)?;
        system.solve(&mut solution[..self.distinct * sides]);
        self.repeat(&mut solution, sides);
        Ok(solution)
    }

    /// Fills in the rows of the B-splines that repeat others.
    fn repeat(&self, rows: &mut [f64], width: usize) {
        (self.distinct * width..rows.len()).for_each(|i| rows[i] = rows[i - self.distinct * width]);
    }

    /// The factored system for weighted right sides, a row of `sides` for each site.
    pub fn system(&self, right: &[f64], sides: usize) -> Result<BandQr> {
        let mut system = self.empty_system(sides)?;
        for (i, (first, entries)) in self.rows().enumerate() {
            system.add_row(first, entries, &right[i * sides..][..sides]);
        }
        Ok(system)
    }

    /// The weighted values at the sites, for a row of coefficients for each B-spline.
    pub fn apply(&self, coefficients: &[f64]) -> Result<Vec<f64>> {
        let sides = coefficients.len() / self.count;
        let mut values = zeros(self.firsts.len() * sides)?;
        dispatch!(|_simd| for (out, (first, entries)) in
            values.chunks_exact_mut(sides).zip(self.rows())
        {
            for (i, &entry) in entries.iter().enumerate() {
                add_multiple(out, entry, &coefficients[(first + i) * sides..]);
            }
        });
        Ok(values)
    }

    /// Each B-spline's sum of squares.
    pub fn masses(&self) -> Result<Vec<f64>> {
        let mut masses = zeros(self.count)?;
        for (first, entries) in self.rows() {
            masses[first..]
                .iter_mut()
                .zip(entries)
                .for_each(|(mass, entry)| *mass += entry * entry);
        }
        for i in (self.distinct..self.count).rev() {
            masses[i - self.distinct] += masses[i];
        }
        self.repeat(&mut masses, 1);
        Ok(masses)
    }
}

/// The variance of a fit to data of variance 1, midway between each two sites, and if periodic
/// between the last and the first.
pub(crate) fn amplifications(axis: Axis, is_periodic: bool, sites: &[f64]) -> Result<Vec<f64>> {
    let system = Collocation::new(axis, is_periodic, sites, |_| 1.0)?.system(&[], 0)?;
    let (start, end) = axis.domain();
    let seam = is_periodic.then(|| {
        let middle = sites[sites.len() - 1].midpoint(next_around(sites[0], (start, end)));
        if middle > end { start + (middle - end) } else { middle }
    });
    let middles = collected(sites.windows(2).map(|pair| pair[0].midpoint(pair[1])).chain(seam))?;
    let between = Collocation::new(axis, is_periodic, &middles, |_| 1.0)?;
    let triangle = (!is_periodic).then(|| Symmetric::from_triangle(&system, axis.degree + 1));
    let inverse = triangle.map(|triangle| triangle?.inverse()).transpose()?;
    let (mut variances, mut work) = (middles, Vec::new());
    for (variance, (first, row)) in variances.iter_mut().zip(between.rows()) {
        let own = match &inverse {
            Some(inverse) => inverse.form((first..).zip(row.iter().copied())),
            None => system.variance(first, row, DEPTH.min(between.distinct), &mut work)?,
        };
        *variance = if own.is_nan() { f64::INFINITY } else { own.abs() };
    }
    Ok(variances)
}

/// The intervals with too few of the sorted sites for the B-splines within them; if periodic, the
/// first of them.
pub(crate) fn undetermined(
    axis: Axis,
    is_periodic: bool,
    sites: &[f64],
) -> impl Iterator<Item = (f64, f64)> {
    let open = (!is_periodic).then(|| SortedSites(sites).shortages_on(axis.knots, axis.degree));
    open.into_iter().flatten().chain(is_periodic.then(|| periodic_shortage(axis, sites)).flatten())
}

fn periodic_shortage(axis: Axis, sites: &[f64]) -> Option<(f64, f64)> {
    let (degree, spans) = (axis.degree, axis.count() - axis.degree);
    let (starts, sorted) = (&axis.knots[degree..], SortedSites(sites));
    let first_site = |span: usize| {
        let (periods, span) = unwound(span, spans);
        periods * sites.len() + sites.partition_point(|&site| site < starts[span])
    };
    sorted.periodic_shortage(axis.domain(), spans, |i| {
        let (start, from) = (starts[i % spans], first_site(i));
        let is_excluded =
            sites.get(first_site(i % spans)) == Some(&start) && starts[i % spans + degree] > start;
        Support {
            interval: (start, starts[(i + degree) % spans + 1]),
            sites: if is_excluded { sorted.after(from) } else { from }..first_site(i + degree + 1),
        }
    })
}

/// Whether the sites leave a periodic spline open all the same.
pub(crate) fn is_singular(axis: Axis, sites: &[f64]) -> Result<bool> {
    let system = Collocation::new(axis, true, sites, |_| 1.0)?.system(&[], 0)?;
    Ok((0..system.unknowns()).any(|unknown| system.diagonal(unknown) < SINGULAR))
}
