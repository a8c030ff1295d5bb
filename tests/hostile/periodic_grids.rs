//! FITPACK's grids that wrap round: `spgrid`, `pogrid`, `parsur` and `surev`.

use crate::case::Case;
use crate::dierckx::{By, Pointer};
use shinai::capi::status::*;

pub fn routines(c: &Case) {
    let (by, mu, mv, size) = (By::new(c), 4 + c.below(8), 4 + c.below(8), 3000);
    let (int, out, task) = (|value| by.int(value), |len| by.out(len), c.below(3) as i32 - 1);
    let (nest, dim) = (if c.chance(0.7) { 20 } else { 8 + c.below(8) }, 1 + c.below(3));
    let (nu, nv) = (nest.min(8 + c.below(2)), nest.min(11));
    let (tu, tv) = (|| by.knots(nu, 3, nest), || by.knots(nv, 3, nest));
    let (s, datum) =
        (|| by.real(c.pick(&[0.0, 1e-6, 0.05, 2.0])), || by.real(c.between(-1.0, 1.0)));
    let (u, v, wrk, iwrk) = (|| by.sites(mu), || by.sites(mv), || by.work(size), || by.work(80));
    let options = |codes: Vec<i32>| -> Pointer { c.keep(codes).cast() };
    let smooth = [c.choice(2), c.choice(2)];
    let pole = |end: usize| [c.below(3) as i32 - 1, smooth[end].min(c.choice(2))];
    let (iopt, ider) =
        (options(vec![task, smooth[0], smooth[1]]), options([pole(0), pole(1)].concat()));
    match c.below(4) {
        0 => {
            flagged!(by, either "spgrid" or "scipy111_spgrid": iopt, ider, int(mu), u(), int(mv), v(), by.values(mu * mv), datum(),
                datum(), s(), int(nest), int(nest), int(nu), tu(), int(nv), tv(), out(nest * nest),
                out(1), wrk(), int(size), iwrk(), int(80))
        }
        1 => {
            flagged!(by, either "pogrid" or "scipy111_pogrid": iopt, ider, int(mu), u(), int(mv), v(), by.values(mu * mv), datum(),
                by.real(1.0), s(), int(nest), int(nest), int(nu), tu(), int(nv), tv(),
                out(nest * nest), out(1), wrk(), int(size), iwrk(), int(80))
        }
        2 => {
            flagged!(by, either "parsur" or "scipy111_parsur": by.exact(task), options(smooth.to_vec()), int(dim), int(mu), u(),
                int(mv), v(), by.values(mu * mv * dim), s(), int(nest), int(nest), int(nu), tu(),
                int(nu), tu(), out(nest * nest * dim), out(1), wrk(), int(size), iwrk(), int(80))
        }
        _ => {
            // Each coordinate is stored, or not, by itself.
            let f = by.work(mu * mv * dim);
            flagged!(by, "surev": int(dim), tu(), int(nu), tv(), int(nv), by.values(nu * nv * dim), u(),
                int(mu), v(), int(mv), f, int(mu * mv * dim), wrk(), int(size), iwrk(), int(80))
        }
    }
}
