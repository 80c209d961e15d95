//! The figures that describe a valid pedigree.

use ped_core::{Individual, Pedigree, Sex};
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Shape {
    males: usize,
    females: usize,
    unknown_sex: usize,
    founders: usize,
    one_parent: usize,
    childless: usize,
    /// The links in the longest line of descent.
    depth: u32,
    components: usize,
    largest_component: usize,
    generational: bool,
    monogamous: bool,
}

impl Shape {
    pub(super) fn of(pedigree: &Pedigree) -> Self {
        let count =
            |test: &dyn Fn(Individual) -> bool| pedigree.individuals().filter(|&i| test(i)).count();
        let (components, (depths, generations)) = rayon::join(
            || pedigree.components(),
            || rayon::join(|| pedigree.depths(), || pedigree.generations()),
        );
        let mut sizes: Vec<usize> = Vec::new();
        for component in components {
            sizes.resize(sizes.len().max(component as usize + 1), 0);
            sizes[component as usize] += 1;
        }
        Self {
            males: count(&|i| pedigree.sex(i) == Sex::Male),
            females: count(&|i| pedigree.sex(i) == Sex::Female),
            unknown_sex: count(&|i| pedigree.sex(i) == Sex::Unknown),
            founders: count(&|i| pedigree.is_founder(i)),
            one_parent: count(&|i| pedigree.parents(i).iter().flatten().count() == 1),
            childless: count(&|i| pedigree.is_leaf(i)),
            depth: depths.into_iter().max().unwrap_or(0),
            components: sizes.len(),
            largest_component: sizes.into_iter().max().unwrap_or(0),
            generational: generations.is_some(),
            monogamous: pedigree.is_monogamous(),
        }
    }

    pub(super) fn lines(&self) -> [(&'static str, String); 8] {
        let Self { males, females, unknown_sex, depth, components, largest_component, .. } = self;
        let answer = |is_so| if is_so { "yes" } else { "no" }.to_owned();
        [
            ("sexes", format!("{males} male, {females} female, {unknown_sex} unknown")),
            ("founders", self.founders.to_string()),
            ("one parent", self.one_parent.to_string()),
            ("childless", self.childless.to_string()),
            ("depth", format!("{depth} (links in the longest line of descent)")),
            ("components", format!("{components} (the largest has {largest_component})")),
            ("generational", answer(self.generational)),
            ("monogamous", answer(self.monogamous)),
        ]
    }
}
