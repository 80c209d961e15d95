//! Fast matchings between pedigrees, without proof.

pub mod local_search;
pub mod random;

#[doc(hidden)]
pub mod internal;
