//! Values, derivatives and integrals, from the second derivatives that the caller has kept.

use super::tension;
use crate::Result;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::function_value;
use crate::legacy::guard::lightly_guarded;
use crate::legacy::interval::interval;
use crate::lspline::tension::Span;

/// A function under tension, in the caller's arrays.
#[derive(Clone, Copy)]
struct Function<'a, R> {
    sites: Array<'a, R>,
    values: Array<'a, R>,
    seconds: Array<'a, R>,
    tension: f64,
}

impl<R: Real> Function<'_, R> {
    /// The sites of an open function give its length; a periodic one has a span more.
    #[inline(always)]
    unsafe fn new(
        n: Int,
        [x, y, yp]: [Arg<R>; 3],
        sigma: Arg<R>,
        period: Option<f64>,
    ) -> Result<Self> {
        let n = n.at_least("n", 2)?;
        let sites = x.array(n);
        let tension = match period {
            Some(period) => tension(sigma.get(), n, period),
            None => tension(sigma.get(), n - 1, sites.get(n - 1) - sites.get(0)),
        };
        Ok(Self { sites, values: y.array(n), seconds: yp.array(n), tension })
    }

    #[inline(always)]
    fn between(self, [from, to]: [usize; 2], sites: [f64; 2]) -> Span {
        let values = [self.values.get(from), self.values.get(to)];
        let seconds = [self.seconds.get(from), self.seconds.get(to)];
        Span { sites, values, seconds, tension: self.tension }
    }

    #[inline(always)]
    fn span(self, i: usize) -> Span {
        self.between([i, i + 1], [self.sites.get(i), self.sites.get(i + 1)])
    }

    #[inline(always)]
    fn span_at(self, x: f64) -> Span {
        self.span(interval(self.sites, x))
    }

    /// The span from the last site to the first, a period on.
    #[inline(always)]
    fn closing_span(self, period: f64) -> Span {
        let last = self.sites.len() - 1;
        self.between([last, 0], [self.sites.get(last), self.sites.get(0) + period])
    }

    /// The integral for `low <= high`. The end spans extend.
    fn integral(self, low: f64, high: f64) -> f64 {
        let (first, last) = (interval(self.sites, low), interval(self.sites, high));
        if first >= last {
            return self.span(first).integral(low, high);
        }
        let head = self.span(first).integral(low, self.sites.get(first + 1));
        let tail = self.span(last).integral(self.sites.get(last), high);
        (first + 1..last).fold(head, |sum, i| sum + self.span(i).whole_integral()) + tail
    }

    /// The integral for `low <= high`, both in the first period.
    fn integral_in_period(self, low: f64, high: f64, period: f64) -> f64 {
        let closing = self.closing_span(period);
        let end = closing.sites[0];
        let open = if low < end { self.integral(low, high.min(end)) } else { 0.0 };
        open + if high > end { closing.integral(low.max(end), high) } else { 0.0 }
    }

    /// The integral for `low <= high`, over any number of periods.
    fn periodic_integral(self, low: f64, high: f64, period: f64) -> f64 {
        let start = self.sites.get(0);
        let (from, to) = (wrapped(low, start, period), wrapped(high, start, period));
        let turns = ((high - low) - (to - from)) / period;
        let within = |low, high| self.integral_in_period(low, high, period);
        if turns < 0.5 {
            return within(from.min(to), to);
        }
        let whole =
            if turns < 1.5 { 0.0 } else { (turns.round() - 1.0) * within(start, start + period) };
        within(from, start + period) + whole + within(start, to)
    }
}

/// The place of `x` in the period that begins at `start`.
#[inline(always)]
fn wrapped(x: f64, start: f64, period: f64) -> f64 {
    let offset = x - start;
    if offset >= 0.0 && offset < period { x } else { start + offset.rem_euclid(period) }
}

#[inline(always)]
fn function<R: Real>(name: &str, body: impl FnOnce() -> Result<f64>) -> R {
    lightly_guarded(|| function_value(name, body()?)).unwrap_or(R::NAN)
}

/// An integral with its limits in either order.
#[inline(always)]
fn signed(from: f64, to: f64, integral: impl FnOnce(f64, f64) -> f64) -> f64 {
    if from.is_nan() || to.is_nan() {
        return f64::NAN;
    }
    integral(from.min(to), from.max(to)) * if to < from { -1.0 } else { 1.0 }
}

unsafe fn curv2<R: Real>(t: Arg<R>, n: Int, x: Arg<R>, y: Arg<R>, yp: Arg<R>, sigma: Arg<R>) -> R {
    function("curv2", || {
        Ok(Function::new(n, [x, y, yp], sigma, None)?.span_at(t.get()).value(t.get()))
    })
}
export!(cline: curv2(t, n, x, y, yp, sigma) -> R);

unsafe fn curvd<R: Real>(t: Arg<R>, n: Int, x: Arg<R>, y: Arg<R>, yp: Arg<R>, sigma: Arg<R>) -> R {
    function("curvd", || {
        Ok(Function::new(n, [x, y, yp], sigma, None)?.span_at(t.get()).slope(t.get()))
    })
}
export!(cline: curvd(t, n, x, y, yp, sigma) -> R);

unsafe fn curvi<R: Real>(
    xl: Arg<R>,
    xu: Arg<R>,
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    yp: Arg<R>,
    sigma: Arg<R>,
) -> R {
    function("curvi", || {
        let f = Function::new(n, [x, y, yp], sigma, None)?;
        Ok(signed(xl.get(), xu.get(), |low, high| f.integral(low, high)))
    })
}
export!(cline: curvi(xl, xu, n, x, y, yp, sigma) -> R);

unsafe fn curvp2<R: Real>(
    t: Arg<R>,
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    p: Arg<R>,
    yp: Arg<R>,
    sigma: Arg<R>,
) -> R {
    function("curvp2", || {
        let f = Function::new(n, [x, y, yp], sigma, Some(p.get()))?;
        let place = wrapped(t.get(), f.sites.get(0), p.get());
        let is_closing = place > f.sites.get(f.sites.len() - 1);
        Ok(if is_closing { f.closing_span(p.get()) } else { f.span_at(place) }.value(place))
    })
}
export!(cline: curvp2(t, n, x, y, p, yp, sigma) -> R);

unsafe fn curvpi<R: Real>(
    xl: Arg<R>,
    xu: Arg<R>,
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    p: Arg<R>,
    yp: Arg<R>,
    sigma: Arg<R>,
) -> R {
    function("curvpi", || {
        let f = Function::new(n, [x, y, yp], sigma, Some(p.get()))?;
        Ok(signed(xl.get(), xu.get(), |low, high| f.periodic_integral(low, high, p.get())))
    })
}
export!(cline: curvpi(xl, xu, n, x, y, p, yp, sigma) -> R);

/// Writes a plane curve's point at the share `t` of its length, and as many derivatives by `t` as
/// `results` has further pairs.
#[inline(always)]
unsafe fn point<R: Real, const ORDERS: usize>(
    t: Arg<R>,
    results: [[Arg<R>; 2]; ORDERS],
    n: Int,
    [x, y, xp, yp, s, sigma]: [Arg<R>; 6],
    is_closed: bool,
) {
    let done = lightly_guarded(|| {
        let last = n.at_least("n", 2)? - 1;
        let sums = s.array(last + 1);
        let length = sums.get(last);
        let mut place = length * t.get();
        if is_closed {
            // The closing chord comes first in `s`, and the first point after it.
            place = wrapped(length * wrapped(t.get(), 0.0, 1.0) + sums.get(0), 0.0, length);
        }
        let (ends, sites) = if is_closed && place < sums.get(0) {
            ([last, 0], [0.0, sums.get(0)])
        } else {
            let i = interval(sums, place);
            ([i, i + 1], [sums.get(i), sums.get(i + 1)])
        };
        let mut found = [[R::NAN; 2]; ORDERS];
        for (d, coordinate) in [[s, x, xp], [s, y, yp]].into_iter().enumerate() {
            let span = Function::new(n, coordinate, sigma, is_closed.then_some(length))?
                .between(ends, sites);
            for order in 0..ORDERS {
                let value = match order {
                    0 => span.value(place),
                    1 => span.slope(place) * length,
                    _ => span.second_derivative(place) * length * length,
                };
                found[order][d] = function_value("the point", value)?;
            }
        }
        Ok(found)
    });
    for (pair, found) in results.into_iter().zip(done.unwrap_or([[R::NAN; 2]; ORDERS])) {
        pair[0].put(found[0]);
        pair[1].put(found[1]);
    }
}

/// Defines the routine for a point and the one for its derivatives too, open or closed.
macro_rules! plane_routines {
    ($is_closed:literal: $($name:ident($([$x:ident, $y:ident]),+)),+) => {$(
        unsafe fn $name<R: Real>(
            t: Arg<R>,
            $($x: Arg<R>, $y: Arg<R>,)+
            n: Int,
            x: Arg<R>,
            y: Arg<R>,
            xp: Arg<R>,
            yp: Arg<R>,
            s: Arg<R>,
            sigma: Arg<R>,
        ) {
            point(t, [$([$x, $y]),+], n, [x, y, xp, yp, s, sigma], $is_closed);
        }
        export!(cline: $name(t, $($x, $y,)+ n, x, y, xp, yp, s, sigma));
    )+};
}

plane_routines!(false: kurv2([xs, ys]), kurvd([xs, ys], [xst, yst], [xstt, ystt]));
plane_routines!(true: kurvp2([xs, ys]), kurvpd([xs, ys], [xst, yst], [xstt, ystt]));
