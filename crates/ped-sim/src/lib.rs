//! Simulated pedigrees, perturbations and hard instances.
