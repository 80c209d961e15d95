//! The paper's plain branch-and-bound (section 6), the baseline for every other algorithm.
//!
//! It gives each unlabelled individual of A, children before parents, every possible partner or
//! none. Its bound counts the links of A that are already lost, and the links to labelled relatives
//! that those still to come must lose whichever partner they get.

use std::cmp::Reverse;

use ped_core::{Budget, Individual, Matching, Pair, Side, Solution};

const STEPS_BETWEEN_CHECKS: usize = 1 << 12;

/// The edit distance of any pair, in exponential time: practical up to about twenty unlabelled
/// individuals a side. If the budget runs out, it returns the best matching so far, unproved.
///
/// ```
/// use ped_core::{Budget, Pair, Pedigree, Sex};
///
/// let a = Pedigree::from_rows([("kid", Some("rex"), Some("bella"), Sex::Male)])?;
/// let b = Pedigree::from_rows([("kid", Some("M0001"), None, Sex::Male)])?;
/// let solution = ped_exact::branch_and_bound::solve(&Pair::new(&a, &b), &Budget::unlimited());
/// assert_eq!((solution.distance(), solution.is_optimal()), (1, true));
/// # Ok::<(), ped_core::InvalidPedigree>(())
/// ```
pub fn solve(pair: &Pair<'_>, budget: &Budget) -> Solution {
    let score =
        |matching| Solution::new(pair, matching, "branch-and-bound").expect("pairs are allowed");
    let mut search = Search::new(pair);
    let mut best = score(pair.labels().clone());
    let mut path: Vec<Branch> = Vec::new();
    let Some(mut bound) = search.root_bound(budget) else { return best };
    while !best.is_optimal() {
        match search.order.get(path.len()) {
            Some(&a) => path.push(search.branch(a, bound)),
            None if bound < best.distance() as isize => {
                search.steps += pair.edge_count();
                best = score(search.matching.clone());
                budget.report(best.lower_bound(), best.distance());
            }
            None => {}
        }
        bound = loop {
            let Some(branch) = path.last_mut() else {
                let distance = best.distance();
                return best.with_lower_bound(distance);
            };
            match search.advance(branch, best.distance() as isize) {
                Some(bound) => break bound,
                None => drop(path.pop()),
            }
        };
        if search.must_stop(budget) {
            return std::cmp::min_by_key(best, score(search.matching), Solution::distance);
        }
    }
    best
}

struct Search<'a> {
    pair: &'a Pair<'a>,
    /// The unlabelled of A, children first.
    order: Vec<Individual>,
    /// The unlabelled of B.
    partners: Vec<Individual>,
    /// For each individual of A, the links to labelled relatives that no partner keeps.
    unavoidable: Vec<usize>,
    matching: Matching,
    steps: usize,
}

/// The choices for one individual of A: partners that keep links, then any other, then none.
struct Branch {
    a: Individual,
    /// The bound if this individual keeps none of the links that its choice settles.
    worst: isize,
    /// Partners with the links that they keep, most first.
    keeping: Vec<(Individual, usize)>,
    next: usize,
}

impl<'a> Search<'a> {
    fn new(pair: &'a Pair<'a>) -> Self {
        let order =
            pair.a().parents_first().iter().rev().filter(|&&a| !pair.is_labelled(Side::A, a));
        let partners = pair.b().individuals().filter(|&b| !pair.is_labelled(Side::B, b));
        let (order, partners) = (order.copied().collect(), partners.collect());
        let unavoidable = vec![0; pair.a().len()];
        Self { pair, order, partners, unavoidable, matching: pair.labels().clone(), steps: 0 }
    }

    fn must_stop(&mut self, budget: &Budget) -> bool {
        self.steps >= STEPS_BETWEEN_CHECKS && {
            self.steps = 0;
            budget.is_spent()
        }
    }

    /// The distance if only the unavoidable were lost of A's links with an unlabelled end. It may
    /// be negative.
    fn root_bound(&mut self, budget: &Budget) -> Option<isize> {
        let pair = self.pair;
        let is_free = |a| !pair.is_labelled(Side::A, a);
        let mut bound = pair.distance(&self.matching).expect("the labels are a matching") as isize;
        for (parent, child) in pair.a().edges() {
            match (is_free(parent), is_free(child)) {
                (true, true) => bound -= 2,
                (true, false) => self.unavoidable[parent.index()] += 1,
                (false, true) => self.unavoidable[child.index()] += 1,
                (false, false) => {}
            }
        }
        for a in self.order.clone() {
            let most_kept = self.branch(a, 0).keeping.first().map_or(0, |&(_, kept)| kept);
            self.unavoidable[a.index()] -= most_kept;
            bound -= 2 * most_kept as isize;
            if self.must_stop(budget) {
                return None;
            }
        }
        Some(bound)
    }

    /// Choosing for `a` settles its links to its children and to its labelled parents.
    fn branch(&mut self, a: Individual, bound: isize) -> Branch {
        let (in_a, in_b) = (self.pair.a(), self.pair.b());
        let parents =
            in_a.parents(a).into_iter().flatten().filter(|&p| self.pair.is_labelled(Side::A, p));
        let settled = in_a.children(a).len() + parents.clone().count();
        let image = |relative: Individual| self.matching.in_b(relative);
        let children = in_a.children(a).iter().filter_map(|&child| image(child));
        let mut near: Vec<Individual> =
            children.flat_map(|child| in_b.parents(child)).flatten().collect();
        near.extend(parents.filter_map(image).flat_map(|parent| in_b.children(parent)));
        self.steps += near.len();
        near.sort_unstable();
        near.dedup();
        near.retain(|&b| self.is_open(a, b));
        let mut keeping: Vec<_> = near.into_iter().map(|b| (b, self.kept_links(a, b))).collect();
        keeping.sort_by_key(|&(_, kept)| Reverse(kept));
        let at_stake = settled - self.unavoidable[a.index()];
        Branch { a, worst: bound + 2 * at_stake as isize, keeping, next: 0 }
    }

    fn is_open(&self, a: Individual, b: Individual) -> bool {
        self.matching.in_a(b).is_none() && self.pair.allows(a, b)
    }

    /// The links that matching `a` to `b` would keep now, counted on the side with fewer children.
    fn kept_links(&mut self, a: Individual, b: Individual) -> usize {
        let Self { pair, matching, .. } = self;
        matching.insert(a, b);
        let sides = [(Side::A, a), (Side::B, b)];
        let (side, member) = std::cmp::min_by_key(sides[0], sides[1], |&(side, member)| {
            pair.pedigree(side).children(member).len()
        });
        let pedigree = pair.pedigree(side);
        let kept_above =
            |child| pedigree.parents(child).into_iter().zip(pair.kept(matching, side, child));
        // A selfed child is listed twice, and both its links are counted at once.
        let children = pedigree.children(member).chunk_by(PartialEq::eq).map(|listed| listed[0]);
        let below =
            children.flat_map(kept_above).filter(|&(parent, kept)| kept && parent == Some(member));
        let kept = below.count() + kept_above(member).filter(|&(_, kept)| kept).count();
        self.steps += pedigree.children(member).len();
        self.matching.remove(a);
        kept
    }

    /// Makes the branch's next choice that might beat `best`, and returns its bound.
    fn advance(&mut self, branch: &mut Branch, best: isize) -> Option<isize> {
        let Branch { a, worst, keeping, next } = branch;
        self.matching.remove(*a);
        loop {
            self.steps += 1;
            let (partner, kept) = match next.checked_sub(keeping.len()) {
                None => (Some(keeping[*next].0), keeping[*next].1),
                Some(at) if at <= self.partners.len() => (self.partners.get(at).copied(), 0),
                Some(_) => return None,
            };
            *next += 1;
            // Later choices keep no more, so their bounds are no better.
            let bound = Some(*worst - 2 * kept as isize).filter(|&bound| bound < best)?;
            let Some(b) = partner else { return Some(bound) };
            if kept > 0 || (self.is_open(*a, b) && self.kept_links(*a, b) == 0) {
                self.matching.insert(*a, b);
                return Some(bound);
            }
        }
    }
}
