//! One numbering of generations for both pedigrees.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ped_core::{Individual, Pair, Side};

use crate::Unsupported;

/// The generation of everyone in a pair, from 0 for the oldest.
///
/// A connected pedigree's generations are fixed only up to a shift. Each connected part is shifted
/// so that labelled individuals are in the same generation on both sides; where labels disagree,
/// the larger group decides. Parts that no label ties together each start at 0.
///
/// ```
/// use ped_core::{Pair, Pedigree, Sex, Side};
/// use ped_edit::generations::Generations;
///
/// let son = |id, father| (id, Some(father), None, Sex::Male);
/// let a = Pedigree::from_rows([son("kid", "rex"), son("rex", "max")])?;
/// let b = Pedigree::from_rows([son("kid", "M0001")])?;
/// let generations = Generations::align(&Pair::new(&a, &b))?;
/// assert_eq!(generations.of(Side::B, b.find("M0001").unwrap()), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generations([Vec<u32>; 2]);

impl Generations {
    /// Numbers the generations, in O(n log n) time, if both pedigrees are generational.
    pub fn align(pair: &Pair<'_>) -> Result<Self, Unsupported> {
        let own =
            |side| pair.pedigree(side).generations().ok_or(Unsupported::NotGenerational(side));
        let mut levels = [own(Side::A)?, own(Side::B)?];
        let components = [pair.a().components(), pair.b().components()];
        let part =
            |side: usize, index: usize| side * pair.a().len() + components[side][index] as usize;

        let mut votes: BTreeMap<_, usize> = BTreeMap::new();
        for (a, b) in pair.labels().pairs().map(|(a, b)| (a.index(), b.index())) {
            let lag = i64::from(levels[0][a]) - i64::from(levels[1][b]);
            *votes.entry((part(0, a), part(1, b), lag)).or_default() += 1;
        }
        let mut votes = Vec::from_iter(votes);
        votes.sort_by_key(|&(_, count)| Reverse(count));
        let mut shifts = Shifts::new(pair.a().len() + pair.b().len());
        votes.into_iter().for_each(|((a, b, lag), _)| shifts.tie(a, b, lag));

        let shifts = shifts.settle();
        for (side, levels) in levels.iter_mut().enumerate() {
            levels
                .iter_mut()
                .enumerate()
                .for_each(|(index, level)| *level += shifts[part(side, index)]);
        }
        Ok(Self(levels))
    }

    /// The individual's generation.
    pub fn of(&self, side: Side, individual: Individual) -> usize {
        self.0[side as usize][individual.index()] as usize
    }

    /// The unlabelled individuals of A and of B in each generation, oldest first.
    pub fn unlabelled(&self, pair: &Pair<'_>) -> Vec<[Vec<Individual>; 2]> {
        let count = self.0.iter().flatten().max().map_or(0, |&last| last as usize + 1);
        let mut members = vec![[Vec::new(), Vec::new()]; count];
        for side in [Side::A, Side::B] {
            for individual in
                pair.pedigree(side).individuals().filter(|&i| !pair.is_labelled(side, i))
            {
                members[self.of(side, individual)][side as usize].push(individual);
            }
        }
        members
    }
}

/// Union–find over connected parts, each shifted relative to its leader.
struct Shifts {
    leaders: Vec<(usize, i64)>,
    sizes: Vec<usize>,
}

impl Shifts {
    fn new(len: usize) -> Self {
        Self { leaders: (0..len).map(|part| (part, 0)).collect(), sizes: vec![1; len] }
    }

    fn find(&self, mut part: usize) -> (usize, i64) {
        let mut shift = 0;
        while self.leaders[part].0 != part {
            shift += self.leaders[part].1;
            part = self.leaders[part].0;
        }
        (part, shift)
    }

    /// Shifts `b` by `lag` more than `a`, unless they are tied already.
    fn tie(&mut self, a: usize, b: usize, lag: i64) {
        let ((a, a_shift), (b, b_shift)) = (self.find(a), self.find(b));
        let lag = lag + a_shift - b_shift;
        if a != b {
            let (leader, follower, lag) =
                if self.sizes[a] >= self.sizes[b] { (a, b, lag) } else { (b, a, -lag) };
            self.leaders[follower] = (leader, lag);
            self.sizes[leader] += self.sizes[follower];
        }
    }

    /// Each part's shift, with the least in each group at 0.
    fn settle(&self) -> Vec<u32> {
        let found: Vec<_> = (0..self.leaders.len()).map(|part| self.find(part)).collect();
        let mut least = vec![0; found.len()];
        found.iter().for_each(|&(leader, shift)| least[leader] = shift.min(least[leader]));
        found.into_iter().map(|(leader, shift)| (shift - least[leader]) as u32).collect()
    }
}
