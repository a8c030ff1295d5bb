//! The head and the checksum around a spline's sections.

use super::checksum::crc32;
use super::section::{Sections, Tag};
use super::words::{Reader, Word, Writer};
use crate::{ErrorKind, Result};

/// A transfer as text changes its first or its last byte.
const SIGNATURE: Word = *b"\x89SHINAI\n";

/// It rises only if the frame itself must change.
const VERSION: u64 = 1;

/// The signature, the version, the kind and the length.
const HEAD_WORDS: usize = 4;

/// The kinds' names, in the order of their numbers, from 1.
const KINDS: [&str; 3] = ["curve", "surface", "table"];

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Curve = 1,
    Surface = 2,
    Table = 3,
}

/// What can be saved.
pub(crate) trait Saved: Sized {
    const KIND: Kind;
    /// Of the sections that may not be skipped, all that this kind can have.
    const TAGS: &[Tag];

    /// Writes the sections, in increasing order of their tags.
    fn write(&self, writer: &mut Writer);

    fn read(sections: &mut Sections) -> Result<Self>;
}

/// The number of bytes that [`write`] needs.
pub(crate) fn saved_len(spline: &impl Saved) -> usize {
    let mut writer = Writer { words: &mut [], len: HEAD_WORDS };
    spline.write(&mut writer);
    (writer.len + 1) * size_of::<Word>()
}

/// Fills `bytes`, which has the length that [`saved_len`] gives.
pub(crate) fn write<T: Saved>(spline: &T, bytes: &mut [u8]) {
    let total = bytes.len();
    let mut writer = Writer { words: bytes.as_chunks_mut().0, len: 0 };
    writer.word(SIGNATURE);
    writer.word(VERSION.to_le_bytes());
    writer.integer(T::KIND as usize);
    writer.integer(total);
    spline.write(&mut writer);
    writer.word(checksum(&writer.words[..writer.len]));
}

pub(crate) fn load<T: Saved>(bytes: &[u8]) -> Result<T> {
    let content = content(bytes, T::KIND)?;
    let read = || {
        let mut sections = Sections::new(content)?;
        sections.check_only(T::TAGS)?;
        let spline = T::read(&mut sections)?;
        sections.check_only(&[])?;
        Ok(spline)
    };
    read().map_err(|error: crate::Error| match error.kind() {
        ErrorKind::OutOfMemory | ErrorKind::Unsupported => error,
        _ => error!(BadValue, "bytes hold no valid {}: {error}", KINDS[T::KIND as usize - 1]),
    })
}

fn checksum(words: &[Word]) -> Word {
    u64::from(crc32(words)).to_le_bytes()
}

/// What lies between a sound head and its checksum.
fn content(bytes: &[u8], wanted: Kind) -> Result<Reader<'_>> {
    let (count, (words, odd)) = (bytes.len(), bytes.as_chunks());
    ensure!(
        bytes.iter().zip(&SIGNATURE).all(|(byte, expected)| byte == expected),
        BadValue,
        "bytes do not start as a saved spline does"
    );
    let [_, version, kind, total, sections @ .., sum] = words else {
        return Err(error!(
            BadSize,
            "bytes are cut off: count = {count} is too few for any spline"
        ));
    };
    let [version, kind, total] = [*version, *kind, *total].map(u64::from_le_bytes);
    ensure!(
        version <= VERSION,
        Unsupported,
        "bytes are in version {version} of the format, and this release loads up to version \
         {VERSION}: they are from a later release, or damaged"
    );
    ensure!(
        count as u64 >= total,
        BadSize,
        "bytes are cut off or damaged: count = {count}, but they give their length as {total}"
    );
    ensure!(
        count as u64 == total,
        BadSize,
        "count = {count}, but bytes give their length as {total}"
    );
    ensure!(
        version > 0 && odd.is_empty() && *sum == checksum(&words[..words.len() - 1]),
        BadValue,
        "bytes are damaged: their checksum does not match"
    );
    let Some((name, _)) = KINDS.iter().zip(1..).find(|&(_, number)| number == kind) else {
        return Err(error!(
            Unsupported,
            "bytes hold a kind of spline, number {kind}, that only a later release can load"
        ));
    };
    let own = KINDS[wanted as usize - 1];
    ensure!(kind == wanted as u64, BadValue, "bytes hold a {name}, not a {own}");
    Ok(Reader(sections))
}
