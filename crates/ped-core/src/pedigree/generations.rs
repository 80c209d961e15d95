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
        // Depth is the answer if all founders are of the oldest generation, and is cheaper.
        let depths = self.depths();
        if self.edges().all(|(p, c)| depths[c.index()] == depths[p.index()] + 1) {
            return Some(depths);
        }
        let mut levels: Vec<Option<i32>> = vec![None; self.len()];
        let mut generations = depths;
        let mut members = Vec::new();
        for start in self.individuals() {
            if levels[start.index()].is_none() {
                self.spread_levels(start, &mut levels, &mut members)?;
                let oldest = members.iter().map(|&(_, level)| level).min()?;
                for (member, level) in members.drain(..) {
                    generations[member.index()] = level.abs_diff(oldest);
                }
            }
        }
        Some(generations)
    }

    /// Whether everyone has children with at most one other individual. Linear time.
    pub fn is_monogamous(&self) -> bool {
        self.individuals().all(|parent| {
            let parents = self.children(parent).iter().flat_map(|&child| self.parents(child));
            let mut mates = parents.flatten().filter(|&mate| mate != parent);
            mates.next().is_none_or(|first| mates.all(|mate| mate == first))
        })
    }

    /// For each individual, the number of its connected component, counting from 0 in order of
    /// their first members. Nearly linear time.
    pub fn components(&self) -> Vec<u32> {
        // A union-find in which everyone points to an earlier member, and the first to itself.
        let mut earlier: Vec<u32> = (0..self.len() as u32).collect();
        let first = |earlier: &mut [u32], individual: Individual| {
            let mut member = individual.index();
            while earlier[member] as usize != member {
                earlier[member] = earlier[earlier[member] as usize];
                member = earlier[member] as usize;
            }
            member
        };
        for (parent, child) in self.edges() {
            let (a, b) = (first(&mut earlier, parent), first(&mut earlier, child));
            earlier[a.max(b)] = a.min(b) as u32;
        }
        let (mut components, mut count) = (earlier, 0);
        for member in 0..components.len() {
            let target = components[member] as usize;
            components[member] = if target == member { count } else { components[target] };
            count += u32::from(target == member);
        }
        components
    }

    /// Walks the component of `start`, one level up to a parent and one down to a child, and lists
    /// its members. `None` as soon as someone is reached at two levels.
    fn spread_levels(
        &self,
        start: Individual,
        levels: &mut [Option<i32>],
        members: &mut Vec<(Individual, i32)>,
    ) -> Option<()> {
        levels[start.index()] = Some(0);
        members.push((start, 0));
        let mut position = 0;
        while let Some(&(current, level)) = members.get(position) {
            position += 1;
            let up = self.parents(current).into_iter().flatten().map(|parent| (parent, level - 1));
            let down = self.children(current).iter().map(|&child| (child, level + 1));
            for (next, level) in up.chain(down) {
                match levels[next.index()].replace(level) {
                    None => members.push((next, level)),
                    Some(known) if known != level => return None,
                    Some(_) => {}
                }
            }
        }
        Some(())
    }
}
