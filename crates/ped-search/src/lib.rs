//! The graph, construction and local search on which the pedigree solvers are built.
//!
//! To get a matching, call `ped_heuristic::local_search` or `ped_exact::solve`. This crate is for
//! writing a solver of your own:
//!
//! - An [`Instance`] is a labelled pair as two compact [`Graph`]s of [`Node`]s.
//! - A [`Pairing`] is a matching of an instance that always knows how many links it keeps.
//! - A [`Search`] holds the best pairing so far, and improves it step by step.
//!
//! ```
//! use ped_core::{Budget, Pair, Pedigree, Sex};
//! use ped_search::{Instance, Search};
//!
//! let a = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
//! let b = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Male)])?;
//! let (pair, budget) = (Pair::new(&a, &b), Budget::unlimited());
//! let instance = Instance::new(&pair);
//! let mut search = Search::new(&instance, 0, &budget);
//! search.persevere(&search.dissatisfied(), 1000);
//! assert_eq!(pair.distance(&instance.matching(search.pairing())), Ok(1));
//! # Ok::<(), ped_core::InvalidPedigree>(())
//! ```

mod adrift;
mod embed;
mod evident;
mod excerpt;
mod exchange;
mod fill;
mod graph;
mod groups;
mod grow;
mod instance;
mod kernel;
mod layers;
mod node;
mod pace;
mod pairing;
mod propose;
mod residue;
mod search;
mod seed;
mod signature;
mod sweep;
mod trial;
mod work;

pub use excerpt::Excerpt;
pub use graph::Graph;
pub use groups::Groups;
pub use instance::{Instance, a_first};
pub use kernel::Kernel;
pub use layers::Layers;
pub use node::{NONE, Node};
pub use pace::Pace;
pub use pairing::Pairing;
pub use ped_core::Side::{self, A, B};
pub use search::Search;
pub use trial::Move;
pub use work::{each_side, scramble, together};
