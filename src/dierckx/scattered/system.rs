//! The triangular factors of a fit: that of the data, and that with the jumps too.

use super::panels::Panels;
use super::region::Region;
use super::unknowns::Unknowns;
use crate::Result;
use crate::dierckx::axis::jumps;
use crate::linalg::band_qr::BandQr;
use crate::linalg::vector::add_multiple;
use crate::memory::zeros;

/// Takes equations in the coefficients, and keeps their triangle in the unknowns.
struct Assembly<'a> {
    unknowns: &'a Unknowns,
    triangle: BandQr,
    /// An entry for each unknown, all 0 between equations.
    row: Vec<f64>,
}

impl<'a> Assembly<'a> {
    /// For equations that reach over `depth` rows of coefficients.
    fn new(unknowns: &'a Unknowns, depth: usize) -> Result<Self> {
        let triangle = BandQr::new(unknowns.count, unknowns.width(depth), 1)?;
        Ok(Self { unknowns, triangle, row: zeros(unknowns.count)? })
    }

    /// Each term has the row and the column of a coefficient, and its factor.
    fn add(&mut self, terms: impl Iterator<Item = (usize, usize, f64)>, right: f64) {
        let (mut start, mut end) = (usize::MAX, 0);
        for (row, column, factor) in terms {
            let (first, shares) = self.unknowns.terms(row, column);
            if factor != 0.0 && !shares.is_empty() {
                match shares {
                    [share] => self.row[first] += factor * share,
                    _ => add_multiple(&mut self.row[first..], factor, shares),
                }
                (start, end) = (start.min(first), end.max(first + shares.len()));
            }
        }
        if start < end {
            self.triangle.add_row(start, &self.row[start..end], &[right]);
            self.row[start..end].fill(0.0);
        }
    }
}

/// The triangle of the data. The panels of one span of the slow direction are first reduced in a
/// narrow band of their own, so that few rows meet the wide one, unless they are as few already.
pub(super) fn data_triangle(
    region: &Region,
    panels: &Panels,
    unknowns: &Unknowns,
) -> Result<BandQr> {
    let (slow, fast, spans) = (unknowns.slow, 1 - unknowns.slow, panels.spans());
    let depth = region.degrees[slow] + 1;
    let (strip_len, width) = (depth * unknowns.columns, depth * (region.degrees[fast] + 1));
    let (mut whole, mut strip) = (Assembly::new(unknowns, depth)?, BandQr::default());
    for row in 0..spans[slow] {
        let at = |column: usize| if slow == 0 { [row, column] } else { [column, row] };
        let mut add = |first: usize, entries: &[f64], right: f64| {
            let mut place = (first % depth, first / depth);
            let terms = entries.iter().map(|&entry| {
                let (down, column) = place;
                place = if down + 1 < depth { (down + 1, column) } else { (0, column + 1) };
                (row + down, column, entry)
            });
            whole.add(terms, right);
        };
        if (0..spans[fast]).map(|column| panels.row_count(at(column))).sum::<usize>() <= width + 1 {
            for column in 0..spans[fast] {
                let first = column * depth;
                panels
                    .visit_rows(at(column), slow, &mut |entries, value| add(first, entries, value));
            }
            continue;
        }
        strip.reshape(strip_len, width, 0, 1)?;
        for column in 0..spans[fast] {
            panels.visit_rows(at(column), slow, &mut |entries, value| {
                strip.add_row(column * depth, entries, &[value]);
            });
        }
        for first in 0..strip_len {
            let (band, _, right) = strip.row(first);
            add(first, band, right[0]);
        }
    }
    Ok(whole.triangle)
}

/// The jumps of the highest derivative across each knot line: the slow direction's, then the other's.
pub(super) struct Jumps {
    entries: [Vec<f64>; 2],
    lens: [usize; 2],
}

impl Jumps {
    pub fn new(region: &Region, knots: &[Vec<f64>; 2], slow: usize) -> Result<Self> {
        let of = |d: usize| jumps(&knots[d], region.degrees[d]);
        let lens = [slow, 1 - slow].map(|d| region.degrees[d] + 2);
        Ok(Self { entries: [of(slow)?, of(1 - slow)?], lens })
    }

    /// The triangle of the data's together with the jumps over `p`. They are merged row by row of
    /// the coefficients, so that no equation travels beyond the band.
    pub fn triangle(&self, data: &BandQr, unknowns: &Unknowns, p: f64) -> Result<BandQr> {
        let (mut whole, mut merged) = (Assembly::new(unknowns, self.lens[0])?, 0);
        let mut across = self.entries[0].chunks_exact(self.lens[0]);
        for row in 0..unknowns.height() {
            let end = unknowns.reach(row..row + 1).end.max(merged);
            for unknown in std::mem::replace(&mut merged, end)..end {
                let (band, _, right) = data.row(unknown);
                whole.triangle.add_row(unknown, band, right);
            }
            for (first, jump) in self.entries[1].chunks_exact(self.lens[1]).enumerate() {
                whole.add((first..).zip(jump).map(|(column, entry)| (row, column, entry / p)), 0.0);
            }
            let Some(jump) = across.next() else { continue };
            for column in 0..unknowns.distinct {
                let rows = (row..).map(|row| unknowns.row_in_jumps(row));
                whole.add(rows.zip(jump).map(|(row, entry)| (row, column, entry / p)), 0.0);
            }
        }
        Ok(whole.triangle)
    }
}
