//! Cubic splines along one direction of a projected grid, with coefficients that repeat or are fixed.

use crate::Result;
use crate::dierckx::grid::matrix::Matrix;
use crate::dierckx::grid::projection::Projection;
use crate::linalg::band_qr::BandQr;
use crate::linalg::vector::{add_multiple, subtract_multiple};
use crate::memory::{TryGrow, reserved, zeros};
use crate::surface::SINGULAR;

pub(super) const DEGREE: usize = 3;
pub(super) const ORDER: usize = DEGREE + 1;

/// Which coefficients of a line are not unknowns of their own.
#[derive(Clone, Copy)]
pub(super) enum LineEnds {
    /// The last three repeat the first.
    Periodic,
    /// This many at each end are given.
    Fixed([usize; 2]),
}

/// A row of the direction's triangle, or a jump over p.
struct LineEquation {
    first: usize,
    entries: [f64; ORDER + 1],
    is_jump: bool,
}

/// The equations that all lines along a direction share, in order of their first coefficient.
pub(super) struct LineSystem {
    equations: Vec<LineEquation>,
    count: usize,
    ends: LineEnds,
}

impl LineSystem {
    pub fn new(projection: &Projection, jumps: &[f64], p: f64, ends: LineEnds) -> Result<Self> {
        let (count, jumps) = (projection.unknowns(), jumps.as_chunks::<{ ORDER + 1 }>().0);
        let mut equations = reserved(count + jumps.len())?;
        for (first, row) in projection.triangle_rows().enumerate() {
            let entries = std::array::from_fn(|i| row.get(i).copied().unwrap_or(0.0));
            equations.try_push(LineEquation { first, entries, is_jump: false })?;
            if let Some(jump) = jumps.get(first) {
                let entries = jump.map(|entry| entry / p);
                equations.try_push(LineEquation { first, entries, is_jump: true })?;
            }
        }
        Ok(Self { equations, count, ends })
    }

    fn entries<'e>(&self, equation: &'e LineEquation) -> &'e [f64] {
        let len = ORDER + usize::from(equation.is_jump);
        &equation.entries[..len.min(self.count - equation.first)]
    }

    /// Fits each column of `components`, and completes that column of `coefficients`, which has its
    /// fixed rows. Says whether the sites determine the rest.
    pub fn fit(&self, components: &Matrix, coefficients: &mut Matrix) -> Result<bool> {
        let (free, border) = match self.ends {
            LineEnds::Periodic => (0..self.count - DEGREE, ORDER),
            LineEnds::Fixed([start, end]) => (start..self.count - end, 0),
        };
        let (stride, mut right) = (components.stride, zeros(components.stride)?);
        let mut system = BandQr::with_border(free.len(), ORDER + 1, border, stride)?;
        for equation in &self.equations {
            let (first, entries) = (equation.first, self.entries(equation));
            match equation.is_jump {
                true => right.fill(0.0),
                false => right.copy_from_slice(components.view().row(first)),
            }
            if border > 0 {
                system.add_row(first, entries, &right);
                continue;
            }
            for (i, &entry) in (first..).zip(entries).filter(|(i, _)| !free.contains(i)) {
                subtract_multiple(&mut right, entry, coefficients.view().row(i));
            }
            let (from, to) = (first.max(free.start), (first + entries.len()).min(free.end));
            if from < to {
                system.add_row(from - free.start, &entries[from - first..to - first], &right);
            }
        }
        let values = &mut coefficients.values;
        system.solve(&mut values[free.start * stride..free.end * stride]);
        if border > 0 {
            for i in 0..DEGREE {
                values.copy_within(i * stride..(i + 1) * stride, (free.end + i) * stride);
            }
        }
        Ok(border == 0 || (0..free.len()).all(|i| system.diagonal(i) > SINGULAR))
    }

    /// A row for each equation: its left side at `coefficients`, less its row of `components`.
    pub fn residuals(&self, coefficients: &Matrix, components: Option<&Matrix>) -> Result<Matrix> {
        let mut all = Matrix::zeros(self.equations.len(), coefficients.columns)?;
        for (equation, row) in self.equations.iter().zip(all.values.chunks_exact_mut(all.stride)) {
            for (i, &entry) in (equation.first..).zip(self.entries(equation)) {
                add_multiple(row, entry, coefficients.view().row(i));
            }
            if let Some(components) = components.filter(|_| !equation.is_jump) {
                subtract_multiple(row, 1.0, components.view().row(equation.first));
            }
        }
        Ok(all)
    }
}
