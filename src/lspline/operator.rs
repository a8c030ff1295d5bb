//! The differential operator that defines an L-spline.

use super::exponential::{Complex, Root};
use crate::Result;
use crate::error::Number;
use crate::limits::{check_finite, check_positive};

/// The highest order of L.
pub const MAX_OPERATOR_ORDER: usize = 16;

/// Two roots that differ by less than this share of their size are conjugates.
const CONJUGATE_TOLERANCE: f64 = 1e-12;

/// The largest products of a span's width with a root's real part, and with its imaginary part.
const LARGEST_REACH: [f64; 2] = [1e7, 1e4];

/// The equation of order 2m that the pieces solve, and the operator of order m for natural ends.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    order: usize,
    end_roots: [Complex; MAX_OPERATOR_ORDER],
    roots: [Root; 2 * MAX_OPERATOR_ORDER],
    root_count: usize,
}

impl Operator {
    /// L = D^order, whose splines are polynomials of degree 2 order - 1.
    pub fn polynomial(order: usize) -> Result<Self> {
        let mut operator = Self::empty(order)?;
        (0..order).for_each(|_| operator.add_with_mirror(Complex::ZERO));
        Ok(operator)
    }

    /// L = (D - r_1) ... (D - r_m), from the real and imaginary part of each root. A root that is
    /// not real needs its conjugate in the list.
    pub fn from_roots(roots: &[[f64; 2]]) -> Result<Self> {
        let mut operator = Self::empty(roots.len())?;
        check_finite("roots", roots.as_flattened())?;
        let root = |i: usize| Complex { re: roots[i][0], im: roots[i][1] };
        let mut is_taken = [false; MAX_OPERATOR_ORDER];
        for i in 0..roots.len() {
            if is_taken[i] {
                continue;
            }
            let is_conjugate = |&j: &usize| {
                !is_taken[j]
                    && (root(j) - root(i).conjugate()).abs() <= CONJUGATE_TOLERANCE * root(i).abs()
            };
            let (re, im) = (Number(root(i).re), Number(root(i).im));
            let partner = (i..roots.len()).find(is_conjugate).ok_or_else(|| {
                error!(BadValue, "root {i} of roots, ({re}, {im}), has no conjugate")
            })?;
            let value = Complex { re: re.0, im: if partner == i { 0.0 } else { im.0.abs() } };
            (operator.end_roots[i], operator.end_roots[partner]) = (value, value.conjugate());
            is_taken[partner] = true;
            operator.add_with_mirror(value);
        }
        Ok(operator)
    }

    /// The equation whose solutions are 1, x, and the sines and cosines of 1 to `order` times
    /// `frequency * x`. Its m is `order + 1`, and its natural ends are those of D^m.
    pub fn trigonometric(order: usize, frequency: f64) -> Result<Self> {
        let most = MAX_OPERATOR_ORDER - 1;
        ensure!((1..=most).contains(&order), BadDegree, "order = {order} is outside 1 to {most}");
        check_positive("frequency", frequency)?;
        let mut operator = Self::empty(order + 1)?;
        operator.add_with_mirror(Complex::ZERO);
        (1..=order).for_each(|j| operator.add(Complex { re: 0.0, im: j as f64 * frequency }));
        Ok(operator)
    }

    /// m, half the number of functions that make a piece.
    pub fn order(&self) -> usize {
        self.order
    }

    fn empty(order: usize) -> Result<Self> {
        let most = MAX_OPERATOR_ORDER;
        ensure!((1..=most).contains(&order), BadDegree, "order = {order} is outside 1 to {most}");
        let roots = [Root { value: Complex::ZERO, multiplicity: 0 }; _];
        Ok(Self { order, end_roots: [Complex::ZERO; _], roots, root_count: 0 })
    }

    /// Adds a root of L and the root that it gives the adjoint.
    fn add_with_mirror(&mut self, value: Complex) {
        self.add(value);
        self.add(Complex { re: -value.re, ..value });
    }

    fn add(&mut self, value: Complex) {
        if let Some(i) = self.roots().iter().position(|root| root.value == value) {
            self.roots[i].multiplicity += 1;
            return;
        }
        let place = self.roots().partition_point(|root| root.value.abs() <= value.abs());
        self.roots.copy_within(place..self.root_count, place + 1);
        self.roots[place] = Root { value, multiplicity: 1 };
        self.root_count += 1;
    }

    /// The distinct roots of the pieces' equation, smallest first.
    pub(super) fn roots(&self) -> &[Root] {
        &self.roots[..self.root_count]
    }

    /// The roots of the operator that vanishes, with its derivatives, at a natural end.
    pub(super) fn end_roots(&self) -> &[Complex] {
        &self.end_roots[..self.order]
    }

    /// The frequency, if this is the trigonometric operator of order 1.
    pub(super) fn single_frequency(&self) -> Option<f64> {
        let is_trigonometric = self.end_roots() == [Complex::ZERO; 2] && self.root_count == 2;
        is_trigonometric.then_some(self.roots[1].value.im)
    }

    pub(super) fn largest_root(&self) -> f64 {
        self.roots[self.root_count - 1].value.abs()
    }

    /// Refuses a span on which the pieces would decay or oscillate beyond the limits.
    pub(super) fn check_span(&self, start: f64, end: f64) -> Result<()> {
        let is_in_reach = |root: &Root| {
            root.value.re.abs() * (end - start) <= LARGEST_REACH[0]
                && root.value.im * (end - start) <= LARGEST_REACH[1]
        };
        ensure!(
            self.roots().iter().all(is_in_reach),
            BadValue,
            "the span from x = {} to {} is too long for the roots or the frequency: times its \
             width, a real part may reach 1e7 and an imaginary part 1e4",
            Number(start),
            Number(end)
        );
        Ok(())
    }
}
