//! The birth–death model that the paper's section 7 proposes as future work.

use rand::Rng;

use crate::error::check_size;
use crate::table::{Table, alternating_sex};
use crate::{InvalidSetting, Population, Stream};

/// A population of constant size with overlapping generations. At each step a random living male
/// and female have a child, who takes the place, and the sex, of a random living individual.
///
/// The `k`th individual to be born is called `i{k}`. Cohorts are depths below the founders.
///
/// ```
/// use ped_sim::Moran;
///
/// let population = Moran::new(14, 28).simulate(1)?;
/// let everyone = population.pedigree().individuals();
/// assert_eq!(everyone.len(), 42);
/// assert_eq!(everyone.filter(|&i| population.is_extant(i)).count(), 14);
/// # Ok::<(), ped_sim::InvalidSetting>(())
/// ```
#[derive(Clone, Debug)]
pub struct Moran {
    size: usize,
    births: usize,
}

impl Moran {
    /// `size` founders, half male and half female, followed by `births` steps. A generation's
    /// worth of time passes in `size` steps.
    pub fn new(size: usize, births: usize) -> Self {
        Self { size, births }
    }

    /// Draws a population, in linear time.
    pub fn simulate(&self, seed: u64) -> Result<Population, InvalidSetting> {
        let Self { size, births } = *self;
        check_size(size, size.checked_add(births))?;
        let rng = &mut Stream::Births.rng(seed);
        let mut table = Table::default();
        let founder = |k| table.push(format!("i{k}"), [None; 2], alternating_sex(k));
        let mut living: Vec<usize> = (0..size).map(founder).collect();
        for k in size..size + births {
            let father = living[2 * rng.random_range(0..size.div_ceil(2))];
            let mother = living[2 * rng.random_range(0..size / 2) + 1];
            let place = rng.random_range(0..size);
            let parents = [Some(father), Some(mother)];
            living[place] = table.push(format!("i{k}"), parents, alternating_sex(place));
        }
        let pedigree = table.build();
        let mut extant = vec![false; pedigree.len()];
        living.into_iter().for_each(|row| extant[row] = true);
        Ok(Population { cohorts: pedigree.depths(), pedigree, extant })
    }
}
