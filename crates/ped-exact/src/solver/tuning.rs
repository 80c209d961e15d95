//! The sizes at which the solver changes method. Tests shrink them to reach every path.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A family with more pairs of children than this for each child is pooled in a hub.
    pub(crate) star_ratio: usize,
    /// A child that uses the hub of a family of up to this many is paired with all of them.
    pub(crate) named_family: usize,
    /// A family of more children is not opened, searched or paired off as a whole.
    pub(crate) large_family: usize,
    /// A node with more links is a sire, which is known by the size of its family.
    pub(crate) sire: usize,
    /// The most members of a debtor's territory: at its first grant, and ever.
    pub(crate) first_territory: usize,
    pub(crate) territory: usize,
    /// The same for a wide territory at first. A wild piece of this many nodes gets one.
    pub(crate) wide_territory: usize,
    /// For how many partners that break a debtor's promise the pairs are named in one round.
    pub(crate) witnesses: usize,
    /// Pricing compares no more pairs of links in one family. Two sires of 50,000 would take minutes.
    pub(crate) compared_links: usize,
    /// The slots that any pair may add, beyond a multiple of its own size.
    pub(crate) spare_slots: usize,
    /// If all pairs take no more slots than this, they are named as soon as hubs get in the way.
    pub(crate) few_slots: usize,
    /// The largest program, in entries, for which the search over couples is used.
    pub(crate) couples_size: usize,
    /// The free nodes on each side of a first excerpt.
    pub(crate) excerpt_size: usize,
    /// No region grows beyond this many nodes, which bounds the memory of a round.
    pub(crate) largest_region: usize,
    /// A program of fewer entries is never handed to the gradient method.
    pub(crate) large_program: usize,
    /// The first prices of a layer of this many nodes are shared between threads.
    pub(crate) wide_layer: usize,
    /// After this many fruitless cycles, the fitted sharing of far links gives way to the even one.
    pub(crate) patience_with_fitted: usize,
    /// The sweeps of a first round.
    pub(crate) sweeps: usize,
    /// With more unlabelled individuals than this, certainty is worked out only on request.
    pub(crate) certified_size: usize,
    /// Whether to use what can only hasten the answer: isomorphism, counting and local search.
    pub(crate) shortcuts: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            star_ratio: 3,
            named_family: 12,
            large_family: 32,
            sire: 16,
            first_territory: 8,
            territory: 48,
            wide_territory: 128,
            witnesses: 32,
            compared_links: 1 << 19,
            spare_slots: 1 << 22,
            few_slots: 1 << 18,
            couples_size: crate::couples::CoupleSearch::MAX_SIZE,
            excerpt_size: 1000,
            largest_region: 300_000,
            large_program: 2000,
            wide_layer: 1 << 13,
            patience_with_fitted: 4,
            sweeps: 25,
            certified_size: 50_000,
            shortcuts: true,
        }
    }
}
