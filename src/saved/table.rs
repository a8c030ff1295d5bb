//! The sections of a table.

use super::frame::{Kind, Saved};
use super::parts::{Product, read_list, read_rule, write_rules};
use super::section::{Sections, Tag};
use super::words::Writer;
use crate::Result;
use crate::limits::check_len;
use crate::memory::collected;
use crate::spline::table::{Table, TableAxis};

impl Saved for Table {
    const KIND: Kind = Kind::Table;
    const TAGS: &[Tag] = &[Tag::Product, Tag::Rules];

    fn write(&self, writer: &mut Writer) {
        writer.section(Tag::Product, |writer| {
            let axes = self.axes().map(|axis| (axis.degree, axis.knot_vector));
            Product::write(writer, self.dim(), axes, self.coefficients());
        });
        write_rules(writer, self.axes().map(|axis| axis.extrapolation));
    }

    fn read(sections: &mut Sections) -> Result<Self> {
        let product = sections.required(Tag::Product)?.whole(Product::read)?;
        let rules = read_list(sections.required(Tag::Rules)?, read_rule)?;
        check_len("rules", rules.len(), product.axes.len())?;
        let axes = product.axes.iter().zip(rules);
        let axes =
            collected(axes.map(|((degree, knots), rule)| TableAxis::new(knots, *degree, rule)))?;
        Self::new(&axes, product.dim, product.coefficients)
    }
}
