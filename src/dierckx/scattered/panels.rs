//! The points, sorted into the panels between the knots, with a summary of each panel.

use super::panel_basis::{Conversion, MAX_ORDER, MAX_TERMS, PanelBasis, Point, conversion};
use super::region::Region;
use crate::Result;
use crate::least_squares::Cell;
use crate::linalg::vector::dot;
use crate::memory::{TryGrow, collected, copied, reserved};
use std::ops::Range;

#[derive(Default)]
struct Panel {
    points: Range<usize>,
    /// As [`PanelBasis::summarize`] gives them. They are empty from a cut until the next refresh.
    rows: Vec<f64>,
}

/// A panel is named by its span in each direction.
pub(super) struct Panels {
    orders: [usize; 2],
    points: Vec<Point>,
    /// The second direction runs fastest.
    panels: Vec<Panel>,
    /// The interior knots, between the ends of the domain.
    pub breaks: [Vec<f64>; 2],
    /// As of the last refresh: the whole knot vectors, and each span's B-splines.
    pub knots: [Vec<f64>; 2],
    conversions: [Vec<Conversion>; 2],
    block: Vec<Cell>,
}

impl Panels {
    /// One panel with all the points.
    pub fn new(region: &Region, points: Vec<Point>) -> Result<Self> {
        let ends = |d: usize| copied(&[region.domain[d].0, region.domain[d].1]);
        Ok(Self {
            orders: region.degrees.map(|degree| degree + 1),
            panels: collected([Panel { points: 0..points.len(), rows: Vec::new() }])?,
            points,
            breaks: [ends(0)?, ends(1)?],
            knots: Default::default(),
            conversions: Default::default(),
            block: Vec::new(),
        })
    }

    /// The number of spans in each direction.
    pub fn spans(&self) -> [usize; 2] {
        [self.breaks[0].len() - 1, self.breaks[1].len() - 1]
    }

    pub fn is_uncut(&self) -> bool {
        self.panels.len() == 1
    }

    /// Adds increasing knots that are new and inside the domain. Taking the middle one first
    /// moves each point only a few times.
    pub fn cut(&mut self, direction: usize, knots: &[f64]) -> Result<()> {
        let middle = knots.len() / 2;
        let Some(&knot) = knots.get(middle) else { return Ok(()) };
        let span = self.breaks[direction].partition_point(|&other| other < knot) - 1;
        let [_, length] = self.spans();
        let (mut panels, mut upper) = (reserved(2 * self.panels.len())?, Vec::new());
        for (i, panel) in std::mem::take(&mut self.panels).into_iter().enumerate() {
            if [i / length, i % length][direction] == span {
                let Range { start, end } = panel.points;
                let split = start + partition(&mut self.points[start..end], direction, knot);
                panels.try_push(Panel { points: start..split, rows: Vec::new() })?;
                upper.try_push(Panel { points: split..end, rows: Vec::new() })?;
            } else {
                panels.try_push(panel)?;
            }
            if direction == 1 || i % length == length - 1 {
                panels.try_extend(upper.drain(..))?;
            }
        }
        self.panels = panels;
        self.breaks[direction].try_insert(span + 1, knot)?;
        self.cut(direction, &knots[..middle])?;
        self.cut(direction, &knots[middle + 1..])
    }

    /// Brings the knot vectors and the summaries up to date with the cuts.
    pub fn refresh(&mut self, region: &Region) -> Result<()> {
        let spans = self.spans();
        for d in 0..2 {
            let degree = region.degrees[d];
            self.knots[d] = region.knot_vector(d, &self.breaks[d][1..spans[d]])?;
            let of_span = |span: usize| conversion(&self.knots[d], degree, degree + span);
            self.conversions[d] = collected((0..spans[d]).map(of_span))?;
        }
        for i in 0..self.panels.len() {
            let (basis, panel) = (self.basis([i / spans[1], i % spans[1]]), &mut self.panels[i]);
            if panel.rows.is_empty() && !panel.points.is_empty() {
                panel.rows =
                    basis.summarize(&self.points[panel.points.clone()], &mut self.block)?;
            }
        }
        Ok(())
    }

    fn panel(&self, [a, b]: [usize; 2]) -> &Panel {
        &self.panels[a * self.spans()[1] + b]
    }

    fn basis(&self, at: [usize; 2]) -> PanelBasis {
        let spans = [0, 1].map(|d| (self.breaks[d][at[d]], self.breaks[d][at[d] + 1]));
        PanelBasis { spans, orders: self.orders }
    }

    /// The rows of a panel's summary, each as its products and its value.
    fn rows(&self, at: [usize; 2]) -> impl Iterator<Item = (&[f64], f64)> {
        let terms = self.orders[0] * self.orders[1];
        self.panel(at).rows.chunks_exact(terms + 1).map(move |row| (&row[..terms], row[terms]))
    }

    /// The number of rows in a panel's summary.
    pub fn row_count(&self, at: [usize; 2]) -> usize {
        self.panel(at).rows.len() / (self.orders[0] * self.orders[1] + 1)
    }

    /// Visits the rows of a panel's summary on its B-splines, among which `minor` is the direction
    /// that runs fastest.
    pub fn visit_rows(&self, at: [usize; 2], minor: usize, visit: &mut dyn FnMut(&[f64], f64)) {
        let ([height, width], mut entries) = (self.orders, [0.0; MAX_TERMS]);
        let [along_x, along_y] = [0, 1].map(|d| &self.conversions[d][at[d]]);
        let steps = if minor == 1 { [width, 1] } else { [1, height] };
        for (products, value) in self.rows(at) {
            let mut splines = Conversion::default();
            for (products, along_x) in products.chunks_exact(width).zip(along_x) {
                let mut line = [0.0; MAX_ORDER];
                for (product, along_y) in products.iter().zip(along_y) {
                    (0..MAX_ORDER).for_each(|j| line[j] += product * along_y[j]);
                }
                for (splines, share) in splines[..height].iter_mut().zip(along_x) {
                    (0..MAX_ORDER).for_each(|j| splines[j] += share * line[j]);
                }
            }
            for i in 0..height {
                (0..width).for_each(|j| entries[i * steps[0] + j * steps[1]] = splines[i][j]);
            }
            visit(&entries[..height * width], value);
        }
    }

    /// A spline's piece on a panel, as the factors of the products.
    fn piece(&self, at: [usize; 2], coefficients: &[f64]) -> [f64; MAX_TERMS] {
        let ([height, width], mut piece) = (self.orders, [0.0; MAX_TERMS]);
        let stride = self.spans()[1] + width - 1;
        for i in 0..height {
            let line = &coefficients[(at[0] + i) * stride + at[1]..][..width];
            for (j, along_y) in self.conversions[1][at[1]][..width].iter().enumerate() {
                let factor: f64 = line.iter().zip(along_y).map(|(a, b)| a * b).sum();
                for (k, along_x) in self.conversions[0][at[0]][..height].iter().enumerate() {
                    piece[k * width + j] += along_x[i] * factor;
                }
            }
        }
        piece
    }

    /// A spline's sum of squared residuals on each panel, the second direction running fastest.
    pub fn sums(&self, coefficients: &[f64]) -> Result<Vec<f64>> {
        let [_, length] = self.spans();
        collected((0..self.panels.len()).map(|i| {
            let at = [i / length, i % length];
            let piece = self.piece(at, coefficients);
            self.rows(at).fold(0.0, |sum, (row, value)| sum + (dot(row, &piece) - value).powi(2))
        }))
    }

    /// [`PanelBasis::moments`] of a spline on a panel.
    pub fn moments(&self, at: [usize; 2], coefficients: &[f64], direction: usize) -> [f64; 2] {
        let points = &self.points[self.panel(at).points.clone()];
        self.basis(at).moments(points, &self.piece(at, coefficients), direction)
    }
}

/// Moves the points below a knot to the front, without a branch, and counts them.
fn partition(points: &mut [Point], direction: usize, knot: f64) -> usize {
    let mut below = 0;
    for i in 0..points.len() {
        let is_below = points[i].site[direction] < knot;
        points.swap(i, below);
        below += usize::from(is_below);
    }
    below
}
