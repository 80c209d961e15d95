//! A work list that is emptied in index order, a word at a time, while it is being filled again.

#[derive(Clone)]
pub(super) struct Bits(Vec<u64>);

impl Bits {
    /// Every index below `len`.
    pub(super) fn full(len: usize) -> Self {
        let mut words = vec![u64::MAX; len / 64];
        words.push((1 << (len % 64)) - 1);
        Self(words)
    }

    pub(super) fn word_count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// Inserts without a branch, which the sweeps could not predict.
    #[inline]
    pub(super) fn insert_if(&mut self, index: usize, wanted: bool) {
        self.0[index / 64] |= u64::from(wanted) << (index % 64);
    }

    /// Removes and returns the indices in one word.
    #[inline]
    pub(super) fn take_word(&mut self, word: usize) -> impl Iterator<Item = usize> + use<> {
        let mut bits = std::mem::take(&mut self.0[word]);
        std::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(64 * word + bit)
        })
    }
}
