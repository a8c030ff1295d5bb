//! `gcvspl`: natural smoothing splines of any odd degree.

use super::basis::{balanced_p, coefficient, value_at_site};
use super::flag::{positive, with_flag};
use super::search::{Bounded, Scores};
use crate::capi::thread_word::ThreadWord;
use crate::data::{allowed_miss, range_of};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{TieRule, check_finite, check_order, check_result};
use crate::legacy::support::real::RealKind;
use crate::limits::array_len;
use crate::memory::{collected, copied, zeros};
use crate::smooth::{MAX_SMOOTHING_DEGREE, NaturalSmoother};
use crate::{Data, Result};

const BAD_SIZE: Int = 1;
const BAD_DATA: Int = 2;
const BAD_MODE: Int = 3;

/// The original keeps p within this factor of the balanced one.
const P_RANGE: f64 = 1e15;

/// Coefficients are refused if rounding moves their spline by this share of the range of a column.
const SPOILED: f64 = 1e-3;

/// From this m on, the coefficients are sums of terms that can be far larger than the values.
const LEAST_CHECKED_ORDER: usize = 3;

/// m and n of this thread's last call with md > 0.
static LAST_SIZES: [ThreadWord; 2] = [ThreadWord::new(), ThreadWord::new()];

/// How p is chosen.
#[derive(Clone, Copy)]
enum Mode {
    Given(f64),
    CrossValidation,
    Variance(f64),
    Spare(f64),
}

classic!(
    /// For each column of y(ny,k), the natural spline of degree 2m - 1 on the sites x(n) that
    /// minimises sum wx(i) (y(i) - f(x(i)))^2 + p * integral (f^(m))^2; splder evaluates c(nc,k).
    /// wy(k) weighs the columns in the choice of p. |md| = 1 takes p = val; 2 cross-validates;
    /// 3 takes val as the variance; 4 makes T = n - trace H equal val. With md < 0, m and n are
    /// those of the last call, and a search starts from wk(4). wk(1..6) returns the GCV score, the
    /// mean square residual, T, p, and estimates of the true mean square error and the variance.
    /// ier: 1, m is outside 1 to 16, n < 2m, or k, ny or nc is too small; 2, x does not increase, a
    /// weight is not positive, a number is not finite, or rounding spoils c because m is too high for
    /// so little smoothing; 3, md or val is not valid.
    #[export(gcvspl, double)]
    unsafe fn gcvspl<R: RealKind>(
        x: In<R>,
        y: In<R>,
        ny: In<Int>,
        wx: In<R>,
        wy: In<R>,
        m: In<Int>,
        n: In<Int>,
        k: In<Int>,
        md: In<Int>,
        val: In<R>,
        c: Out<R>,
        nc: In<Int>,
        wk: Out<R>,
        ier: Out<Int>,
    ) {
        with_flag(ier, |code| {
            *code = BAD_MODE;
            let mode = Mode::new(md.int(), val.get(), [m.int(), n.int()])?;

            *code = BAD_SIZE;
            let (order, most) = (m.at_least("m", 1)?, MAX_SMOOTHING_DEGREE.div_ceil(2));
            ensure!(order <= most, BadDegree, "m = {order} is above {most}");
            let (n, columns) = (n.at_least("n", 2 * order)?, k.at_least("k", 1)?);
            let (y_rows, c_rows) = match columns {
                1 => (n, n),
                _ => (ny.at_least("ny", n)?, nc.at_least("nc", n)?),
            };
            array_len("k", columns, y_rows.max(c_rows))?;

            *code = BAD_DATA;
            let mut sites = x.array(n).copied()?;
            check_finite("x", &sites)?;
            check_order("x", &sites, TieRule::Refused)?;
            let weights = positive("wx", wx.array(n))?;
            let balanced = balanced_p(&mut sites, &weights, order)?;
            let mut scales = positive("wy", wy.array(columns))?;
            scales.iter_mut().for_each(|scale| *scale = scale.sqrt());
            let values = scaled_points(y.array((columns - 1) * y_rows + n), y_rows, n, &scales)?;
            let sigma = collected(weights.iter().map(|weight| 1.0 / weight.sqrt()))?;
            let data = Data { x: Some(&sites), y: &values, dim: columns, sigma: Some(&sigma) };

            let start = if md.int() < 0 { wk.array(4).get(3) } else { balanced };
            let (coefficients, figures) = solve(&data, order, mode, balanced, start)?;
            let unscaled = |i: usize| coefficients[i] / scales[i / n];
            check_result("c", (0..n * columns).map(unscaled))?;
            let c = c.array((columns - 1) * c_rows + n);
            (0..n * columns).for_each(|i| c.set(i / n * c_rows + i % n, unscaled(i)));
            wk.array(figures.len()).store(0, &figures);
            Ok(())
        });
    }
);

impl Mode {
    fn new(md: Int, val: f64, sizes @ [m, n]: [Int; 2]) -> Result<Self> {
        let mode = match md.unsigned_abs() {
            1 => Self::Given(val),
            2 => Self::CrossValidation,
            3 => Self::Variance(val),
            4 => Self::Spare(val),
            _ => return Err(error!(BadOption, "md = {md} is not 1 to 4, or -1 to -4")),
        };
        let most = match mode {
            Self::Spare(_) => f64::from(n) - f64::from(m),
            Self::Variance(_) => f64::MAX,
            _ => f64::INFINITY,
        };
        let is_valid = matches!(mode, Self::CrossValidation) || (0.0..=most).contains(&val);
        ensure!(is_valid, BadValue, "val = {} is outside 0 to {}", Number(val), Number(most));
        let mut last = LAST_SIZES.iter().zip(sizes.map(|size| size as usize));
        if md > 0 {
            last.for_each(|(word, size)| _ = word.set(size));
            return Ok(mode);
        }
        ensure!(
            n != 0 && last.all(|(word, size)| word.get() == size),
            BadOption,
            "md = {md}, but m = {m} and n = {n} are not those of the last call with md > 0"
        );
        Ok(mode)
    }
}

/// The columns as the coordinates of points, each times its scale.
fn scaled_points<R: RealKind>(
    y: InArray<R>,
    rows: usize,
    n: usize,
    scales: &[f64],
) -> Result<Vec<f64>> {
    let mut points = zeros(n * scales.len())?;
    for (i, point) in points.chunks_exact_mut(scales.len()).enumerate() {
        for (j, (coordinate, scale)) in point.iter_mut().zip(scales).enumerate() {
            *coordinate = y.get(j * rows + i) * scale;
            let (shown, row, column) = (Number(y.get(j * rows + i)), i + 1, j + 1);
            ensure!(coordinate.is_finite(), NotFinite, "y({row},{column}) = {shown} is not usable");
        }
    }
    Ok(points)
}

/// The coefficients, column by column, and the start of `wk`.
fn solve(
    data: &Data,
    order: usize,
    mode: Mode,
    balanced: f64,
    start: f64,
) -> Result<(Vec<f64>, [f64; 6])> {
    let sites = data.x.unwrap_or_default();
    let (n, least, most) = (sites.len(), balanced / P_RANGE, balanced * P_RANGE);
    ensure!(balanced.is_normal(), Overflow, "p is beyond the doubles: rescale x or wx");
    let bounded = Bounded { smoother: NaturalSmoother::new(data, order)?, least, most };
    let scores = |found| Scores::new(found, n, data.dim);
    let start = if start >= least && start.is_normal() { start } else { balanced };
    let search = |criterion: &dyn Fn(Scores) -> f64| {
        bounded.minimise(start, &|found| criterion(scores(found)))
    };
    let (p, variance) = match mode {
        Mode::Given(p) => (bounded.limited(p)?, None),
        Mode::CrossValidation => (search(&Scores::gcv)?, None),
        Mode::Variance(variance) => (search(&|found| found.error(Some(variance)))?, Some(variance)),
        Mode::Spare(spare) => (search(&|found| (found.spare - spare).abs())?, None),
    };

    let mut coefficients = zeros(n * data.dim)?;
    let mut smoothed = zeros(if order < LEAST_CHECKED_ORDER { 0 } else { n * data.dim })?;
    bounded.smoother.derivatives(p, &mut |site, d, derivatives| {
        coefficients[d * n + site] = coefficient(sites, site, derivatives);
        if let Some(value) = smoothed.get_mut(d * n + site) {
            *value = derivatives[0];
        }
    })?;
    if !smoothed.is_empty() {
        check_rounding(data, order, &coefficients, &smoothed)?;
    }
    let near = scores(bounded.smoother.at(p)?);
    let found = if p == 0.0 { near.interpolating() } else { near };
    let p = if p.is_finite() { p } else { most.min(f64::MAX) };
    let figures =
        [near.gcv(), found.mean_square, found.spare, p, found.error(variance), found.variance()];
    check_result("wk", figures.into_iter())?;
    Ok((coefficients, figures))
}

/// Refuses coefficients from which `splder` would not get the smoothed values back.
fn check_rounding(data: &Data, order: usize, coefficients: &[f64], smoothed: &[f64]) -> Result<()> {
    let (mut sites, mut work) = (copied(data.x.unwrap_or_default())?, zeros(2 * order)?);
    let n = sites.len();
    for (d, (c, smoothed)) in coefficients.chunks(n).zip(smoothed.chunks(n)).enumerate() {
        let column = collected(data.y[d..].iter().step_by(data.dim).copied())?;
        let allowed = SPOILED * range_of(&column, 1) + allowed_miss(&column, 1, 0.0);
        for (j, value) in smoothed.iter().enumerate() {
            let miss = (value_at_site(&mut sites, j, |i| c[i], &mut work) - value).abs();
            ensure!(
                miss <= allowed,
                BadValue,
                "rounding in c moves the curve by {miss:.1e} at x({}): smooth more, or lower m = {order}",
                j + 1
            );
        }
    }
    Ok(())
}
