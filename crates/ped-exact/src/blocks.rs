//! Lists laid out for summing fast: sorted by length, and interleaved a few at a time, so that the
//! loops over them are predictable and their sums land side by side.

/// The lists in a block: as many numbers as the narrowest vector registers hold.
pub(crate) const WIDTH: usize = 4;
/// Parts are sorted by length up to this, and beyond it by their number of binary digits.
const LONG: usize = 16;
const LENGTH_CLASSES: usize = 2 * LONG;

/// For each list of a block, a number in each of `N` lanes.
pub(crate) type Block<const N: usize> = [[f32; N]; WIDTH];

#[inline(always)]
pub(crate) fn block<const N: usize>(number: impl Fn(usize, usize) -> f32) -> Block<N> {
    let mut block = [[0.0; N]; WIDTH];
    for (list, lanes) in block.iter_mut().enumerate() {
        for (lane, place) in lanes.iter_mut().enumerate() {
            *place = number(list, lane);
        }
    }
    block
}

/// One orientation of a sparse matrix whose entries are of two kinds.
pub(crate) trait TwoPartLists {
    fn count(&self) -> usize;

    /// Each item of a list, after the part that it is in: 0 or 1.
    fn items(&self, list: usize) -> impl Iterator<Item = (usize, usize)>;
}

/// The lists of one orientation of a matrix in their sorted order.
#[derive(Clone)]
pub(crate) struct Order {
    originals: Vec<u32>,
    positions: Vec<u32>,
    /// The lengths of each list's parts, in the original order.
    lengths: Vec<[u32; 2]>,
}

impl Order {
    /// Sorts each `window` consecutive lists among themselves.
    pub(crate) fn new(lists: &impl TwoPartLists, window: usize) -> Self {
        let measure = |list| {
            let count = |[all, second]: [u32; 2], (part, _)| [all + 1, second + part as u32];
            let [all, second] = lists.items(list).fold([0; 2], count);
            [all - second, second]
        };
        let lengths = Vec::from_iter((0..lists.count()).map(measure));
        let class = |len: u32| match len as usize {
            short @ ..LONG => short,
            long => (LONG + (long / LONG).ilog2() as usize).min(LENGTH_CLASSES - 1),
        };
        let key = |&[first, second]: &[u32; 2]| class(second) * LENGTH_CLASSES + class(first);
        let (mut originals, mut positions) = (vec![0; lengths.len()], Vec::new());
        for lengths in lengths.chunks(window) {
            let mut starts = [0u32; LENGTH_CLASSES * LENGTH_CLASSES + 1];
            starts[0] = positions.len() as u32;
            lengths.iter().for_each(|lengths| starts[key(lengths) + 1] += 1);
            (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
            for start in lengths.iter().map(key) {
                originals[starts[start] as usize] = positions.len() as u32;
                positions.push(starts[start]);
                starts[start] += 1;
            }
        }
        Self { originals, positions, lengths }
    }

    pub(crate) fn len(&self) -> usize {
        self.originals.len()
    }

    /// The numbers of each list, in blocks. Zeros follow, at least one and up to a power of two.
    pub(crate) fn sorted<const N: usize>(
        &self,
        numbers: impl Fn(usize) -> [f32; N],
    ) -> Vec<Block<N>> {
        let mut blocks =
            vec![[[0.0; N]; WIDTH]; (self.originals.len() / WIDTH + 1).next_power_of_two()];
        for (place, &list) in blocks.as_flattened_mut().iter_mut().zip(&self.originals) {
            *place = numbers(list as usize);
        }
        blocks
    }

    pub(crate) fn unsorted<const N: usize>(
        &self,
        blocks: &[Block<N>],
        lane: usize,
    ) -> impl Iterator<Item = f32> {
        self.positions.iter().map(move |&position| blocks.as_flattened()[position as usize][lane])
    }
}

#[derive(Clone)]
pub(crate) struct Blocks {
    /// The lengths of each block's two parts.
    lengths: Vec<[u32; 2]>,
    /// Positions in the other orientation's order. Short lists are padded with that of a zero.
    items: Vec<[u32; WIDTH]>,
}

impl Blocks {
    pub(crate) fn new(lists: &impl TwoPartLists, own: &Order, other: &Order) -> Self {
        Self::of_members(lists, &own.originals, own, other)
    }

    /// The same for each window of `own`, which must be whole blocks.
    pub(crate) fn of_windows(
        lists: &impl TwoPartLists,
        own: &Order,
        other: &Order,
        window: usize,
    ) -> Vec<Self> {
        let windows = own.originals.chunks(window);
        windows.map(|members| Self::of_members(lists, members, own, other)).collect()
    }

    fn of_members(lists: &impl TwoPartLists, members: &[u32], own: &Order, other: &Order) -> Self {
        let longest = |members: &[u32]| {
            let lengths = members.iter().map(|&list| own.lengths[list as usize]);
            lengths.fold([0; 2], |most: [u32; 2], one| [most[0].max(one[0]), most[1].max(one[1])])
        };
        let lengths = Vec::from_iter(members.chunks(WIDTH).map(longest));
        let size = lengths.as_flattened().iter().map(|&len| len as usize).sum();
        let (mut items, mut start) = (vec![[other.len() as u32; WIDTH]; size], 0);
        for (members, &[first, second]) in members.chunks(WIDTH).zip(&lengths) {
            for (at, &list) in members.iter().enumerate() {
                let mut next = [start, start + first as usize];
                lists.items(list as usize).for_each(|(part, item)| {
                    items[next[part]][at] = other.positions[item];
                    next[part] += 1;
                });
            }
            start += (first + second) as usize;
        }
        Self { lengths, items }
    }

    /// Visits each block with the sums of `first` and of `second` over the two parts of its lists.
    #[inline(always)]
    pub(crate) fn for_each<const N: usize>(
        &self,
        first: &[Block<N>],
        second: &[Block<N>],
        mut visit: impl FnMut(usize, Block<N>, Block<N>),
    ) {
        // The lengths are a power of two, so this mask changes no position but spares the bounds checks.
        let mask = first.len() * WIDTH - 1;
        let (first, second) = (&first.as_flattened()[..=mask], &second.as_flattened()[..=mask]);
        let mut rest = &self.items[..];
        let mut sum = |len: u32, terms: &[[f32; N]]| {
            let (items, mut sums);
            ((items, rest), sums) = (rest.split_at(len as usize), [[0.0; N]; WIDTH]);
            for items in items {
                for (sum, &item) in sums.iter_mut().zip(items) {
                    sum.iter_mut()
                        .zip(&terms[item as usize & mask])
                        .for_each(|(sum, term)| *sum += term);
                }
            }
            sums
        };
        for (at, lengths) in self.lengths.iter().enumerate() {
            visit(at, sum(lengths[0], first), sum(lengths[1], second));
        }
    }
}

/// The shares of a new point, the old one and an anchor in the next point of an iteration.
#[derive(Clone, Copy)]
pub(crate) struct Blend([f32; 3]);

impl Blend {
    /// For a last step, since a reflected point may be negative.
    pub(crate) const PLAIN: Self = Self([1.0, 0.0, 0.0]);

    /// The old point reflected in the new, and drawn towards the anchor by `share` of the way.
    pub(crate) fn anchored(share: f32) -> Self {
        Self([2.0 * (1.0 - share), share - 1.0, share])
    }

    #[inline(always)]
    pub(crate) fn of<const N: usize>(
        self,
        new: Block<N>,
        old: Block<N>,
        anchor: Block<N>,
    ) -> Block<N> {
        block(|k, l| self.0[0] * new[k][l] + self.0[1] * old[k][l] + self.0[2] * anchor[k][l])
    }
}
