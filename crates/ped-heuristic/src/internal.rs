//! The working parts of the local search, which ped-exact drives step by step.
//!
//! Not a stable interface: ped-exact pins this crate's exact version.

mod adrift;
mod excerpt;
mod exchange;
mod fill;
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

pub use excerpt::Excerpt;
pub use graph::{Graph, NONE, Node};
pub use groups::Groups;
pub use pace::Pace;
pub use pairing::Pairing;
pub use problem::{A, B, Problem, a_first};
pub use search::Search;
pub use trial::Move;

/// Scrambles a number. It stands in for a random draw where the result must not depend on the
/// order of work.
#[inline]
pub fn scramble(mut value: u64) -> u64 {
    value = (value ^ (value >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    value = (value ^ (value >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    value ^ (value >> 32)
}

/// Below this many items, handing work to another thread costs more than it saves.
const WORTH_A_THREAD: usize = 8192;

/// Runs two tasks on about `size` items, in parallel if that is worthwhile.
pub fn together<T: Send, U: Send>(
    size: usize,
    first: impl FnOnce() -> T + Send,
    second: impl FnOnce() -> U + Send,
) -> (T, U) {
    if size < WORTH_A_THREAD { (first(), second()) } else { rayon::join(first, second) }
}

/// Runs a task for each side, [`together`].
pub fn each_side<T: Send>(size: usize, task: impl Fn(usize) -> T + Sync) -> [T; 2] {
    together(size, || task(A), || task(B)).into()
}
