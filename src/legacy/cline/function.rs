//! Values, slopes and integrals of a function, from the second derivatives that the caller has kept.

use super::piece::{FunctionPoint, PairedSpan};
use super::sites::{span_at, wrapped};
use super::{screened_sigma, tension};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::Hint;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::screen::{Screen, screened};
use crate::simd::Pair;

/// An integral over this many sites repays taking them two at a time.
const MANY_SITES: usize = 12;

/// A function under tension, in the caller's arrays.
#[derive(Clone, Copy)]
struct TensionFunction<'a, R> {
    sites: InArray<'a, R>,
    values: InArray<'a, R>,
    seconds: InArray<'a, R>,
    tension: f64,
    /// The first site and the period, if there is one.
    cycle: Option<[f64; 2]>,
    screen: Screen,
}

impl<'a, R: RealKind> TensionFunction<'a, R> {
    /// The sites of an open function give its length; a periodic one has a span more.
    #[inline(always)]
    unsafe fn new(
        n: In<Int>,
        [x, y, yp, sigma]: [In<R>; 4],
        period: &[In<R>],
        screen: Screen,
    ) -> Option<Self> {
        let (n, sigma) = (screen.count("n", n, 2)?, screened_sigma(sigma, screen)?);
        let (sites, values, seconds) = (x.array(n), y.array(n), yp.array(n));
        let (tension, cycle) = if let [period] = period {
            let [start, period] = screen.two(sites.get(0), period.get())?;
            let period = screen.divisor(period)?;
            (tension(sigma, n, period), Some([start, period]))
        } else if sigma == 0.0 {
            (0.0, None)
        } else {
            let [start, end] = screen.two(sites.get(0), sites.get(n - 1))?;
            (tension(sigma, n - 1, screen.divisor(end - start)?), None)
        };
        Some(Self { sites, values, seconds, tension, cycle, screen })
    }

    #[inline(always)]
    fn point_at_site(self, i: usize) -> Option<FunctionPoint> {
        let known = Pair::new(self.values.get(i), self.seconds.get(i));
        let [x, value_and_second] = self.screen.pairs([Pair::splat(self.sites.get(i)), known])?;
        Some(FunctionPoint { x: x.to_array()[0], value_and_second })
    }

    /// The span that holds `x`, and the value, slope and second derivative there.
    /// The last site starts the closing span, if there is a period.
    #[inline(always)]
    fn at(self, x: f64, hint: &Hint) -> Option<(usize, [f64; 3])> {
        let (Self { tension, screen, .. }, last) = (self, self.sites.len() - 1);
        let closing = match self.cycle {
            Some([start, period]) => Some([screen.one(self.sites.get(last))?, start + period]),
            None => None,
        };
        let (span, [sites, values, seconds]) = match closing {
            Some([start, end]) if x > start => {
                screen.require(x <= end)?;
                let across = |array: InArray<R>| Pair::new(array.get(last), array.get(0));
                let [values, seconds] =
                    screen.pairs([across(self.values), across(self.seconds)])?;
                (last, [Pair::new(start, end), values, seconds])
            }
            _ => span_at([self.sites, self.values, self.seconds], x, hint, screen)?,
        };
        let piece =
            PairedSpan { sites: sites.to_array(), values: [values], seconds: [seconds], tension };
        Some((span, piece.at(x, screen)?[0]))
    }

    /// The span that holds `x`, and the function there.
    #[inline(always)]
    fn locate(self, x: f64, hint: &Hint) -> Option<(usize, FunctionPoint)> {
        let (span, [value, _, second]) = self.at(x, hint)?;
        Some((span, FunctionPoint { x, value_and_second: Pair::new(value, second) }))
    }

    /// The integral from one located place to a later one.
    #[inline(always)]
    fn integral(
        self,
        (first, mut here): (usize, FunctionPoint),
        (last, end): (usize, FunctionPoint),
    ) -> Option<f64> {
        let (mut parts, mut sites) = (Pair::splat(0.0), first + 1..self.sites.len().min(last + 1));
        if self.tension == 0.0 && sites.len() >= MANY_SITES {
            let next = self.point_at_site(sites.start)?;
            let (start, spans) = (sites.start, (sites.len() - 1) / 2 * 2);
            parts = here.integral_to(next, 0.0) + self.cubic_integral(next, start + 1, spans)?;
            here = self.point_at_site(start + spans)?;
            sites.start += spans + 1;
        }
        for site in sites {
            let next = self.point_at_site(site)?;
            parts = parts + here.integral_to(next, self.tension);
            here = next;
        }
        Some((parts + here.integral_to(end, self.tension)).sum())
    }

    /// Two parts of the integral without tension from `here` over the `count` sites from `first`,
    /// which are taken two at a time.
    #[inline(always)]
    fn cubic_integral(self, here: FunctionPoint, first: usize, count: usize) -> Option<Pair> {
        let pairs = |array: InArray<'a, R>| array.part(first, count).pairs();
        let [value, second] = here.value_and_second.to_array();
        let mut before = [Pair::splat(here.x), Pair::splat(value), Pair::splat(second)];
        let [mut trapezoids, mut bends] = [Pair::splat(0.0); 2];
        for ((x, y), yp) in pairs(self.sites).zip(pairs(self.values)).zip(pairs(self.seconds)) {
            let ends = self.screen.pairs([x, y, yp])?;
            let starts = |i: usize| Pair::new(before[i].to_array()[1], ends[i].to_array()[0]);
            let widths = ends[0] - starts(0);
            trapezoids = trapezoids + widths * (ends[1] + starts(1));
            bends = bends + widths * widths * (widths * (ends[2] + starts(2)));
            before = ends;
        }
        Some(trapezoids * Pair::splat(0.5) - bends * Pair::splat(1.0 / 24.0))
    }

    /// The integral for `low <= high`, over any number of periods.
    #[inline(always)]
    fn integral_between(self, low: f64, high: f64) -> Option<f64> {
        let [lower, upper] = Hint::pair_for(self.sites);
        let Some([origin, period]) = self.cycle else {
            return self.integral(self.locate(low, lower)?, self.locate(high, upper)?);
        };
        let wrap = |x| wrapped(x, origin, period, self.screen);
        let (from, to) = (wrap(low)?, wrap(high)?);
        let skipped = (high - low) - (to - from);
        let (from, to) = (self.locate(from, lower)?, self.locate(to, upper)?);
        if skipped < 0.5 * period {
            return self.integral(from, to);
        }
        self.screen.not_plain()?;
        let start = (0, self.point_at_site(0)?);
        let end = (self.sites.len() - 1, FunctionPoint { x: origin + period, ..start.1 });
        let ends = self.integral(from, end)? + self.integral(start, to)?;
        if skipped < 1.5 * period {
            return Some(ends);
        }
        Some(ends + ((skipped / period).round() - 1.0) * self.integral(start, end)?)
    }
}

/// The value or the slope at `t`.
#[inline(always)]
unsafe fn derivative<R: RealKind, const ORDER: usize, const PERIODS: usize>(
    name: &'static str,
    t: In<R>,
    n: In<Int>,
    spline: [In<R>; 4],
    period: [In<R>; PERIODS],
) -> R {
    screened(
        name,
        #[inline(always)]
        move |screen| {
            let f = TensionFunction::new(n, spline, &period, screen)?;
            let mut t = screen.one(t.get())?;
            if let Some([start, period]) = f.cycle {
                t = wrapped(t, start, period, screen)?;
            }
            Some([f.at(t, &Hint::pair_for(f.sites)[0])?.1[ORDER]])
        },
    )[0]
}

/// The integral, with its limits in either order.
#[inline(always)]
unsafe fn integral<R: RealKind, const PERIODS: usize>(
    name: &'static str,
    [from, to]: [In<R>; 2],
    n: In<Int>,
    spline: [In<R>; 4],
    period: [In<R>; PERIODS],
) -> R {
    screened(
        name,
        #[inline(always)]
        move |screen| {
            let f = TensionFunction::new(n, spline, &period, screen)?;
            let [from, to] = screen.two(from.get(), to.get())?;
            let (low, high, sign) = if to < from { (to, from, -1.0) } else { (from, to, 1.0) };
            Some([sign * f.integral_between(low, high)?])
        },
    )[0]
}

classic!(
    /// The value at t of curv1's function. The end pieces extend.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curv2<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        yp: In<R>,
        sigma: In<R>,
    ) -> R {
        derivative::<R, 0, _>("curv2", t, n, [x, y, yp, sigma], [])
    }
);

classic!(
    /// Its slope at t.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvd<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        yp: In<R>,
        sigma: In<R>,
    ) -> R {
        derivative::<R, 1, _>("curvd", t, n, [x, y, yp, sigma], [])
    }
);

classic!(
    /// Its integral from xl to xu.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvi<R: RealKind>(
        xl: In<R>,
        xu: In<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        yp: In<R>,
        sigma: In<R>,
    ) -> R {
        integral("curvi", [xl, xu], n, [x, y, yp, sigma], [])
    }
);

classic!(
    /// The value at any t of curvp1's function.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvp2<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        p: In<R>,
        yp: In<R>,
        sigma: In<R>,
    ) -> R {
        derivative::<R, 0, _>("curvp2", t, n, [x, y, yp, sigma], [p])
    }
);

classic!(
    /// Its integral from xl to xu, over any number of periods.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvpi<R: RealKind>(
        xl: In<R>,
        xu: In<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        p: In<R>,
        yp: In<R>,
        sigma: In<R>,
    ) -> R {
        integral("curvpi", [xl, xu], n, [x, y, yp, sigma], [p])
    }
);

classic!(
    /// The point (xo, yo) of curvs1's curve at t, which runs from 0 to 1.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvs2<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        param: In<R>,
        xs: In<R>,
        ys: In<R>,
        xsp: In<R>,
        ysp: In<R>,
        sigma: In<R>,
        xo: Out<R>,
        yo: Out<R>,
    ) {
        let [x, y] = screened(
            "the point",
            #[inline(always)]
            move |screen| {
                let f = TensionFunction::new(n, [param, xs, xsp, sigma], &[], screen)?;
                let (t, n) = (screen.one(t.get())?, f.sites.len());
                let arrays = [f.sites, f.values, ys.array(n), f.seconds, ysp.array(n)];
                let [sites, x, y, xp, yp] =
                    span_at(arrays, t, &Hint::pair_for(f.sites)[0], screen)?.1;
                let (values, seconds) = ([x, y], [xp, yp]);
                let piece =
                    PairedSpan { sites: sites.to_array(), values, seconds, tension: f.tension };
                let [[x, ..], [y, ..]] = piece.at(t, screen)?;
                Some([x, y])
            },
        );
        xo.put(x);
        yo.put(y);
    }
);
