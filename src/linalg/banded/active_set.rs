//! Small banded least squares under homogeneous inequalities, solved directly.
//!
//! From the plain solution, the most violated inequality is made an equation, and any whose
//! multiplier that turns negative is released. This is the NNLS of Lawson and Hanson, "Solving Least
//! Squares Problems" (1974), on the dual problem. Its time grows as the cube of the size, and it
//! needs independent inequalities and a well conditioned system. It declines any other problem,
//! which [`super::inequalities`] then solves.

use super::triangle::absorb;
use crate::Result;
use crate::memory::zeros;

/// With more unknowns the interior-point method is about as fast.
pub const MAX_UNKNOWNS: usize = 32;

/// The width of the band, and the entries of an inequality.
const WIDTH: usize = 4;
const REACH: usize = 3;

/// The least ratio of two weights of the triangle's rows.
const LEAST_WEIGHT_RATIO: f64 = 1e-8;

/// The least share of a normal's square that those before it may leave.
const LEAST_INDEPENDENCE: f64 = 1e-6;

/// The error of an inequality, against the largest unknown, that is put down to rounding.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// A multiplier whose pull is below this share of the data is rounding, and does not bind.
const LEAST_PULL: f64 = 1e-12;

/// Rounding could make the search go round. It ends after this many steps for each unknown.
const STEPS_PER_UNKNOWN: usize = 3;

/// A system of at most [`MAX_UNKNOWNS`], in units that keep its squares in range.
pub struct SmallSystem {
    count: usize,
    /// The unknowns, the triangle as in [`absorb`], and then the arrays of an [`ActiveSet`].
    room: Vec<f64>,
}

/// The least-squares solution among those that meet the inequalities.
pub struct SmallSolution {
    pub unknowns: Vec<f64>,
    /// A bit for each inequality, which is set if it is active with a positive multiplier.
    pub binding: u32,
}

impl SmallSystem {
    #[inline]
    pub fn new(count: usize) -> Result<Self> {
        let for_set = 2 * count + (count + 1 - REACH) * ActiveSet::member_len(count);
        Ok(Self { count, room: zeros(count + count * (WIDTH + 1) + for_set)? })
    }

    /// Adds the equation `sum(entries[i] * unknown[first + i]) = right`, whose square has `weight`.
    #[inline(always)]
    pub fn add_row(&mut self, first: usize, mut weight: f64, entries: [f64; WIDTH], right: f64) {
        let rows = &mut self.room[self.count + first * (WIDTH + 1)..];
        absorb(rows, &mut weight, entries, &mut [right]);
    }

    /// Minimises under `sum(normal(j)[i] * unknown[j + i]) >= 0` for every `j` that fits. A normal's
    /// largest entry is near 1, or all are 0.
    #[inline]
    pub fn minimize(mut self, normal: impl Fn(usize) -> [f64; REACH]) -> Option<SmallSolution> {
        let (unknowns, rest) = self.room.split_at_mut(self.count);
        let (rows, rest) = rest.split_at_mut(self.count * (WIDTH + 1));
        let mut set = ActiveSet::new(rows.as_chunks().0, rest)?;
        for _ in 0..STEPS_PER_UNKNOWN * self.count {
            let rounding = ROUNDING * set.solve(unknowns);
            let (mut worst, mut least, mut is_accurate) = (None, -rounding, rounding.is_finite());
            for (j, near) in unknowns.windows(REACH).enumerate() {
                let slack = dot(&normal(j), near);
                if set.active >> j & 1 == 1 {
                    is_accurate &= slack.abs() <= rounding;
                } else if slack < least {
                    (worst, least) = (Some(j), slack);
                }
            }
            let Some(j) = worst else {
                let binding = set.binding();
                self.room.truncate(self.count);
                return is_accurate.then_some(SmallSolution { unknowns: self.room, binding });
            };
            set.admit(j, &normal)?;
        }
        None
    }
}

/// On so few terms, this is quicker than a sum that vectorises.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

// The numbers that follow a member's three vectors.
/// The square of its normal, and the inverse of that of its direction.
const SQUARE: usize = 0;
const PER_SQUARE: usize = 1;
/// The multiple of its direction that moves the point.
const MOVE: usize = 2;
/// Its multiplier, and the one with which all the members hold as equations.
const MULTIPLIER: usize = 3;
const TRIAL: usize = 4;
const NUMBERS: usize = 5;

/// The inequalities that are held as equations. A *point* is the unit triangle times the unknowns,
/// so the sum of squares is a weighted distance from the right sides, and a solution a projection.
struct ActiveSet<'a> {
    rows: &'a [[f64; WIDTH + 1]],
    /// The inverse of each row's weight. They weigh the products of normals.
    compliances: &'a [f64],
    /// The point of the plain solution.
    plain: &'a [f64],
    /// For each member: its direction, which is the part of its normal that is orthogonal to those
    /// before it; the point once it holds; its normal's shares of those directions; its numbers.
    members: &'a mut [f64],
    /// Each member's inequality.
    order: [u8; MAX_UNKNOWNS],
    len: usize,
    /// A bit for each inequality that is a member.
    active: u32,
}

impl<'a> ActiveSet<'a> {
    const fn member_len(count: usize) -> usize {
        3 * count + NUMBERS
    }

    #[inline]
    fn new(rows: &'a [[f64; WIDTH + 1]], room: &'a mut [f64]) -> Option<Self> {
        let (compliances, rest) = room.split_at_mut(rows.len());
        let (plain, members) = rest.split_at_mut(rows.len());
        let heaviest = rows.iter().fold(0.0, |most, row| if row[0] > most { row[0] } else { most });
        for ((row, compliance), right) in rows.iter().zip(&mut *compliances).zip(&mut *plain) {
            (row[0] > LEAST_WEIGHT_RATIO * heaviest).then_some(())?;
            (*compliance, *right) = (1.0 / row[0], row[WIDTH]);
        }
        let order = [0; MAX_UNKNOWNS];
        Some(Self { rows, compliances, plain, members, order, len: 0, active: 0 })
    }

    #[inline(always)]
    fn number(&mut self, member: usize, which: usize) -> &mut f64 {
        let len = Self::member_len(self.rows.len());
        &mut self.members[(member + 1) * len - NUMBERS + which]
    }

    /// Writes the unknowns with which all the members hold, and returns the largest, or NaN.
    #[inline]
    fn solve(&self, unknowns: &mut [f64]) -> f64 {
        let count = self.rows.len();
        let point = match self.len.checked_sub(1) {
            Some(last) => &self.members[last * Self::member_len(count) + count..][..count],
            None => self.plain,
        };
        let (mut next, mut largest) = ([0.0; WIDTH - 1], 0);
        for ((row, right), unknown) in self.rows.iter().zip(point).zip(unknowns).rev() {
            *unknown = right - row[3] * next[2] - row[2] * next[1] - row[1] * next[0];
            (next, largest) = ([*unknown, next[0], next[1]], unknown.abs().to_bits().max(largest));
        }
        f64::from_bits(largest)
    }

    /// Works out a member's vectors from those before it, by modified Gram-Schmidt.
    fn project(&mut self, member: usize, normal: [f64; REACH]) -> Option<()> {
        let (count, first) = (self.rows.len(), usize::from(self.order[member]));
        let (len, compliances) = (Self::member_len(count), &self.compliances[..count]);
        let (earlier, own) = self.members.split_at_mut(member * len);
        let (direction, rest) = own.split_at_mut(count);
        let (point, rest) = rest.split_at_mut(count);
        let (shares, numbers) = rest.split_at_mut(count);
        let product = |a: &[f64], b: &[f64]| -> f64 {
            a.iter().zip(b).zip(compliances).map(|((a, b), weight)| a * weight * b).sum()
        };
        // The transposed triangle turns a normal on the unknowns into one on the points.
        let mut pending = [0.0; REACH];
        for (i, (entry, row)) in direction.iter_mut().zip(self.rows).enumerate() {
            let [own, next, last] = if i == first { normal } else { pending };
            (*entry, pending) = (own, [next - row[1] * own, last - row[2] * own, -row[3] * own]);
        }
        let (square, mut before) = (product(direction, direction), self.plain);
        for (k, share) in shares[..member].iter_mut().enumerate() {
            let other = &earlier[k * len..][..len];
            *share = product(direction, other) * other[3 * count + PER_SQUARE];
            direction.iter_mut().zip(other).for_each(|(own, other)| *own -= *share * other);
            before = &other[count..];
        }
        let left = if member == 0 { square } else { product(direction, direction) };
        (left > LEAST_INDEPENDENCE * square).then_some(())?;
        let (per_square, before) = (1.0 / left, &before[..count]);
        let multiple = -dot(direction, before) * per_square;
        for i in 0..count {
            point[i] = before[i] + multiple * (direction[i] * compliances[i]);
        }
        (numbers[SQUARE], numbers[PER_SQUARE], numbers[MOVE]) = (square, per_square, multiple);
        Some(())
    }

    /// Makes an inequality a member, and releases those that then no longer press.
    #[inline]
    fn admit(&mut self, j: usize, normal: &impl Fn(usize) -> [f64; REACH]) -> Option<()> {
        let mut stale = self.len;
        (self.order[stale], *self.number(stale, MULTIPLIER)) = (j as u8, 0.0);
        (self.len, self.active) = (self.len + 1, self.active | 1 << j);
        loop {
            for member in stale..self.len {
                self.project(member, normal(self.order[member].into()))?;
            }
            let Some(released) = self.advance() else { return Some(()) };
            // Only rounding releases the newcomer.
            (usize::from(self.order[released]) != j).then_some(())?;
            (self.len, self.active) = (self.len - 1, self.active ^ 1 << self.order[released]);
            for member in released..self.len {
                self.order[member] = self.order[member + 1];
                *self.number(member, MULTIPLIER) = *self.number(member + 1, MULTIPLIER);
            }
            stale = released;
        }
    }

    /// Moves the multipliers to their trial values, or returns the member that first reaches 0.
    fn advance(&mut self) -> Option<usize> {
        let (count, mut reach, mut released) = (self.rows.len(), 1.0, None);
        for member in (0..self.len).rev() {
            let mut trial = *self.number(member, MOVE);
            for later in member + 1..self.len {
                let share = self.members[later * Self::member_len(count) + 2 * count + member];
                trial -= share * *self.number(later, TRIAL);
            }
            *self.number(member, TRIAL) = trial;
            let now = *self.number(member, MULTIPLIER);
            if trial < 0.0 && now <= reach * (now - trial) {
                (reach, released) = (now / (now - trial), Some(member));
            }
        }
        for member in 0..self.len {
            let (trial, now) = (*self.number(member, TRIAL), self.number(member, MULTIPLIER));
            *now = ((1.0 - reach) * *now + reach * trial).max(0.0);
        }
        released
    }

    #[inline]
    fn binding(&mut self) -> u32 {
        let data: f64 = self.rows.iter().map(|row| row[0] * row[WIDTH] * row[WIDTH]).sum();
        (0..self.len).fold(0, |binding, member| {
            let pull = self.number(member, MULTIPLIER).powi(2) * *self.number(member, SQUARE);
            binding | u32::from(pull > LEAST_PULL * LEAST_PULL * data) << self.order[member]
        })
    }
}
