//! The shape of a pedigree: depths, generations, mates and connected components.

use super::Pedigree;
use crate::Individual;

impl Pedigree {
    /// For each individual, the length of the longest line back to a founder. Linear time.
    pub fn depths(&self) -> Vec<u32> {
        let mut depths = vec![0; self.len()];
        for &child in self.parents_first() {
            let above = self.parents(child).into_iter().flatten().map(|p| depths[p.index()] + 1);
            depths[child.index()] = above.max().unwrap_or(0);
        }
        depths
    }

    /// Each individual's generation, if every child can be placed exactly one generation below its
    /// parents. The oldest generation of each connected component is 0. Linear time.
    ///
    /// ```
    /// use ped_core::{Pedigree, Sex};
    ///
    /// let backcross = Pedigree::from_rows([
    ///     ("daughter", Some("rex"), None, Sex::Female),
    ///     ("pup", Some("rex"), Some("daughter"), Sex::Male),
    /// ])?;
    /// assert_eq!(backcross.generations(), None);
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn generations(&self) -> Option<Vec<u32>> {
        let (components, levels) = self.spread_levels();
        if self.edges().any(|(p, c)| levels[c.index()] != levels[p.index()] + 1) {
            return None;
        }
        let mut oldest = vec![0; self.len()];
        for (&component, &level) in components.iter().zip(&levels) {
            oldest[component as usize] = level.min(oldest[component as usize]);
        }
        let members = components.iter().zip(&levels);
        Some(
            members.map(|(&component, level)| level.abs_diff(oldest[component as usize])).collect(),
        )
    }

    /// Whether everyone has children with at most one other individual. Linear time.
    pub fn is_monogamous(&self) -> bool {
        self.individuals().all(|parent| {
            let parents = self.children(parent).iter().flat_map(|&child| self.parents(child));
            let mut mates = parents.flatten().filter(|&mate| mate != parent);
            mates.next().is_none_or(|first| mates.all(|mate| mate == first))
        })
    }

    /// For each individual, the number of its connected component, counting from 0. Linear time.
    pub fn components(&self) -> Vec<u32> {
        self.spread_levels().0
    }

    /// Walks each component, one level up to a parent and one down to a child.
    fn spread_levels(&self) -> (Vec<u32>, Vec<i32>) {
        const UNSEEN: u32 = u32::MAX;
        let mut components = vec![UNSEEN; self.len()];
        let mut levels = vec![0; self.len()];
        let mut stack: Vec<Individual> = Vec::new();
        let mut count = 0;
        for start in self.individuals() {
            if components[start.index()] != UNSEEN {
                continue;
            }
            components[start.index()] = count;
            stack.push(start);
            while let Some(current) = stack.pop() {
                let up = self.parents(current).into_iter().flatten().map(|parent| (parent, -1));
                let down = self.children(current).iter().map(|&child| (child, 1));
                for (next, step) in up.chain(down) {
                    if components[next.index()] == UNSEEN {
                        components[next.index()] = count;
                        levels[next.index()] = levels[current.index()] + step;
                        stack.push(next);
                    }
                }
            }
            count += 1;
        }
        (components, levels)
    }
}
