//! The links seen from the parents' side, and the order that they impose.

use std::hint::black_box;

use crate::Individual;

pub(super) type Parents = [Option<Individual>; 2];

/// Everyone's children, in one flat array.
#[derive(Clone, Debug)]
pub(super) struct Children {
    starts: Vec<u32>,
    children: Vec<Individual>,
}

impl Children {
    pub(super) fn new(parents: &[Parents]) -> Self {
        let mut starts = vec![0u32; parents.len() + 1];
        parents.iter().flatten().flatten().for_each(|parent| starts[parent.index()] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Filling from the back turns each end into a start, and leaves children in index order.
        let mut children = vec![Individual::new(0); total as usize];
        for (child, pair) in parents.iter().enumerate().rev() {
            for parent in pair.iter().flatten() {
                starts[parent.index()] -= 1;
                children[starts[parent.index()] as usize] = Individual::new(child);
            }
        }
        Self { starts, children }
    }

    #[inline]
    pub(super) fn of(&self, parent: Individual) -> &[Individual] {
        let index = parent.index();
        &self.children[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub(super) fn edge_count(&self) -> usize {
        self.children.len()
    }
}

/// A topological order. Anyone in or below a cycle is left out.
pub(super) fn parents_first(parents: &[Parents], children: &Children) -> Vec<Individual> {
    let mut waiting: Vec<u8> = parents.iter().map(|p| p.iter().flatten().count() as u8).collect();
    let mut order = Vec::with_capacity(parents.len());
    order.extend((0..parents.len()).filter(|&index| waiting[index] == 0).map(Individual::new));
    let (mut done, mut batch) = (0, Vec::new());
    while done < order.len() {
        // Finding several parents' children before visiting any lets the loads overlap.
        let next = &order[done..order.len().min(done + 64)];
        done += next.len();
        batch.extend(next.iter().map(|&parent| children.of(parent)));
        batch.iter().for_each(|children| _ = black_box(children.first().copied()));
        for &child in batch.drain(..).flatten() {
            waiting[child.index()] -= 1;
            if waiting[child.index()] == 0 {
                order.push(child);
            }
        }
    }
    order
}
