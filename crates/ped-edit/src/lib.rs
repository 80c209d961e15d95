//! Assignment solvers and the generation-by-generation pedigree edit distance.
