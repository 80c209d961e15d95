//! A set of small numbers, read in order. As a work list it can be emptied a word at a time, while
//! it is being filled again.

#[derive(Clone)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    /// With room for every index below `len`.
    pub(crate) fn empty(len: usize) -> Self {
        Self(vec![0; len / 64 + 1])
    }

    /// Every index below `len`.
    pub(crate) fn full(len: usize) -> Self {
        let mut words = vec![u64::MAX; len / 64];
        words.push((1 << (len % 64)) - 1);
        Self(words)
    }

    pub(crate) fn word_count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    #[inline]
    pub(crate) fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn insert(&mut self, index: usize) {
        self.insert_if(index, true);
    }

    /// Inserts without a branch, which the sweeps could not predict.
    #[inline]
    pub(crate) fn insert_if(&mut self, index: usize, wanted: bool) {
        self.0[index / 64] |= u64::from(wanted) << (index % 64);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(word, &bits)| indices(word, bits))
    }

    /// Removes and returns the indices in one word.
    #[inline]
    pub(crate) fn take_word(&mut self, word: usize) -> impl Iterator<Item = usize> + use<> {
        indices(word, std::mem::take(&mut self.0[word]))
    }
}

#[inline]
fn indices(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(64 * word + bit)
    })
}
