//! Pedigree and sub-pedigree isomorphism.
