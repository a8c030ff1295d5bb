//! The sections of a curve.

use super::error_model::{read_error_model, write_error_model};
use super::frame::{Kind, Saved};
use super::lspline::{read_exponentials, read_tension, write_lspline};
use super::parts::{
    read_bspline, read_list, read_report, read_rule, read_step, write_bspline, write_report,
    write_rules, write_step,
};
use super::section::{Sections, Tag};
use super::words::{Reader, Writer};
use crate::limits::MAX_DEGREE;
use crate::spline::rational::RationalSpline;
use crate::spline::{Details, Shape};
use crate::{Curve, Result};

impl Saved for Curve {
    const KIND: Kind = Kind::Curve;
    const TAGS: &[Tag] = &[
        Tag::Product,
        Tag::Tension,
        Tag::Exponentials,
        Tag::Rules,
        Tag::Integrations,
        Tag::Weights,
    ];

    fn write(&self, writer: &mut Writer) {
        match self.rational().map(|rational| &rational.unweighted).or(self.polynomial()) {
            Some(spline) => writer.section(Tag::Product, |writer| write_bspline(writer, spline)),
            None => write_lspline(writer, self.pieces()),
        }
        write_rules(writer, [self.extrapolation]);
        if self.integrations > 0 {
            writer.section(Tag::Integrations, |writer| writer.integer(self.integrations));
        }
        if let Some(rational) = self.rational() {
            writer.section(Tag::Weights, |writer| writer.reals(rational.weights.values()));
        }
        write_report(writer, self.report);
        write_details(writer, &self.details);
    }

    fn read(sections: &mut Sections) -> Result<Self> {
        let mut curve = Self::new(read_shape(sections)?);
        curve.extrapolation = sections.required(Tag::Rules)?.whole(read_rule)?;
        if let Some(section) = sections.find(Tag::Integrations) {
            let count = section.whole(Reader::integer)?;
            let most = if curve.rational().is_some() { 0 } else { MAX_DEGREE };
            ensure!(count <= most, BadDegree, "it has been integrated {count} times");
            curve.integrations = count;
        }
        read_report(sections, &mut curve.report)?;
        curve.details = read_details(sections, curve.dim())?;
        curve.details.error_model = read_error_model(sections, &curve)?;
        Ok(curve)
    }
}

fn read_shape(sections: &mut Sections) -> Result<Shape> {
    if let Some(section) = sections.find(Tag::Tension) {
        Shape::other(section.whole(read_tension)?)
    } else if let Some(section) = sections.find(Tag::Exponentials) {
        Shape::other(section.whole(read_exponentials)?)
    } else {
        let spline = sections.required(Tag::Product)?.whole(read_bspline)?;
        match sections.find(Tag::Weights) {
            Some(mut weights) => RationalSpline::shape(spline, weights.reals()?),
            None => Ok(spline.into()),
        }
    }
}

fn write_details(writer: &mut Writer, details: &Details) {
    let Details {
        parameters,
        smoothed,
        standard_errors,
        steps,
        tensions,
        robust_weights,
        error_model,
    } = details;
    let lists = [
        (Tag::Parameters, parameters),
        (Tag::Smoothed, smoothed),
        (Tag::StandardErrors, standard_errors),
        (Tag::Tensions, tensions),
    ];
    for (tag, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
        writer.section(tag, |writer| writer.reals(list));
    }
    if !steps.is_empty() {
        writer.section(Tag::Steps, |writer| steps.iter().for_each(|step| write_step(writer, step)));
    }
    if !robust_weights.is_empty() {
        writer.section(Tag::RobustWeights, |writer| writer.reals(robust_weights));
    }
    error_model.iter().for_each(|model| write_error_model(writer, model));
}

fn read_details(sections: &mut Sections, dim: usize) -> Result<Details> {
    let details = Details {
        parameters: sections.optional(Tag::Parameters).reals()?.into(),
        smoothed: sections.optional(Tag::Smoothed).reals()?.into(),
        standard_errors: sections.optional(Tag::StandardErrors).reals()?.into(),
        tensions: sections.optional(Tag::Tensions).reals()?.into(),
        steps: read_list(sections.optional(Tag::Steps), read_step)?.into(),
        robust_weights: sections.optional(Tag::RobustWeights).reals()?.into(),
        error_model: None,
    };
    let len = details.smoothed.len();
    ensure!(len.is_multiple_of(dim), BadSize, "it has {len} smoothed values, at dim = {dim}");
    Ok(details)
}
