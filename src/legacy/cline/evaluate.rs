//! Values, derivatives and integrals, from the second derivatives that the caller has kept.

use super::piece::{Piece, Station};
use super::tension;
use crate::Result;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::function_value;
use crate::legacy::guard::lightly_guarded;
use crate::legacy::interval::interval;

/// A function under tension, in the caller's arrays.
#[derive(Clone, Copy)]
struct Function<'a, R> {
    sites: Array<'a, R>,
    values: Array<'a, R>,
    seconds: Array<'a, R>,
    tension: f64,
    period: Option<f64>,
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
        Ok(Self { sites, values: y.array(n), seconds: yp.array(n), tension, period })
    }

    #[inline(always)]
    fn station(self, i: usize) -> Station {
        Station { x: self.sites.get(i), value: self.values.get(i), second: self.seconds.get(i) }
    }

    /// The span that holds `x`. The last site starts the closing span, if there is a period.
    #[inline(always)]
    fn span_at(self, x: f64) -> usize {
        let last = self.sites.len() - 1;
        if self.period.is_some() && x > self.sites.get(last) {
            last
        } else {
            interval(self.sites, x)
        }
    }

    #[inline(always)]
    fn end_of(self, span: usize) -> Station {
        match self.period {
            Some(period) if span + 1 == self.sites.len() => {
                Station { x: self.sites.get(0) + period, ..self.station(0) }
            }
            _ => self.station(span + 1),
        }
    }

    /// The value, slope and second derivative on a span.
    #[inline(always)]
    fn on(self, span: usize, x: f64) -> [f64; 3] {
        let (a, b) = (self.station(span), self.end_of(span));
        let (values, seconds) = ([[a.value, b.value]], [[a.second, b.second]]);
        Piece { sites: [a.x, b.x], values, seconds, tension: self.tension }.at(x)[0]
    }

    #[inline(always)]
    fn at(self, x: f64) -> [f64; 3] {
        self.on(self.span_at(x), x)
    }

    /// The span that holds `x`, and the function there.
    #[inline(always)]
    fn locate(self, x: f64) -> (usize, Station) {
        let span = self.span_at(x);
        let [value, _, second] = self.on(span, x);
        (span, Station { x, value, second })
    }

    /// The integral from one located place to a later one.
    #[inline(always)]
    fn integral(self, (first, mut here): (usize, Station), (last, end): (usize, Station)) -> f64 {
        let mut sum = 0.0;
        for span in first..last {
            let next = self.station(span + 1);
            sum += here.integral_to(next, self.tension);
            here = next;
        }
        sum + here.integral_to(end, self.tension)
    }

    /// The integral for `low <= high`, over any number of periods.
    #[inline(always)]
    fn periodic_integral(self, low: f64, high: f64, period: f64) -> f64 {
        let (start, last) = ((0, self.station(0)), self.sites.len() - 1);
        let (from, to) = (wrapped(low, start.1.x, period), wrapped(high, start.1.x, period));
        let skipped = (high - low) - (to - from);
        let (from, to) = (self.locate(from), self.locate(to));
        if skipped < 0.5 * period {
            return self.integral(from, to);
        }
        let end = (last, self.end_of(last));
        let ends = self.integral(from, end) + self.integral(start, to);
        if skipped < 1.5 * period {
            return ends;
        }
        ends + ((skipped / period).round() - 1.0) * self.integral(start, end)
    }
}

/// The place of `x` in the period that begins at `start`.
#[inline(always)]
fn wrapped(x: f64, start: f64, period: f64) -> f64 {
    let offset = x - start;
    if offset >= 0.0 && offset < period {
        return x;
    }
    // The exact remainder is a slow call, and adds nothing to the accuracy of a nearby `x`.
    let turns = offset / period;
    let rest =
        if turns.abs() < 1e9 { offset - f64::from(turns as i32) * period } else { offset % period };
    start + if rest < 0.0 { rest + period } else { rest }
}

#[inline(always)]
fn function<R: Real>(name: &str, body: impl FnOnce() -> Result<f64>) -> R {
    lightly_guarded(
        #[inline(always)]
        || function_value(name, body()?),
    )
    .unwrap_or(R::NAN)
}

/// An integral with its limits in either order.
#[inline(always)]
fn signed(from: f64, to: f64, integral: impl FnOnce(f64, f64) -> f64) -> f64 {
    if from.is_nan() || to.is_nan() {
        return f64::NAN;
    }
    integral(from.min(to), from.max(to)) * if to < from { -1.0 } else { 1.0 }
}

#[inline(always)]
unsafe fn curv2<R: Real>(t: Arg<R>, n: Int, x: Arg<R>, y: Arg<R>, yp: Arg<R>, sigma: Arg<R>) -> R {
    function("curv2", || Ok(Function::new(n, [x, y, yp], sigma, None)?.at(t.get())[0]))
}
export!(cline: curv2(t, n, x, y, yp, sigma) -> R);

#[inline(always)]
unsafe fn curvd<R: Real>(t: Arg<R>, n: Int, x: Arg<R>, y: Arg<R>, yp: Arg<R>, sigma: Arg<R>) -> R {
    function("curvd", || Ok(Function::new(n, [x, y, yp], sigma, None)?.at(t.get())[1]))
}
export!(cline: curvd(t, n, x, y, yp, sigma) -> R);

#[inline(always)]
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
        Ok(signed(xl.get(), xu.get(), |low, high| f.integral(f.locate(low), f.locate(high))))
    })
}
export!(cline: curvi(xl, xu, n, x, y, yp, sigma) -> R);

#[inline(always)]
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
        Ok(f.at(wrapped(t.get(), f.sites.get(0), p.get()))[0])
    })
}
export!(cline: curvp2(t, n, x, y, p, yp, sigma) -> R);

#[inline(always)]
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
    let done = lightly_guarded(
        #[inline(always)]
        || {
            let last = n.at_least("n", 2)? - 1;
            let sums = s.array(last + 1);
            let length = sums.get(last);
            let mut place = length * t.get();
            if is_closed {
                // The closing chord comes first in `s`, and the first point after it.
                place = length * wrapped(t.get(), 0.0, 1.0) + sums.get(0);
                place -= if place >= length { length } else { 0.0 };
            }
            let (ends, sites) = if is_closed && place < sums.get(0) {
                ([last, 0], [0.0, sums.get(0)])
            } else {
                let i = interval(sums, place);
                ([i, i + 1], [sums.get(i), sums.get(i + 1)])
            };
            let pair = |array: Arg<R>| {
                [array.array(last + 1).get(ends[0]), array.array(last + 1).get(ends[1])]
            };
            let tension = tension(sigma.get(), last + usize::from(is_closed), length);
            let (values, seconds) = ([pair(x), pair(y)], [pair(xp), pair(yp)]);
            let all = Piece { sites, values, seconds, tension }.at(place);
            let mut found = [[R::NAN; 2]; ORDERS];
            for order in 0..ORDERS {
                for d in 0..2 {
                    let value = all[d][order] * [1.0, length, length * length][order];
                    found[order][d] = function_value("the point", value)?;
                }
            }
            Ok(found)
        },
    );
    let found = done.unwrap_or([[R::NAN; 2]; ORDERS]);
    for order in 0..ORDERS {
        results[order][0].put(found[order][0]);
        results[order][1].put(found[order][1]);
    }
}

/// Defines the routine for a point and the one for its derivatives too, open or closed.
macro_rules! plane_routines {
    ($is_closed:literal: $($name:ident($([$x:ident, $y:ident]),+)),+) => {$(
        #[inline(always)]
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
