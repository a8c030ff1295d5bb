//! Integers, reals and arrays as little-endian words of eight bytes.

use crate::Result;
use crate::memory::collected;

pub(super) type Word = [u8; 8];

/// Fills words, or with none only counts them.
pub(crate) struct Writer<'a> {
    pub(super) words: &'a mut [Word],
    pub(super) len: usize,
}

impl Writer<'_> {
    pub(super) fn word(&mut self, word: Word) {
        self.set(self.len, word);
        self.len += 1;
    }

    fn set(&mut self, index: usize, word: Word) {
        if let Some(place) = self.words.get_mut(index) {
            *place = word;
        }
    }

    pub(super) fn integer(&mut self, value: usize) {
        self.word((value as u64).to_le_bytes());
    }

    pub(super) fn real(&mut self, value: f64) {
        self.word(value.to_le_bytes());
    }

    pub(super) fn reals(&mut self, values: &[f64]) {
        if let Some(places) = self.words.get_mut(self.len..) {
            places.iter_mut().zip(values).for_each(|(place, value)| *place = value.to_le_bytes());
        }
        self.len += values.len();
    }

    /// The number of values, then the values.
    pub(super) fn array(&mut self, values: &[f64]) {
        self.integer(values.len());
        self.reals(values);
    }

    /// The number of words that `content` writes, then those words.
    pub(super) fn counted(&mut self, content: impl FnOnce(&mut Self)) {
        let index = self.len;
        self.len += 1;
        content(self);
        self.set(index, ((self.len - index - 1) as u64).to_le_bytes());
    }
}

/// The words that are left. It allocates only for words that are there.
#[derive(Clone, Copy, Default)]
pub(super) struct Reader<'a>(pub &'a [Word]);

impl Reader<'_> {
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    fn take(&mut self, len: usize) -> Result<Self> {
        let left = self.0.len();
        let taken = self.0.split_off(..len).map(Self);
        taken.ok_or_else(|| error!(BadSize, "{len} words are needed where {left} are left"))
    }

    pub fn integer(&mut self) -> Result<usize> {
        let value = u64::from_le_bytes(self.take(1)?.0[0]);
        usize::try_from(value).map_err(|_| error!(BadSize, "the integer {value} is too large"))
    }

    /// A real, which may be infinite.
    pub fn real(&mut self) -> Result<f64> {
        let value = f64::from_le_bytes(self.take(1)?.0[0]);
        ensure!(!value.is_nan(), NotFinite, "a number is NaN");
        Ok(value)
    }

    /// All the words that are left, as reals.
    pub fn reals(&mut self) -> Result<Vec<f64>> {
        let words = std::mem::take(&mut self.0);
        let values = collected(words.iter().map(|&word| f64::from_le_bytes(word)))?;
        ensure!(!values.iter().any(|value| value.is_nan()), NotFinite, "a number is NaN");
        Ok(values)
    }

    /// A count, and that many words.
    pub fn counted(&mut self) -> Result<Self> {
        let len = self.integer()?;
        self.take(len)
    }

    pub fn array(&mut self) -> Result<Vec<f64>> {
        self.counted()?.reals()
    }

    /// Reads with `content`, which must use every word.
    pub fn whole<T>(mut self, content: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let value = content(&mut self)?;
        ensure!(self.is_empty(), BadSize, "a section has {} words too many", self.0.len());
        Ok(value)
    }
}
