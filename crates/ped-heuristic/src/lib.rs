//! Fast matchings between pedigrees, without proof.

pub mod random;
