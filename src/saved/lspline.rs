//! The pieces that are not polynomials.

use super::parts::read_list;
use super::section::Tag;
use super::words::{Reader, Writer};
use crate::Result;
use crate::limits::{array_len, check_dim, check_len};
use crate::lspline::exponential::{Clusters, Complex, ExponentialPieces};
use crate::lspline::tension::{Tension, TensionPieces};
use crate::spline::{Piecewise, knots};

pub(super) fn write_lspline(writer: &mut Writer, pieces: &dyn Piecewise) {
    let pieces = pieces.as_any();
    if let Some(pieces) = pieces.and_then(|any| any.downcast_ref()) {
        writer.section(Tag::Tension, |writer| write_tension(writer, pieces));
    } else {
        let pieces = pieces.and_then(|any| any.downcast_ref()).expect("pieces that have a format");
        writer.section(Tag::Exponentials, |writer| write_exponentials(writer, pieces));
    }
}

fn write_tension(writer: &mut Writer, pieces: &TensionPieces) {
    writer.integer(pieces.dim());
    writer.array(&pieces.breaks);
    writer.real(if pieces.tensions.is_empty() { pieces.uniform } else { 0.0 });
    writer.array(&pieces.tensions);
    writer.array(&pieces.values);
    writer.real(pieces.scale);
    writer.array(&pieces.seconds);
}

pub(super) fn read_tension(reader: &mut Reader) -> Result<TensionPieces> {
    let (dim, breaks) = read_dim_and_breaks(reader)?;
    let (uniform, each) = (reader.real()?, reader.array()?);
    let tension = if each.is_empty() { Tension::Uniform(uniform) } else { Tension::PerSpan(&each) };
    let (values, scale, seconds) = (reader.array()?, reader.real()?, reader.array()?);
    check_len("values", values.len(), array_len("breaks", breaks.len(), dim)?)?;
    TensionPieces::solved(breaks, values, tension, (scale, seconds))
}

fn write_exponentials(writer: &mut Writer, pieces: &ExponentialPieces) {
    let layout = pieces.layout();
    writer.integer(pieces.dim());
    writer.array(&layout.breaks);
    for span in 0..layout.span_count() {
        writer.integer(layout.clusters(span).count());
        for (cluster, _) in layout.clusters(span) {
            writer.reals(&[cluster.centre.re, cluster.centre.im]);
            write_complex_array(writer, cluster.nodes);
        }
    }
    write_complex_array(writer, pieces.weights());
}

pub(super) fn read_exponentials(reader: &mut Reader) -> Result<ExponentialPieces> {
    let (dim, breaks) = read_dim_and_breaks(reader)?;
    let mut layout = Clusters::new(breaks, 1)?;
    for _ in 0..layout.span_count() {
        let count = reader.integer()?;
        ensure!(count > 0, BadSize, "a span has no clusters");
        for index in 0..count {
            let centre = read_complex(reader)?;
            layout.add_checked(index, centre, &read_list(reader.counted()?, read_complex)?)?;
        }
    }
    ensure!(layout.node_count() > 0, BadSize, "the pieces have no terms");
    let weights = read_list(reader.counted()?, read_complex)?;
    check_len("weights", weights.len(), array_len("nodes", layout.node_count(), dim)?)?;
    ExponentialPieces::new(layout, dim, weights)
}

fn read_dim_and_breaks(reader: &mut Reader) -> Result<(usize, Vec<f64>)> {
    let (dim, breaks) = (reader.integer()?, reader.array()?);
    check_dim(dim)?;
    knots::check_vector("breaks", &breaks, 0)?;
    Ok((dim, breaks))
}

fn write_complex_array(writer: &mut Writer, values: &[Complex]) {
    writer.counted(|writer| values.iter().for_each(|z| writer.reals(&[z.re, z.im])));
}

fn read_complex(reader: &mut Reader) -> Result<Complex> {
    Ok(Complex { re: reader.real()?, im: reader.real()? })
}
