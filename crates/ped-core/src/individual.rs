//! The two small values that describe one member of a pedigree.

use std::fmt;
use std::num::NonZeroU32;

/// A position in one [`Pedigree`](crate::Pedigree). It means nothing in any other.
///
/// `Option<Individual>` takes four bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Individual(NonZeroU32);

impl Individual {
    /// The individual at `index`, counting from zero.
    ///
    /// # Panics
    /// If `index` is `u32::MAX` or more, which no pedigree reaches.
    #[inline]
    pub fn new(index: usize) -> Self {
        let shifted = u32::try_from(index.wrapping_add(1)).ok().and_then(NonZeroU32::new);
        Self(shifted.expect("an individual's index is below u32::MAX"))
    }

    /// The position, counting from zero, for indexing arrays of one entry an individual.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl fmt::Debug for Individual {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.index())
    }
}

/// An individual's sex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sex {
    /// Declared male, or only ever named as a father.
    Male,
    /// Declared female, or only ever named as a mother.
    Female,
    /// Neither. Hermaphrodites belong here too.
    #[default]
    Unknown,
}

impl Sex {
    /// Whether two unlabelled individuals of these sexes may be matched: unknown fits either.
    #[inline]
    pub fn fits(self, other: Self) -> bool {
        self == other || self == Self::Unknown || other == Self::Unknown
    }
}

impl fmt::Display for Sex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Male => "male",
            Self::Female => "female",
            Self::Unknown => "unknown",
        })
    }
}
