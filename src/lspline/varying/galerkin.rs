//! The least integral of (L f)^2 on given elements.
//!
//! Each place of Gauss's rule gives a row of a banded least-squares problem, whose unknowns are
//! the weights that the data leave free. Rotations solve it without squaring its condition.

use super::coefficients::{Coefficients, Values};
use super::element::Element;
use crate::Result;
use crate::error::Number;
use crate::limits::first_beyond;
use crate::linalg::band_qr::BandQr;
use crate::linalg::vector::{add_multiple, subtract_multiple};
use crate::lspline::conditions::arbitrary;
use crate::memory::{TryGrow, filled, reserved, zeros};

/// The ends of the elements.
#[derive(Default)]
pub struct Mesh {
    pub nodes: Vec<f64>,
    /// The node of each site, and of the end of a period.
    pub sites: Vec<usize>,
    /// a_0 to a_m at each place of each element, or none if the caller has yet to be asked.
    pub values: Vec<f64>,
}

/// The operator, and what is given at the sites of a mesh.
pub struct Problem<'a> {
    pub element: &'a Element,
    pub coefficients: &'a Coefficients<'a>,
    /// Derivatives are taken with respect to `x / unit`.
    pub unit: f64,
    pub sides: usize,
    /// How many derivatives, from 0 on, each site has given.
    pub counts: &'a [usize],
    /// For each site, room for m derivatives of `sides` numbers each.
    pub given: &'a [f64],
    pub is_periodic: bool,
}

pub struct Solution {
    /// The weights of all the elements, `sides` numbers each. Neighbours overlap in m.
    pub weights: Vec<f64>,
    system: BandQr,
    /// The first unknown of each site.
    firsts: Vec<usize>,
}

impl Problem<'_> {
    pub fn solve(&self, mesh: &Mesh) -> Result<Solution> {
        let (m, len, stride, sides) =
            (self.element.order, self.element.degree + 1, self.element.stride(), self.sides);
        let total = (mesh.nodes.len() - 1).saturating_mul(stride).saturating_add(m);
        let (mut weights, mut is_given) =
            (zeros(total.saturating_mul(sides))?, filled(total, false)?);
        let (mut firsts, mut given_count) = (reserved(mesh.sites.len())?, 0);
        for (site, (&node, &count)) in mesh.sites.iter().zip(self.counts).enumerate() {
            is_given[node * stride..][..count].fill(true);
            weights[node * stride * sides..][..count * sides]
                .copy_from_slice(&self.given[site * m * sides..][..count * sides]);
            firsts.try_push(node * stride - given_count)?;
            given_count += count;
        }
        let border = if self.is_periodic { m - self.counts[0] } else { 0 };
        let unknowns = total - given_count - border;
        let mut system = BandQr::with_border(unknowns, len, border, sides)?;

        // Values count from the one at their span's start, so that no offset rounds them.
        let level = |span: usize| &self.given[span * m * sides..][..sides];
        let is_value = |i: usize| self.element.derivative_of(i).unwrap_or(0) == 0;
        let (mut row, mut entries, mut right) = (zeros(len)?, reserved(len)?, zeros(sides)?);
        let mut first = 0;
        for (span, sites) in mesh.sites.windows(2).enumerate() {
            for node in sites[0]..sites[1] {
                let is_given = &is_given[node * stride..][..len];
                for place in 0..self.element.places.len() {
                    let on_constant = self.row(mesh, node, place, &mut row)?;
                    right.fill(0.0);
                    subtract_multiple(&mut right, on_constant, level(span));
                    entries.clear();
                    for (i, &entry) in row.iter().enumerate() {
                        if !is_given[i] {
                            entries.try_push(entry)?;
                            continue;
                        }
                        let given = &weights[(node * stride + i) * sides..][..sides];
                        let share = f64::from(is_value(i));
                        for ((right, given), level) in right.iter_mut().zip(given).zip(level(span))
                        {
                            *right -= entry * (given - share * level);
                        }
                    }
                    system.add_row(first, &entries, &right);
                }
                first += is_given[..stride].iter().filter(|&&is_given| !is_given).count();
            }
        }

        let mut solution = zeros(unknowns * sides)?;
        system.solve(&mut solution);
        let (mut found, mut span) = (solution.chunks_exact(sides).cycle(), 0);
        for (i, weight) in weights.chunks_exact_mut(sides).enumerate() {
            span += usize::from(mesh.sites.get(span + 1) == Some(&(i / stride)));
            if !is_given[i] {
                weight.copy_from_slice(found.next().unwrap_or_default());
                add_multiple(weight, f64::from(is_value(i)), level(span));
            }
        }
        Ok(Solution { weights, system, firsts })
    }

    /// Writes L of each weight's polynomial at one place of the element that starts at `node`,
    /// times the root of the place's weight, and returns the same for the constant 1.
    fn row(&self, mesh: &Mesh, node: usize, place: usize, row: &mut [f64]) -> Result<f64> {
        let (nodes, len) = (&mesh.nodes[node..], self.element.order + 1);
        let (element, width) = (self.element, nodes[1] - nodes[0]);
        let (x, ratio) = (nodes[0] + element.places[place] * width, width / self.unit);
        let (mut factors, first) = (Values::default(), (node * element.places.len() + place) * len);
        match mesh.values.get(first..first + len) {
            Some(known) => factors[..len].copy_from_slice(known),
            None => factors = self.coefficients.at(x)?,
        }
        let mut scale = (element.weights[place] * ratio).sqrt();
        row.fill(0.0);
        for (j, derivatives) in element.derivatives_at(place).enumerate() {
            factors[j] =
                (j..element.order).fold(factors[j], |factor, _| factor * self.unit) * scale;
            add_multiple(row, factors[j], derivatives);
            scale /= ratio;
        }
        let mut power = 1.0;
        for k in 1..element.order {
            power *= ratio;
            row[k] *= power;
            row[element.stride() + k] *= power;
        }
        ensure!(
            first_beyond(row, f64::MAX).is_none(),
            Overflow,
            "the equations overflow at x = {}: the coefficients are too large, or the sites too \
             uneven",
            Number(x)
        );
        Ok(factors[0])
    }

    /// How far the free derivatives at the sites give under an arbitrary load. On finer elements
    /// this settles, unless some f with L f = 0 vanishes wherever data are given.
    pub fn compliance(&self, solution: &Solution) -> Result<f64> {
        let (m, system) = (self.element.order, &solution.system);
        let mut load = zeros(system.unknowns())?;
        if (0..load.len()).any(|unknown| system.diagonal(unknown) == 0.0) {
            return Ok(f64::INFINITY);
        }
        for site in 0..self.counts.len() - usize::from(self.is_periodic) {
            let free = &mut load[solution.firsts[site]..][..m - self.counts[site]];
            free.iter_mut().zip(site * m..).for_each(|(load, i)| *load = arbitrary(i));
        }
        system.solve_transposed(&mut load, 1);
        Ok(load.iter().map(|term| term * term).sum())
    }

    /// The integral of (L f)^2, for data that were multiplied by `scale`.
    pub fn energy(&self, solution: &Solution, scale: f64) -> f64 {
        let root = solution.system.residual_sum().sqrt() / scale * self.coefficients.divisor();
        let root =
            (0..self.element.order).fold(root * self.unit.sqrt(), |root, _| root / self.unit);
        (root * root).min(f64::MAX)
    }
}
