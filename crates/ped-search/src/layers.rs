//! The free nodes of A in an order that lets threads share a pass from children to parents.

use crate::{A, Instance, Node};

/// Each node comes after its free children.
#[non_exhaustive]
pub struct Layers {
    /// The first layers, in none of which a node is the parent of another.
    pub wide: Vec<Vec<Node>>,
    /// Everyone else, to be taken one by one.
    pub rest: Vec<Node>,
}

impl Instance {
    /// The free nodes of A by their height, for as long as a layer has at least `width` of them.
    /// Linear time.
    ///
    /// ```
    /// use ped_core::{Pair, Pedigree, Sex};
    ///
    /// let trio = Pedigree::from_rows([("kid", Some("*1"), Some("#1"), Sex::Male)])?;
    /// let layers = ped_search::Instance::new(&Pair::new(&trio, &trio)).layers(2);
    /// assert_eq!((layers.wide[0].len(), layers.rest.len()), (2, 0));
    /// # Ok::<(), ped_core::InvalidPedigree>(())
    /// ```
    pub fn layers(&self, width: usize) -> Layers {
        let (graph, youngest_first) = (&self.graphs[A], self.free(A).rev());
        if youngest_first.len() < width {
            return Layers { wide: Vec::new(), rest: youngest_first.collect() };
        }
        let (mut heights, mut sizes) = (vec![0_u8; graph.len()], [0; 1 << u8::BITS]);
        for node in youngest_first.clone() {
            sizes[usize::from(heights[node])] += 1;
            for &parent in graph.parents(node) {
                heights[parent] = heights[parent].max(heights[node].saturating_add(1));
            }
        }
        // The greatest height stands for all above it, and so is no layer.
        let sizes = sizes[..usize::from(u8::MAX)].iter().take_while(|&&size| size >= width.max(1));
        let mut wide = Vec::from_iter(sizes.map(|&size| Vec::with_capacity(size)));
        let mut rest = Vec::new();
        for node in youngest_first {
            wide.get_mut(usize::from(heights[node])).unwrap_or(&mut rest).push(node);
        }
        Layers { wide, rest }
    }
}
