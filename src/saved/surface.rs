//! The sections of a surface.

use super::frame::{Kind, Saved};
use super::parts::{
    Product, read_bspline, read_list, read_report, read_rule, read_step, write_bspline,
    write_report, write_rules, write_step,
};
use super::section::{Sections, Tag};
use super::words::{Reader, Writer};
use crate::Result;
use crate::spline::surface::{
    Curved, Direction, Form, KnotLines, Rational, Surface, SurfaceStep, Tensor,
};

impl Saved for Surface {
    const KIND: Kind = Kind::Surface;
    const TAGS: &[Tag] = &[Tag::Product, Tag::CurvedLines, Tag::Rules, Tag::Weights];

    fn write(&self, writer: &mut Writer) {
        match self.form() {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => writer
                .section(Tag::Product, |writer| {
                    let axes = tensor.view().axes.map(|axis| (axis.degree, axis.knots));
                    Product::write(writer, self.dim(), axes.into_iter(), self.coefficients());
                }),
            Form::Curved(curved) => writer.section(Tag::CurvedLines, |writer| {
                writer.integer(self.dim());
                curved.lines().iter().for_each(|lines| write_lines(writer, lines));
                writer.array(self.coefficients());
            }),
        }
        write_rules(writer, self.extrapolation());
        if let Some(weights) = self.weights() {
            writer.section(Tag::Weights, |writer| writer.reals(weights));
        }
        write_report(writer, self.report);
        if !self.steps.is_empty() {
            writer.section(Tag::SurfaceSteps, |writer| {
                for (direction, step) in &self.steps {
                    writer.integer(usize::from(*direction == Direction::Y));
                    write_step(writer, step);
                }
            });
        }
    }

    fn read(sections: &mut Sections) -> Result<Self> {
        let surface = match sections.find(Tag::CurvedLines) {
            Some(section) => Self::new(section.whole(read_curved)?),
            None => {
                let tensor = sections.required(Tag::Product)?.whole(read_tensor)?;
                match sections.find(Tag::Weights) {
                    Some(mut weights) => Self::from_nurbs(tensor, weights.reals()?)?,
                    None => Self::new(tensor),
                }
            }
        };
        let rules = sections.required(Tag::Rules)?;
        let rules = rules.whole(|reader| Ok([read_rule(reader)?, read_rule(reader)?]))?;
        let mut surface = surface.with_extrapolation(rules);
        read_report(sections, &mut surface.report)?;
        surface.steps = read_list(sections.optional(Tag::SurfaceSteps), read_surface_step)?.into();
        Ok(surface)
    }
}

fn read_tensor(reader: &mut Reader) -> Result<Tensor> {
    let mut product = Product::read(reader)?;
    let [(x_degree, x_knots), (y_degree, y_knots)] = product.take_axes()?;
    Tensor::new([x_degree, y_degree], product.dim, [x_knots, y_knots], product.coefficients)
}

fn read_curved(reader: &mut Reader) -> Result<Curved> {
    let dim = reader.integer()?;
    Curved::new([read_lines(reader)?, read_lines(reader)?], dim, reader.array()?)
}

fn write_lines(writer: &mut Writer, lines: &KnotLines) {
    writer.integer(lines.degree);
    writer.reals(&[lines.domain.0, lines.domain.1]);
    writer.counted(|writer| {
        if let Some(spline) = lines.lines() {
            write_bspline(writer, spline);
        }
    });
}

fn read_lines(reader: &mut Reader) -> Result<KnotLines> {
    let (degree, domain) = (reader.integer()?, (reader.real()?, reader.real()?));
    let lines = reader.counted()?;
    let spline = (!lines.is_empty()).then(|| lines.whole(read_bspline)).transpose()?;
    Ok(KnotLines::new(degree, domain, spline))
}

fn read_surface_step(reader: &mut Reader) -> Result<SurfaceStep> {
    let axis = reader.integer()?;
    ensure!(axis <= 1, BadValue, "a step is along axis {axis}");
    Ok(([Direction::X, Direction::Y][axis], read_step(reader)?))
}
