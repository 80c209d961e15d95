//! The working parts of the local search, which ped-exact drives step by step.
//!
//! Not a stable interface: ped-exact pins this crate's exact version.

mod anneal;
mod graph;
mod groups;
mod grow;
mod pace;
mod pairing;
mod problem;
mod propose;
mod search;
mod seed;
mod signature;
mod trial;

pub use graph::{Graph, NONE, Node};
pub use groups::Groups;
pub use pace::Pace;
pub use pairing::Pairing;
pub use problem::{A, B, Problem};
pub use search::Search;

/// Scrambles a number. It stands in for a random draw where the result must not depend on the
/// order of work.
#[inline]
pub fn scramble(mut value: u64) -> u64 {
    value = (value ^ (value >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    value = (value ^ (value >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    value ^ (value >> 32)
}

/// Below this many items, handing work to another thread costs more than it saves.
pub const WORTH_A_THREAD: usize = 4096;

/// Runs a task for each side, in parallel if `size` makes that worthwhile.
pub fn both<T: Send>(
    size: usize,
    for_a: impl FnOnce() -> T + Send,
    for_b: impl FnOnce() -> T + Send,
) -> [T; 2] {
    if size < WORTH_A_THREAD { [for_a(), for_b()] } else { rayon::join(for_a, for_b).into() }
}
