//! The reductions of the paper's section 5, as generators of hard instances.
//!
//! The IDs that they make show the construction. Compare the results with no labels, or
//! [`rename`](crate::rename) one of them; only [`leaf_labelled`] means its shared IDs as labels.

use std::collections::{BTreeMap, BTreeSet};

use ped_core::{ParentColumns, Pedigree, Sex};

use crate::table::{Parents, Table};

/// The pedigree of a bipartite graph, given as `(left, right)` edges (section 5.1).
///
/// A left vertex becomes a couple, and each of its edges a son and a daughter of that couple. Among
/// the edges at one right vertex, every son has a daughter with every daughter, so the size is
/// quadratic in the right degrees.
///
/// Two such pedigrees are isomorphic exactly if the graphs are, left side going to left side.
///
/// ```
/// let pedigree = ped_sim::reductions::bipartite([(0, 0), (1, 0)]);
/// assert_eq!(pedigree.len(), 4 + 4 + 4);
/// ```
pub fn bipartite(edges: impl IntoIterator<Item = (usize, usize)>) -> Pedigree {
    let mut table = Table::default();
    let mut founders = BTreeMap::new();
    let mut at_right: BTreeMap<usize, Vec<(usize, Parents)>> = BTreeMap::new();
    for (u, v) in BTreeSet::from_iter(edges) {
        let couple = *founders
            .entry(u)
            .or_insert_with(|| both_sexes(&mut table, &format!("u{u}"), [None; 2]));
        let siblings = both_sexes(&mut table, &format!("u{u}v{v}"), couple);
        at_right.entry(v).or_default().push((u, siblings));
    }
    for (v, edges) in at_right {
        for &(u, [father, _]) in &edges {
            for &(w, [_, mother]) in &edges {
                table.push(format!("u{u}u{w}v{v}"), [father, mother], Sex::Female);
            }
        }
    }
    table.build()
}

fn both_sexes(table: &mut Table<'_>, stem: &str, parents: Parents) -> Parents {
    [("m", Sex::Male), ("f", Sex::Female)]
        .map(|(suffix, sex)| Some(table.push(format!("{stem}{suffix}"), parents, sex)))
}

/// The tree of a multiset of integers (section 5.2): a root with a path of each length below it,
/// as a pedigree of females who have only a mother.
///
/// Take two multisets with the same sum, of p ≤ q integers, whose least common partition has c
/// parts. The paper has it that their trees are c − p cuts and pastes apart, which is a distance of
/// 2(c − p). That is often so, but {1, 1, 4} and {2, 2, 2} need two cuts where it says one.
///
/// ```
/// assert_eq!(ped_sim::reductions::partition_tree(&[8, 5, 1]).edge_count(), 14);
/// ```
pub fn partition_tree(parts: &[usize]) -> Pedigree {
    let mut table = Table::default();
    let root = table.push("root".to_owned(), [None; 2], Sex::Female);
    for (path, &length) in parts.iter().enumerate() {
        (0..length).fold(root, |mother, step| {
            table.push(format!("p{path}_{step}"), [None, Some(mother)], Sex::Female)
        });
    }
    table.build()
}

/// Turns a tree into a monogamous pedigree in the paper's sense (section 5.2): each parent gets one
/// founder as a mate, for all its children who had no other parent. Linear time.
///
/// This doubles the links of a tree, but only *at most* doubles the distance between two, because
/// the mates' links can be kept where the tree's own are not.
///
/// ```
/// use ped_sim::reductions::{partition_tree, with_mates};
///
/// assert_eq!(with_mates(&partition_tree(&[8, 5, 1])).edge_count(), 28);
/// ```
pub fn with_mates(tree: &Pedigree) -> Pedigree {
    let mut table = numbered(tree, "t");
    let mut mates = vec![None; tree.len()];
    for child in 0..tree.len() {
        let parents = table.rows[child].parents;
        if let [Some(parent), None] | [None, Some(parent)] = parents {
            let mate = *mates[parent].get_or_insert_with(|| add_mate(&mut table, parent));
            table.rows[child].parents = parents.map(|parent| parent.or(Some(mate)));
        }
    }
    table.build()
}

/// Turns two unlabelled pedigrees into compatibly leaf-labelled ones (section 5.3), of quadratic
/// size. Everyone gets a mate and, with that mate, a child for each member of the other pedigree.
///
/// For pedigrees of n and n′ individuals, this adds exactly 4(n·n′ − min(n, n′)) to the distance.
/// (The paper says 2, counting one link for each new leaf.)
///
/// ```
/// use ped_core::Pair;
/// use ped_sim::reductions::{leaf_labelled, partition_tree};
///
/// let [a, b] = leaf_labelled(&partition_tree(&[2]), &partition_tree(&[1, 1]));
/// assert_eq!(Pair::new(&a, &b).labels().len(), 3 * 3);
/// ```
pub fn leaf_labelled(a: &Pedigree, b: &Pedigree) -> [Pedigree; 2] {
    let mut tables = [numbered(a, "a"), numbered(b, "b")];
    let couples = tables.each_mut().map(|table| -> Vec<Parents> {
        let size = table.rows.len();
        let couple = |parent: usize| {
            let mate = add_mate(table, parent);
            if table.rows[parent].sex == Sex::Female { [mate, parent] } else { [parent, mate] }
        };
        (0..size).map(couple).map(|couple| couple.map(Some)).collect()
    });
    for (u, &in_a) in couples[0].iter().enumerate() {
        for (v, &in_b) in couples[1].iter().enumerate() {
            for (table, parents) in tables.iter_mut().zip([in_a, in_b]) {
                table.push(format!("a{u}b{v}"), parents, Sex::Female);
            }
        }
    }
    tables.map(|table| table.build())
}

/// A copy with IDs that those made here cannot collide with.
fn numbered<'p>(pedigree: &'p Pedigree, prefix: &str) -> Table<'p> {
    let mut table = Table::of(pedigree);
    for (number, row) in table.rows.iter_mut().enumerate() {
        row.id = format!("{prefix}{number}").into();
    }
    // A father-and-mother table would give a sex to a new parent who has none.
    if table.rows.iter().any(|row| row.sex == Sex::Unknown) {
        table.columns = ParentColumns::Unsexed;
    }
    table
}

fn add_mate(table: &mut Table<'_>, partner: usize) -> usize {
    let sex = match table.rows[partner].sex {
        Sex::Male => Sex::Female,
        Sex::Female => Sex::Male,
        Sex::Unknown => Sex::Unknown,
    };
    table.push(format!("{}mate", table.rows[partner].id), [None; 2], sex)
}
