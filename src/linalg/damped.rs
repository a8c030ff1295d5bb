//! The damped step of Levenberg and Marquardt for a small dense model.
//!
//! It only proposes a step, whose effect is then measured, so Cholesky's method is accurate enough.
//! Each row is factored from its first entry that is not zero, so a cyclic model, whose band is
//! the whole matrix, costs little more than an open one.
//!
//! See Marquardt, "An algorithm for least-squares estimation of nonlinear parameters" (1963). The
//! damping adapts as in Nielsen, "Damping parameter in Marquardt's method" (1999), with other
//! bounds.

use super::vector::{add_multiple, dot};
use crate::Result;
use crate::memory::TryGrow;

/// The least factor on the damping after a good step, so that one step cannot remove it.
const LEAST_FACTOR: f64 = 0.2;

/// The factor on the damping after a step that gained nothing.
const FAILURE_FACTOR: f64 = 6.0;

/// The model `2 gradient . s + s . hessian s`, and the damping that its history calls for.
#[derive(Debug, Default)]
pub struct Damped {
    /// Half the slope of the model at no step.
    pub gradient: Vec<f64>,
    /// A square of which the lower triangle is read.
    pub hessian: Vec<f64>,
    /// What is added to the diagonal.
    pub damping: f64,
    /// The last step found.
    pub step: Vec<f64>,
    factor: Vec<f64>,
    /// The first column of each row that is not zero.
    starts: Vec<usize>,
}

impl Damped {
    /// Starts a model of `count` unknowns, all zero.
    pub fn clear(&mut self, count: usize) -> Result<()> {
        self.gradient.clear();
        self.hessian.clear();
        self.gradient.try_resize(count, 0.0)?;
        self.hessian.try_resize(count * count, 0.0)
    }

    /// Finds the step, and returns the fall that the model predicts; `None` if more damping is needed.
    pub fn solve(&mut self) -> Result<Option<f64>> {
        if !self.factor()? {
            return Ok(None);
        }
        self.substitute();
        let fall = self.damping * dot(&self.step, &self.step) - dot(&self.gradient, &self.step);
        Ok(fall.is_finite().then_some(fall))
    }

    /// Factors the damped matrix, and says whether it is positive.
    pub fn factor(&mut self) -> Result<bool> {
        let count = self.gradient.len();
        self.factor.try_resize(count * count, 0.0)?;
        self.step.try_resize(count, 0.0)?;
        self.starts.try_resize(count, 0)?;
        // The factor's diagonal holds reciprocals.
        for i in 0..count {
            let given = &self.hessian[i * count..][..=i];
            let (above, row) = self.factor.split_at_mut(i * count);
            let start = given.iter().position(|&entry| entry != 0.0).unwrap_or(i);
            self.starts[i] = start;
            for j in start..i {
                let (other, from) = (&above[j * count..], start.max(self.starts[j]));
                row[j] = (given[j] - dot(&row[from..j], &other[from..])) * other[j];
            }
            let pivot = given[i] + self.damping - dot(&row[start..i], &row[start..]);
            if !(pivot > 0.0 && pivot.is_finite()) {
                return Ok(false);
            }
            row[i] = 1.0 / pivot.sqrt();
        }
        Ok(true)
    }

    /// Finds the step for the present gradient, with the last factor.
    pub fn substitute(&mut self) {
        let count = self.gradient.len();
        for i in 0..count {
            let (row, start) = (&self.factor[i * count..], self.starts[i]);
            self.step[i] = (-self.gradient[i] - dot(&row[start..i], &self.step[start..])) * row[i];
        }
        for i in (0..count).rev() {
            let row = &self.factor[i * count..];
            self.step[i] *= row[i];
            let (step, start) = (self.step[i], self.starts[i]);
            add_multiple(&mut self.step[start..i], -step, &row[start..]);
        }
    }

    /// Adapts the damping to the share of the predicted fall that came true.
    pub fn learn(&mut self, share: f64) {
        self.damping *= if share > 0.0 {
            (1.0 - (2.0 * share - 1.0).powi(3)).max(LEAST_FACTOR)
        } else {
            FAILURE_FACTOR
        };
    }
}
