//! Matching one generation, given how the generation of its children is matched.

use ped_core::{Individual, Pair, Side};

use crate::Unsupported;
use crate::assignment::Weights;
use crate::generations::Generations;
use crate::weights::parent_pairs;

/// The unlabelled pairs of one generation's matching, in A's order.
pub(crate) type State = Box<[(Individual, Individual)]>;

/// A pair, cut into generations.
pub(crate) struct Layers<'a> {
    pair: &'a Pair<'a>,
    /// Oldest first.
    layers: Vec<Layer>,
    /// Each unlabelled individual's place in its layer.
    places: [Vec<usize>; 2],
}

struct Layer {
    unlabelled: [Vec<Individual>; 2],
    /// The labelled pairs that are in this generation on both sides.
    labelled: Vec<(Individual, Individual)>,
    /// The links from this generation to the next, in both pedigrees.
    links: usize,
}

/// The assignment problem of one generation: its unlabelled in A are rows, those in B columns.
pub(crate) struct Problem<'a> {
    pub(crate) pair: &'a Pair<'a>,
    pub(crate) rows: &'a [Individual],
    pub(crate) columns: &'a [Individual],
    /// The links to children that matching a row and a column keeps.
    pub(crate) weights: Weights,
    /// The edits between the two generations if no row is matched.
    pub(crate) unmatched_cost: usize,
}

impl<'a> Layers<'a> {
    pub(crate) fn new(pair: &'a Pair<'a>) -> Result<Self, Unsupported> {
        let generations = Generations::align(pair)?;
        let layer = |unlabelled| Layer { unlabelled, labelled: Vec::new(), links: 0 };
        let mut layers: Vec<Layer> = generations.unlabelled(pair).into_iter().map(layer).collect();
        for (a, b) in pair.labels().pairs() {
            if generations.of(Side::A, a) == generations.of(Side::B, b) {
                layers[generations.of(Side::A, a)].labelled.push((a, b));
            }
        }
        let places = [Side::A, Side::B].map(|side| {
            let pedigree = pair.pedigree(side);
            pedigree
                .edges()
                .for_each(|(parent, _)| layers[generations.of(side, parent)].links += 1);
            let mut places = vec![0; pedigree.len()];
            let members =
                layers.iter().flat_map(|l| l.unlabelled[side as usize].iter().enumerate());
            members.for_each(|(place, individual)| places[individual.index()] = place);
            places
        });
        Ok(Self { pair, layers, places })
    }

    pub(crate) fn pair(&self) -> &'a Pair<'a> {
        self.pair
    }

    pub(crate) fn len(&self) -> usize {
        self.layers.len()
    }

    /// The unlabelled of A and of B in a generation.
    pub(crate) fn unlabelled(&self, generation: usize) -> &[Vec<Individual>; 2] {
        &self.layers[generation].unlabelled
    }

    /// The problem of `generation` when the next one is matched as in `children`.
    pub(crate) fn problem(&self, generation: usize, children: &State) -> Problem<'_> {
        let Layer { unlabelled: [rows, columns], links, .. } = &self.layers[generation];
        let labelled_children =
            self.layers.get(generation + 1).map_or(&[][..], |next| &next.labelled);
        let mut kept_by_labels = 0;
        let mut entries = Vec::new();
        for &(a, b) in labelled_children.iter().chain(children) {
            for (p, q) in parent_pairs(self.pair, a, b) {
                if self.pair.is_labelled(Side::A, p) {
                    kept_by_labels += 1;
                } else {
                    entries.push((self.places[0][p.index()], self.places[1][q.index()], 1));
                }
            }
        }
        let weights = Weights::new(rows.len(), columns.len(), entries);
        Problem {
            pair: self.pair,
            rows,
            columns,
            weights,
            unmatched_cost: links - 2 * kept_by_labels,
        }
    }
}

impl Problem<'_> {
    /// The paper's d for an assignment of this weight: the edits between the two generations.
    pub(crate) fn cost(&self, weight: u64) -> usize {
        self.unmatched_cost - 2 * weight as usize
    }

    /// The state of these `(row, column)` pairs, less any that the pair does not allow.
    pub(crate) fn state(&self, pairs: impl IntoIterator<Item = (usize, usize)>) -> State {
        let pairs = pairs.into_iter().map(|(row, column)| (self.rows[row], self.columns[column]));
        let mut state: State = pairs.filter(|&(a, b)| self.pair.allows(a, b)).collect();
        state.sort_unstable();
        state
    }
}
