//! A table's values and derivatives at points.

use super::object::Table;
use crate::Result;
use crate::limits::{MAX_ORDER, MAX_RANK, array_len, check_len};
use crate::simd::Quads;
use crate::spline::eval::product::{
    MAX_JET_ORDER, MAX_TABULATED_RANK, Product, are_finite, term_count,
};

/// The weights of all axes fit in this for most tables, which then need not clear more.
const FEW_WEIGHTS: usize = 32;

impl Table {
    /// The first coordinate at the point `x`, or NaN for a NaN query and where [`Self::eval`] gives
    /// an error.
    pub fn value(&self, x: &[f64]) -> f64 {
        self.try_value(x).unwrap_or(f64::NAN)
    }

    pub(crate) fn try_value(&self, x: &[f64]) -> Result<f64> {
        check_len("x", x.len(), self.rank())?;
        self.check_points(x)?;
        let mut value = [0.0];
        self.derivative_at(x, &[0; MAX_RANK][..x.len()], &mut value);
        Ok(value[0])
    }

    /// The number of values that [`Self::value_and_derivatives`] writes.
    pub(crate) fn jet_len(&self, order: usize) -> Result<usize> {
        let most = MAX_JET_ORDER;
        ensure!(order <= most, Unsupported, "order = {order}, but a table's is at most {most}");
        array_len("dim", self.dim(), term_count(self.rank(), order))
    }

    /// Writes the value at `x`; from order 1 the gradient; and at order 2 the Hessian's upper
    /// triangle by rows. Each has `dim` values. After an error, `out` is untouched.
    pub fn value_and_derivatives(&self, x: &[f64], order: usize, out: &mut [f64]) -> Result<()> {
        let rank = self.rank();
        check_len("x", x.len(), rank)?;
        check_len("out", out.len(), self.jet_len(order)?)?;
        self.check_points(x)?;
        let x = &self.folded(x)[..rank];
        if dispatch_quads!(|simd| self.tabulated_jet(simd, x, order, out)).is_some() {
            return Ok(());
        }
        let gradient = (0..rank).map(|a| [Some(a), None]);
        let hessian = (0..rank).flat_map(|a| (a..rank).map(move |b| [Some(a), Some(b)]));
        let terms = [[None; 2]].into_iter().chain(gradient).chain(hessian);
        for (axes, out) in terms.zip(out.chunks_exact_mut(self.dim())) {
            let mut orders = [0; MAX_RANK];
            axes.into_iter().flatten().for_each(|axis| orders[axis] += 1);
            self.derivative_at(x, &orders[..rank], out);
        }
        Ok(())
    }

    /// Writes the derivative that has one of `orders` for each axis, at each point
    /// `x[i * rank..]`, to `values[i * dim..]`. A NaN query gives NaN. After an error, `values` is
    /// untouched.
    pub fn eval(&self, x: &[f64], orders: &[usize], values: &mut [f64]) -> Result<()> {
        let (rank, dim) = (self.rank(), self.dim());
        check_len("derivatives", orders.len(), rank)?;
        check_len("x", x.len(), x.len().next_multiple_of(rank))?;
        check_len("values", values.len(), array_len("m", x.len() / rank, dim)?)?;
        self.check_points(x)?;
        dispatch_quads!(|simd| {
            for (x, out) in x.chunks_exact(rank).zip(values.chunks_exact_mut(dim)) {
                if self.tabulated(simd, x, orders, out).is_none() || !are_finite(out) {
                    self.derivative_at(x, orders, out);
                }
            }
        });
        Ok(())
    }

    fn check_points(&self, x: &[f64]) -> Result<()> {
        for (a, axis) in self.axes().enumerate() {
            let (rule, domain) = (axis.extrapolation, axis.domain());
            let mut own = (a..x.len()).step_by(self.rank());
            if let Some(i) = own.find(|&i| rule.refuses(x[i], domain)) {
                self.check_query(a, format_args!("x[{i}]"), x[i])?;
            }
        }
        Ok(())
    }

    /// The last `RANK` axes, if they have tables.
    #[inline(always)]
    fn product<const RANK: usize>(&self, first: usize) -> Option<Product<'_, RANK>> {
        let mut tables = [self.bases.get(first)?.as_ref()?; RANK];
        for axis in 1..RANK {
            tables[axis] = self.bases.get(first + axis)?.as_ref()?;
        }
        Some(Product { tables, coefficients: self.coefficients(), dim: self.dim() })
    }

    /// [`Self::value`] where the tables give it quickest. It cannot trap or panic.
    #[inline(always)]
    pub(crate) fn tabulated_value<S: Quads>(&self, simd: S, x: &[f64]) -> Option<f64> {
        match *x {
            [x, y, z] => self.product(0)?.value(simd, [x, y, z]),
            [x, y] => self.product(0)?.value(simd, [x, y]),
            [x] => self.product(0)?.value(simd, [x]),
            _ => None,
        }
    }

    /// Likewise for [`Self::value_and_derivatives`].
    #[inline(always)]
    pub(crate) fn tabulated_jet<S: Quads>(
        &self,
        simd: S,
        x: &[f64],
        order: usize,
        out: &mut [f64],
    ) -> Option<()> {
        match *x {
            [x, y, z] => self.product(0)?.up_to(simd, [x, y, z], order, out),
            [x, y] => self.product(0)?.up_to(simd, [x, y], order, out),
            [x] => self.product(0)?.up_to(simd, [x], order, out),
            _ => None,
        }
    }

    #[inline(always)]
    fn tabulated<S: Quads>(
        &self,
        simd: S,
        x: &[f64],
        orders: &[usize],
        out: &mut [f64],
    ) -> Option<()> {
        match (x, orders) {
            (&[x], &[i]) => self.product(0)?.derivative(simd, [x], [i], out),
            (&[x, y], &[i, j]) => self.product(0)?.derivative(simd, [x, y], [i, j], out),
            (&[x, y, z], &[i, j, k]) => {
                self.product(0)?.derivative(simd, [x, y, z], [i, j, k], out)
            }
            _ if x.len() > MAX_TABULATED_RANK => None,
            _ => {
                let leading = &self.bases[..x.len() - 3];
                self.product(leading.len())?.derivative_after(simd, leading, x, orders, out)
            }
        }
    }

    fn folded(&self, x: &[f64]) -> [f64; MAX_RANK] {
        let mut folded = [0.0; MAX_RANK];
        self.axes().enumerate().for_each(|(a, axis)| folded[a] = axis.basis().folded(x[a]));
        folded
    }

    /// The leading coordinates of a derivative, at any point that has one.
    #[inline(never)]
    pub(super) fn derivative_at(&self, x: &[f64], orders: &[usize], out: &mut [f64]) {
        if x.iter().any(|x| x.is_nan()) {
            return out.fill(f64::NAN);
        }
        let x = &self.folded(x)[..x.len()];
        if dispatch_quads!(|simd| self.tabulated(simd, x, orders, out)).is_none() {
            if self.axes().map(|axis| axis.degree + 1).sum::<usize>() <= FEW_WEIGHTS {
                self.by_recurrence(x, orders, &mut [0.0; FEW_WEIGHTS], out);
            } else {
                self.by_recurrence(x, orders, &mut [0.0; MAX_RANK * MAX_ORDER], out);
            }
        }
        for (d, value) in out.iter_mut().enumerate().filter(|(_, value)| !value.is_finite()) {
            *value = self.eval_far(0, x, orders, d);
        }
    }

    /// With weights from the recurrence of Cox and de Boor.
    fn by_recurrence(&self, x: &[f64], orders: &[usize], mut room: &mut [f64], out: &mut [f64]) {
        let (strides, mut first) = (self.strides(), 0);
        let mut axes: [(&[f64], usize); MAX_RANK] = [(&[], 0); MAX_RANK];
        for (a, axis) in self.axes().enumerate() {
            let weights = room.split_off_mut(..=axis.degree).expect("room for every axis");
            first += strides[a] * axis.basis().weights(x[a], orders[a], 0, weights);
            axes[a] = (weights, strides[a]);
        }
        for (d, value) in out.iter_mut().enumerate() {
            *value = contracted(&axes[..x.len()], &self.coefficients()[first + d..]);
        }
    }

    /// One coordinate where the weights overflow, on the axes from `axis` on.
    fn eval_far(&self, axis: usize, x: &[f64], orders: &[usize], first: usize) -> f64 {
        if axis == x.len() {
            return self.coefficients()[first];
        }
        let stride = self.strides()[axis];
        self.along(axis).basis().eval_far(x[axis], orders[axis], &|i| {
            self.eval_far(axis + 1, x, orders, first + i * stride).clamp(f64::MIN, f64::MAX)
        })
    }
}

/// The sum of the coefficients, with each axis's weights and stride.
fn contracted(axes: &[(&[f64], usize)], coefficients: &[f64]) -> f64 {
    let along = |(weights, stride): (&[f64], usize), run: &[f64]| {
        weights.iter().enumerate().fold(0.0, |sum, (i, weight)| sum + weight * run[i * stride])
    };
    let (&(weights, stride), rest) = axes.split_first().expect("an axis");
    let terms = weights.iter().enumerate().map(|(i, weight)| (weight, &coefficients[i * stride..]));
    match *rest {
        [] => along(axes[0], coefficients),
        [last] => terms.fold(0.0, |sum, (weight, run)| sum + weight * along(last, run)),
        _ => terms.fold(0.0, |sum, (weight, run)| sum + weight * contracted(rest, run)),
    }
}
