//! The tagged sections of a saved spline.
//!
//! The format grows by new tags. A release refuses an unknown section that would change the
//! spline's values, as rational weights do, and passes over any other, such as a covariance.

use super::words::{Reader, Writer};
use crate::Result;

/// The tags from this one on are of sections that do not change the spline's values.
const FIRST_SKIPPABLE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tag {
    Product = 1,
    Tension = 2,
    Exponentials = 3,
    CurvedLines = 4,
    Rules = 5,
    Integrations = 6,
    Weights = 12,
    Report = 256,
    Parameters = 257,
    Smoothed = 258,
    StandardErrors = 259,
    Tensions = 260,
    Steps = 261,
    SurfaceSteps = 262,
    RobustWeights = 263,
    FitErrors = 264,
    SmoothingErrors = 265,
}

impl Writer<'_> {
    pub(super) fn section(&mut self, tag: Tag, content: impl FnOnce(&mut Self)) {
        self.integer(tag as usize);
        self.counted(content);
    }
}

/// The sections of a spline, in increasing order of their tags.
pub(crate) struct Sections<'a> {
    all: Reader<'a>,
    /// For each tag that may not be skipped, whether its section is there and not yet read.
    is_unread: [bool; FIRST_SKIPPABLE],
}

impl<'a> Sections<'a> {
    pub(super) fn new(all: Reader<'a>) -> Result<Self> {
        let (mut rest, mut previous, mut is_unread) = (all, 0, [false; FIRST_SKIPPABLE]);
        while !rest.is_empty() {
            let tag = rest.integer()?;
            ensure!(tag > previous, BadValue, "section {tag} follows section {previous}");
            rest.counted()?;
            if let Some(flag) = is_unread.get_mut(tag) {
                *flag = true;
            }
            previous = tag;
        }
        Ok(Self { all, is_unread })
    }

    pub(super) fn find(&mut self, tag: Tag) -> Option<Reader<'a>> {
        if let Some(flag) = self.is_unread.get_mut(tag as usize) {
            *flag = false;
        }
        let mut rest = self.all;
        while !rest.is_empty() {
            let (found, content) = (rest.integer().ok()?, rest.counted().ok()?);
            if found >= tag as usize {
                return (found == tag as usize).then_some(content);
            }
        }
        None
    }

    /// The content of a section, which is empty if it is absent.
    pub(super) fn optional(&mut self, tag: Tag) -> Reader<'a> {
        self.find(tag).unwrap_or_default()
    }

    pub(super) fn required(&mut self, tag: Tag) -> Result<Reader<'a>> {
        self.find(tag).ok_or_else(|| error!(BadValue, "section {} is missing", tag as usize))
    }

    /// Refuses a section that may not be skipped, unless `tags` has it or it has been read.
    pub(super) fn check_only(&self, tags: &[Tag]) -> Result<()> {
        let is_expected = |tag: usize| tags.iter().any(|&known| known as usize == tag);
        match (0..FIRST_SKIPPABLE).find(|&tag| self.is_unread[tag] && !is_expected(tag)) {
            None => Ok(()),
            Some(tag) => Err(error!(
                Unsupported,
                "bytes have a section, number {tag}, that only a later release can load"
            )),
        }
    }
}
