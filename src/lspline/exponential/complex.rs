//! The little complex arithmetic that the roots of an operator need.

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Complex {
    pub re: f64,
    pub im: f64,
}

impl Complex {
    pub const ZERO: Self = Self::real(0.0);

    pub const fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    pub fn abs(self) -> f64 {
        if self.re == 0.0 || self.im == 0.0 {
            (self.re + self.im).abs()
        } else {
            self.re.hypot(self.im)
        }
    }

    /// exp(i angle).
    pub fn turn(angle: f64) -> Self {
        let (im, re) = if angle == 0.0 { (0.0, 1.0) } else { angle.sin_cos() };
        Self { re, im }
    }

    pub fn exp(self) -> Self {
        Self::turn(self.im) * self.re.exp()
    }
}

impl Add for Complex {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;
    #[inline(always)]
    fn mul(self, Self { re, im }: Self) -> Self {
        Self { re: self.re * re - self.im * im, im: self.re * im + self.im * re }
    }
}

impl Mul<f64> for Complex {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl Div for Complex {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let shrink = 1.0 / other.abs();
        self * (other.conjugate() * shrink) * shrink
    }
}
