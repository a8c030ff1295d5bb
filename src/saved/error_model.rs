//! The sections from which a curve gives its standard errors.

use super::section::{Sections, Tag};
use super::words::{Reader, Writer};
use crate::limits::{check_degree, check_finite, check_len};
use crate::spline::error_model::{ErrorBasis, ErrorModel, FitErrors, SmoothingErrors};
use crate::spline::knots;
use crate::uncertainty::{space_of, triangle_len};
use crate::{Curve, Result};

pub(super) fn write_error_model(writer: &mut Writer, model: &ErrorModel) {
    let ErrorBasis { degree, is_periodic, pins, noise } = model.basis();
    let (tag, real, arrays): (_, _, &[&[f64]]) = match model {
        ErrorModel::Fit(FitErrors { knots, triangle, coefficients, bias_share, .. }) => {
            (Tag::FitErrors, bias_share, &[knots, triangle, coefficients])
        }
        ErrorModel::Smoothing(SmoothingErrors { sites, weights, log_lambda, .. }) => {
            (Tag::SmoothingErrors, log_lambda, &[sites, weights])
        }
    };
    writer.section(tag, |writer| {
        writer.integer(degree);
        for &flag in [is_periodic].iter().chain(pins.as_flattened()) {
            writer.integer(flag.into());
        }
        writer.reals(&[noise, *real]);
        arrays.iter().for_each(|array| writer.array(array));
    });
}

pub(super) fn read_error_model(
    sections: &mut Sections,
    curve: &Curve,
) -> Result<Option<ErrorModel>> {
    if let Some(section) = sections.find(Tag::FitErrors) {
        section.whole(|reader| read_fit_errors(reader, curve).map(Some))
    } else if let Some(section) = sections.find(Tag::SmoothingErrors) {
        section.whole(|reader| read_smoothing_errors(reader).map(Some))
    } else {
        Ok(None)
    }
}

fn read_basis(reader: &mut Reader) -> Result<ErrorBasis> {
    let degree = reader.integer()?;
    check_degree(degree, 0)?;
    let mut flag = || {
        let flag = reader.integer()?;
        ensure!(flag <= 1, BadValue, "a flag of its uncertainty is {flag}");
        Ok(flag == 1)
    };
    let (is_periodic, pins) = (flag()?, [[flag()?, flag()?], [flag()?, flag()?]]);
    ensure!(!is_periodic || pins == [[false; 2]; 2], BadValue, "it is periodic and pinned");
    let noise = reader.real()?;
    ensure!(noise >= 0.0, BadValue, "its noise is negative");
    Ok(ErrorBasis { degree, is_periodic, pins, noise })
}

fn read_fit_errors(reader: &mut Reader, curve: &Curve) -> Result<ErrorModel> {
    let (basis, bias_share) = (read_basis(reader)?, reader.real()?);
    let (knots, triangle, coefficients) = (reader.array()?, reader.array()?, reader.array()?);
    knots::check_vector("the uncertainty's knot vector", &knots, basis.degree)?;
    let space = space_of(basis, knots::domain(&knots, basis.degree));
    let count = knots.len() - 2 * basis.degree - 2;
    let has_room = count >= space.least_knots()
        && space.pins.iter().all(|pin| pin.reach() <= basis.degree + 1);
    ensure!(has_room, BadKnots, "its uncertainty has too few knots for the pins");
    check_len("the uncertainty's factor", triangle.len(), triangle_len(&space, count))?;
    if !coefficients.is_empty() {
        let len = (count + basis.degree + 1).saturating_mul(curve.dim());
        check_len("the richer fit", coefficients.len(), len)?;
    }
    let [knots, triangle, coefficients] = [knots, triangle, coefficients].map(Into::into);
    Ok(ErrorModel::Fit(FitErrors { basis, knots, triangle, coefficients, bias_share }))
}

fn read_smoothing_errors(reader: &mut Reader) -> Result<ErrorModel> {
    let (basis, log_lambda) = (read_basis(reader)?, reader.real()?);
    let (sites, weights) = (reader.array()?, reader.array()?);
    knots::check_vector("the uncertainty's sites", &sites, 0)?;
    let is_sound = basis.degree % 2 == 1 && space_of(basis, (0.0, 1.0)).least_knots() == 0;
    ensure!(is_sound, BadDegree, "its uncertainty is of degree {}", basis.degree);
    if !weights.is_empty() {
        let len = sites.len() - usize::from(basis.is_periodic);
        check_len("the uncertainty's weights", weights.len(), len)?;
        check_finite("the uncertainty's weights", &weights)?;
        ensure!(weights.iter().all(|&weight| weight > 0.0), BadValue, "a weight is not positive");
    }
    let (sites, weights, factors) = (sites.into(), weights.into(), Default::default());
    Ok(ErrorModel::Smoothing(SmoothingErrors { basis, sites, weights, log_lambda, factors }))
}
