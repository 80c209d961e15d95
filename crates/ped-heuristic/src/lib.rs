//! Fast matchings between pedigrees, without proof.

pub mod random;

#[doc(hidden)]
pub mod internal;
