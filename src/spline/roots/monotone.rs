//! Cutting a B-spline into stretches that each cross a level at most once.
//!
//! A piece has no more crossings than its Bezier coefficients have changes of sign. Where they
//! have several, or touch the level, the piece is cut at its turning points. Those are found in
//! the same way, from the first derivative that has at most one change of sign back down.

use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::root::find_root;
use crate::linalg::scale::unit_scale;
use crate::memory::TryGrow;
use crate::spline::{BSpline, de_boor};

/// A scaled level is cut to this, so that differences from it stay finite.
const FARTHEST_LEVEL: f64 = 1e305;

/// An end of an interval that brackets at most one root: see
/// [`Piecewise::scan`](crate::spline::Piecewise::scan).
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The abscissa.
    pub x: f64,
    /// The function less the level there: exactly 0 if they differ only by rounding.
    pub excess: f64,
    /// Whether the function is at the level, to rounding, on the whole piece that ends here.
    pub ends_flat_piece: bool,
}

impl BSpline {
    /// See [`crate::spline::Piecewise::scan`].
    pub(in crate::spline) fn scan_pieces(
        &self,
        derivative: usize,
        coordinate: usize,
        level: f64,
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()> {
        let excess_on =
            |span, bezier: &mut [f64]| self.excess_on(span, derivative, coordinate, level, bezier);
        let order = (self.degree() + 1).saturating_sub(derivative);
        self.scan_by::<MAX_ORDER>(derivative, order, excess_on, visit)
    }

    /// Scans a derivative of any function that is as smooth at these knots as the spline.
    /// `excess_on` does as [`Self::excess_on`], for a polynomial of this `order` with its signs.
    pub(in crate::spline) fn scan_by<const CAPACITY: usize>(
        &self,
        derivative: usize,
        order: usize,
        excess_on: impl Fn(usize, &mut [f64]) -> (f64, f64),
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()> {
        let (knots, degree) = (self.knot_vector(), self.degree());
        if derivative > degree {
            return Ok(());
        }
        let mut last_end: Option<(usize, Node)> = None;
        for span in self.spans() {
            let (start, end) = (knots[span], knots[span + 1]);
            let mut bezier = [0.0; CAPACITY];
            let (rounding, scale) = excess_on(span, &mut bezier);
            let bezier = &bezier[..order];
            let node = |x: f64, excess: f64| Node {
                x,
                excess: if excess.abs() <= rounding { 0.0 } else { excess * scale },
                ends_flat_piece: false,
            };
            let first = node(start, bezier[0]);
            match last_end {
                Some((before, left)) if span - before + derivative <= degree => {
                    // No jump: of the two estimates of one value, either may be the one that is 0.
                    let agree =
                        left.excess.signum() == first.excess.signum() && first.excess != 0.0;
                    visit(Node { excess: if agree { left.excess } else { 0.0 }, ..left })?;
                }
                Some((_, left)) => visit(left).and_then(|()| visit(first))?,
                None => visit(first)?,
            }
            let is_flat = bezier.iter().all(|value| value.abs() <= rounding);
            let is_clear = bezier.iter().all(|value| value.abs() > rounding);
            if !(is_flat || is_clear && sign_changes(bezier) <= 1) {
                let mut turns = [0.0; CAPACITY];
                let count = turning_points(bezier, &mut turns)?;
                for &turn in &turns[..count] {
                    visit(node(
                        de_boor::between(start, end, turn),
                        bezier_value::<CAPACITY>(bezier, turn),
                    ))?;
                }
            }
            let last = node(end, bezier[bezier.len() - 1]);
            last_end = Some((span, Node { ends_flat_piece: is_flat, ..last }));
        }
        last_end.map_or(Ok(()), |(_, last)| visit(last))
    }

    /// See [`crate::spline::Piecewise::turning_places`]. A piece whose control points are in order has none.
    pub(in crate::spline) fn turns_inside_pieces(&self, coordinate: usize) -> Result<Vec<f64>> {
        let (knots, order, mut places) = (self.knot_vector(), self.degree() + 1, Vec::new());
        let (mut bezier, mut turns) = ([0.0; MAX_ORDER], [0.0; MAX_ORDER]);
        for span in self.spans() {
            let points = &mut bezier[..order];
            self.gather(span, coordinate, points);
            if points.is_sorted() || points.iter().rev().is_sorted() {
                continue;
            }
            self.excess_on(span, 0, coordinate, 0.0, &mut bezier);
            let count = turning_points(&bezier[..order], &mut turns)?;
            let place = |&turn: &f64| de_boor::between(knots[span], knots[span + 1], turn);
            places.try_extend(turns[..count].iter().map(place))?;
        }
        Ok(places)
    }

    /// Writes the Bezier coefficients of a derivative less `level`. Returns how far rounding may
    /// have moved them, and the factor that brings them to the caller's units.
    fn excess_on(
        &self,
        span: usize,
        derivative: usize,
        coordinate: usize,
        level: f64,
        bezier: &mut [f64],
    ) -> (f64, f64) {
        let (knots, degree) = (self.knot_vector(), self.degree());
        let (window, work) = (de_boor::window(knots, degree, span), &mut bezier[..=degree]);
        self.gather(span, coordinate, work);
        let mut size = work.iter().fold(0.0, |most, value| value.abs().max(most));
        let mut scale = 1.0;
        if derivative == 1 {
            let supports = (0..degree).map(|i| window[i + degree] - window[i]);
            scale = unit_scale(supports.fold(f64::INFINITY, f64::min));
            de_boor::difference(window, work, scale, degree as f64);
            size *= 2.0 * degree as f64;
        }
        let work = &mut work[..=degree - derivative];
        // Taking the level off first keeps the digits of a curve that lies close to it.
        work.iter_mut()
            .for_each(|value| *value -= (level / scale).clamp(-FARTHEST_LEVEL, FARTHEST_LEVEL));
        de_boor::bezier(&window[derivative..], work, knots[span], knots[span + 1]);
        (4.0 * (degree + 1) as f64 * f64::EPSILON * size, scale)
    }
}

pub(in crate::spline) fn sign_changes(values: &[f64]) -> usize {
    let signs = || values.iter().filter(|&&value| value != 0.0).map(|&value| value < 0.0);
    signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count()
}

/// De Casteljau's algorithm.
pub(in crate::spline) fn bezier_value<const CAPACITY: usize>(bezier: &[f64], u: f64) -> f64 {
    let work = &mut [0.0; CAPACITY][..bezier.len()];
    work.copy_from_slice(bezier);
    for len in (1..bezier.len()).rev() {
        (0..len).for_each(|i| work[i] = de_boor::between(work[i], work[i + 1], u));
    }
    work[0]
}

/// As [`bezier_value`], in linear time at a high degree: a mean under Bernstein's weights.
fn quick_value(bezier: &[f64], u: f64) -> f64 {
    const LOW_ORDER: usize = 8;
    let degree = bezier.len() - 1;
    if degree < LOW_ORDER {
        return bezier_value::<LOW_ORDER>(bezier, u);
    }
    // From the nearer end, the first weight cannot underflow.
    let (is_mirrored, near) = (u > 0.5, u.min(1.0 - u));
    let (odds, mut weight) = (near / (1.0 - near), (1.0 - near).powi(degree as i32));
    let (mut sum, mut total) = (0.0, 0.0);
    for i in 0..=degree {
        sum += weight * bezier[if is_mirrored { degree - i } else { i }];
        total += weight;
        weight *= odds * (degree - i) as f64 / (i + 1) as f64;
    }
    sum / total
}

/// Writes places in (0, 1), in order, between which the polynomial is monotone; returns how many.
pub(in crate::spline) fn turning_points<const CAPACITY: usize>(
    bezier: &[f64],
    turns: &mut [f64; CAPACITY],
) -> Result<usize> {
    // A positive multiple of the derivative of the given order.
    let derivative = |order: usize| {
        let mut work = [0.0; CAPACITY];
        work[..bezier.len()].copy_from_slice(bezier);
        for len in (bezier.len() - order..bezier.len()).rev() {
            (0..len).for_each(|i| work[i] = (work[i + 1] - work[i]) / 2.0);
        }
        (work, bezier.len() - order)
    };
    let is_simple = |&order: &usize| {
        let (work, len) = derivative(order);
        sign_changes(&work[..len]) <= 1 && (len <= 2 || work[0] != 0.0 && work[len - 1] != 0.0)
    };
    let mut count = 0;
    for order in (1..=(1..bezier.len()).find(is_simple).unwrap_or(0)).rev() {
        let (work, len) = derivative(order);
        let value = |u: f64| quick_value(&work[..len], u);
        let (mut cuts, mut low) = (*turns, (0.0, work[0]));
        cuts[count] = 1.0;
        for cut in &cuts[..=std::mem::take(&mut count)] {
            let high = (*cut, value(*cut));
            if high.1 == 0.0 && high.0 < 1.0 {
                turns[count] = high.0;
                count += 1;
            } else if sign_changes(&[low.1, high.1]) == 1 {
                turns[count] = find_root(|u| Ok(value(u)), [low, high], f64::EPSILON, 0.0)?[0].0;
                count += 1;
            }
            low = high;
        }
    }
    Ok(count)
}
