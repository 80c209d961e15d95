//! Giving some children other parents, as in the paper's section 6.

use std::collections::{HashMap, HashSet};

use ped_core::{Individual, Pedigree, Sex};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::table::Table;
use crate::{InvalidSetting, Population, Share, Stream};

/// What happens to a chosen child. Draws are uniform, and may give back what the child had.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// The paper's: one parent is replaced by anyone of the same sex and cohort. A leaf may gain
    /// a child.
    #[default]
    Parent,
    /// As `Parent`, but only by someone who had children to begin with. Leaves stay leaves.
    Breeder,
    /// The child moves to a couple that has children and is of the same cohorts as its parents. A
    /// monogamous pedigree stays monogamous.
    Couple,
}

/// Moves a share of the non-founders to other parents. IDs and the number of links are unchanged.
///
/// ```
/// use ped_core::Pair;
/// use ped_sim::{Move, Perturbation, WrightFisher};
///
/// let population = WrightFisher::new(50, 3).simulate(1)?;
/// let changed = Perturbation::new(0.1)?.by(Move::Couple).apply(&population, 1);
/// let pair = Pair::new(population.pedigree(), &changed);
/// assert!(pair.distance(pair.labels())? <= 10 * 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Perturbation {
    share: Share,
    step: Move,
}

impl Perturbation {
    /// Makes the paper's move on this share (its x) of the non-founders, to the nearest individual.
    pub fn new(share: f64) -> Result<Self, InvalidSetting> {
        Ok(Self { share: Share::new(share)?, step: Move::default() })
    }

    /// Sets what happens to each chosen child.
    #[must_use]
    pub fn by(self, step: Move) -> Self {
        Self { step, ..self }
    }

    /// The perturbed pedigree, in linear time. Its indices may differ: look individuals up by ID.
    pub fn apply(&self, population: &Population, seed: u64) -> Pedigree {
        self.table(population, seed).build()
    }

    pub(crate) fn table<'p>(&self, population: &'p Population, seed: u64) -> Table<'p> {
        let rng = &mut Stream::Perturbation.rng(seed);
        let pedigree = population.pedigree();
        let mut children: Vec<_> =
            pedigree.individuals().filter(|&child| !pedigree.is_founder(child)).collect();
        let count = (self.share.get() * children.len() as f64).round() as usize;
        let (chosen, _) = children.partial_shuffle(rng, count);
        let new_parents = match self.step {
            Move::Parent => draw_parents(population, chosen, |_| true, rng),
            Move::Breeder => draw_parents(population, chosen, |i| !pedigree.is_leaf(i), rng),
            Move::Couple => draw_couples(population, chosen, rng),
        };
        let mut table = Table::of(pedigree);
        for (child, parents) in chosen.iter().zip(new_parents) {
            table.rows[child.index()].parents = parents.map(|parent| parent.map(Individual::index));
        }
        table
    }
}

type Parents = [Option<Individual>; 2];

/// Those who may stand in for one another as a parent have the same role.
fn role(population: &Population, parent: Individual) -> (u32, Sex) {
    (population.cohort(parent), population.pedigree().sex(parent))
}

fn draw_parents(
    population: &Population,
    children: &[Individual],
    eligible: impl Fn(Individual) -> bool,
    rng: &mut impl Rng,
) -> Vec<Parents> {
    let pedigree = population.pedigree();
    let mut pools: HashMap<_, Vec<_>> = HashMap::new();
    for candidate in pedigree.individuals().filter(|&candidate| eligible(candidate)) {
        pools.entry(role(population, candidate)).or_default().push(candidate);
    }
    let draw = |&child: &Individual| {
        let mut parents = pedigree.parents(child);
        let column = match parents {
            [Some(_), Some(_)] => rng.random_range(0..2),
            [first, _] => usize::from(first.is_none()),
        };
        let pool = parents[column].map(|old| &pools[&role(population, old)]);
        let new = pool.and_then(|pool| pool.choose(rng)).copied();
        // Where both parents have one role, the draw must not invent a selfing.
        if new != parents[1 - column] {
            parents[column] = new;
        }
        parents
    };
    children.iter().map(draw).collect()
}

fn draw_couples(
    population: &Population,
    children: &[Individual],
    rng: &mut impl Rng,
) -> Vec<Parents> {
    let pedigree = population.pedigree();
    let roles = |couple: Parents| couple.map(|parent| parent.map(|p| role(population, p)));
    let mut seen = HashSet::new();
    let mut pools: HashMap<_, Vec<_>> = HashMap::new();
    for couple in pedigree.individuals().map(|child| pedigree.parents(child)) {
        if seen.insert(couple) {
            pools.entry(roles(couple)).or_default().push(couple);
        }
    }
    let draw = |&child: &Individual| {
        let pool = &pools[&roles(pedigree.parents(child))];
        *pool.choose(rng).expect("the child's own parents are in the pool")
    };
    children.iter().map(draw).collect()
}
