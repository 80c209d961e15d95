//! Backtracking with conflict-directed backjumping.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use ped_core::{Individual, Matching, Pair, Pedigree, Side};

use super::plan::{Anchor, Step, plan, twin_key};
use super::profile::Profiles;
use crate::ReasonKind;
use crate::meter::Meter;
use crate::outcome::Stop;
use crate::rules::{links, may_pair};

/// Extends the forced pairs to all of A.
pub(super) fn extend(
    pair: &Pair<'_>,
    forced: Matching,
    meter: &mut Meter<'_>,
) -> Result<Matching, Stop> {
    let profiles = [Profiles::new(pair, Side::A, meter)?, Profiles::new(pair, Side::B, meter)?];
    if let Some((a, b)) = forced.pairs().find(|&(a, b)| !profiles[0].fits(a, &profiles[1], b)) {
        let (a, b) = (pair.a().id(a), pair.b().id(b));
        let text = format!(
            "{a:?} in A must be {b:?} in B, which has too few relatives within three links"
        );
        return Err(ReasonKind::Relatives.because(text));
    }
    let steps = plan(pair, &forced, &profiles[0], meter)?;
    let mut depths = vec![None; pair.a().len()];
    steps
        .iter()
        .enumerate()
        .for_each(|(depth, step)| depths[step.individual.index()] = Some(depth));
    let (pools, resume) = (HashMap::new(), HashMap::new());
    Search { pair, profiles, steps: &steps, depths, matching: forced, pools, resume }.run(meter)
}

/// The depth of the step that is in the way, or none if no choice could help.
type Culprit = Option<usize>;

/// Individuals of B, lightest first, with interchangeable ones side by side.
type Pool = Rc<[Individual]>;

struct Search<'a> {
    pair: &'a Pair<'a>,
    profiles: [Profiles; 2],
    steps: &'a [Step],
    /// For each individual of A that is not forced, its step.
    depths: Vec<Option<usize>>,
    matching: Matching,
    /// The children of an individual of B, or everyone.
    pools: HashMap<Option<Individual>, Pool>,
    /// Where the last search of a pool for a weight ended. Starting there saves each of many like
    /// families from passing all those already taken.
    resume: HashMap<(Option<Individual>, u32), usize>,
}

/// The state of one step. Its candidates are `pool[first..]`, read cyclically from `start`.
struct Frame {
    pool: Pool,
    first: usize,
    start: usize,
    tried: usize,
    resume_key: Option<(Option<Individual>, u32)>,
    /// The earlier steps that had a part in the failures below this one.
    culprits: BTreeSet<usize>,
}

impl Frame {
    /// The position of the candidate tried last.
    fn position(&self) -> usize {
        self.first + (self.start - self.first + self.tried - 1) % (self.pool.len() - self.first)
    }
}

impl Search<'_> {
    fn run(mut self, meter: &mut Meter<'_>) -> Result<Matching, Stop> {
        let mut frames: Vec<Frame> = Vec::new();
        while frames.len() < self.steps.len() {
            let mut frame = self.open(&frames, meter)?;
            while !self.advance(frames.len(), &mut frame, meter)? {
                let mut culprits = self.blame(frames.len(), frame, meter)?;
                let Some(latest) = culprits.pop_last() else {
                    let id = self.pair.a().id(self.steps[frames.len()].individual);
                    let text = format!("every way to place {id:?} and its relatives in B fails");
                    return Err(ReasonKind::Search.because(text));
                };
                meter.tick(frames.len() - latest + culprits.len())?;
                for step in &self.steps[latest + 1..frames.len()] {
                    self.matching.remove(step.individual);
                }
                frames.truncate(latest + 1);
                frame = frames.pop().expect("a culprit is an earlier step");
                frame.culprits.append(&mut culprits);
            }
            frames.push(frame);
        }
        Ok(self.matching)
    }

    fn open(&mut self, earlier: &[Frame], meter: &mut Meter<'_>) -> Result<Frame, Stop> {
        let depth = earlier.len();
        let Step { individual, anchor, twins_after } = self.steps[depth];
        let frame = |pool, first, start, resume_key| Frame {
            pool,
            first,
            start,
            tried: 0,
            resume_key,
            culprits: BTreeSet::new(),
        };
        // Interchangeable siblings take their images in order.
        if let Some(twin) = earlier.last().filter(|_| self.follows_twin(depth)) {
            return Ok(frame(twin.pool.clone(), twin.position() + 1, twin.position() + 1, None));
        }
        let image = |placed| self.matching.in_b(placed).expect("an anchor is placed first");
        let parent = match anchor {
            Anchor::ParentOf(child) => {
                return Ok(frame(
                    self.pool(self.pair.b().parents(image(child)).into_iter().flatten()),
                    0,
                    0,
                    None,
                ));
            }
            Anchor::ChildOf(parent) => Some(image(parent)),
            Anchor::Nobody => None,
        };
        if !self.pools.contains_key(&parent) {
            let pool = match parent {
                Some(parent) => self.pool(self.pair.b().children(parent).iter().copied()),
                None => self.pool(self.pair.b().individuals()),
            };
            meter.tick(pool.len())?;
            self.pools.insert(parent, pool);
        }
        let (pool, weight) = (self.pools[&parent].clone(), self.profiles[0].weight(individual));
        let first = pool.partition_point(|&b| self.profiles[1].weight(b) < weight);
        if twins_after > 0 {
            // Without this count, too few places would be found out by trying every subset.
            meter.tick(pool.len() - first)?;
            let free = pool[first..].iter().filter(|&&b| self.check(individual, b).is_ok());
            let tried =
                if free.take(twins_after + 1).count() > twins_after { 0 } else { pool.len() };
            return Ok(Frame { tried, ..frame(pool, first, first, None) });
        }
        let start = self.resume.get(&(parent, weight)).copied().unwrap_or(first);
        Ok(frame(pool, first, start, Some((parent, weight))))
    }

    fn pool(&self, members: impl Iterator<Item = Individual>) -> Pool {
        let mut members: Vec<_> = members.collect();
        members.sort_by_cached_key(|&b| {
            (self.profiles[1].weight(b), twin_key(self.pair, Side::B, b), b)
        });
        members.dedup();
        members.into()
    }

    fn follows_twin(&self, depth: usize) -> bool {
        depth > 0 && self.steps[depth - 1].twins_after > 0
    }

    /// Gives the step its next candidate, if it has one.
    fn advance(
        &mut self,
        depth: usize,
        frame: &mut Frame,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let a = self.steps[depth].individual;
        let failed = self.matching.remove(a).and_then(|b| twin_key(self.pair, Side::B, b));
        while frame.first + frame.tried < frame.pool.len() {
            frame.tried += 1;
            let b = frame.pool[frame.position()];
            meter.tick(1 + self.pair.b().children(b).len())?;
            // The twin of a candidate that failed would fail in the same way.
            if self.check(a, b).is_ok()
                && (failed.is_none() || failed != twin_key(self.pair, Side::B, b))
            {
                self.matching.insert(a, b);
                self.resume.extend(frame.resume_key.map(|key| (key, frame.position())));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The earlier steps of which one must change before this one can succeed.
    fn blame(
        &self,
        depth: usize,
        frame: Frame,
        meter: &mut Meter<'_>,
    ) -> Result<BTreeSet<usize>, Stop> {
        let Step { individual, anchor, .. } = self.steps[depth];
        let mut culprits = frame.culprits;
        if let Anchor::ParentOf(relative) | Anchor::ChildOf(relative) = anchor {
            culprits.extend(self.depths[relative.index()]);
        }
        if self.follows_twin(depth) {
            culprits.insert(depth - 1);
        }
        for &b in &frame.pool[frame.first..] {
            meter.tick(1)?;
            culprits.extend(self.check(individual, b).err().flatten());
        }
        Ok(culprits)
    }

    /// Whether `a` can be `b`, given who is placed.
    fn check(&self, a: Individual, b: Individual) -> Result<(), Culprit> {
        let (part, whole) = (self.pair.a(), self.pair.b());
        if !may_pair(self.pair, a, b) || !self.profiles[0].fits(a, &self.profiles[1], b) {
            return Err(None);
        }
        let by_a = relatives(part, a).filter_map(|x| Some((x, self.matching.in_b(x)?)));
        let by_b = relatives(whole, b).filter_map(|y| Some((self.matching.in_a(y)?, y)));
        let differs = |&(x, y): &(Individual, Individual)| {
            links(part, x, a) != links(whole, y, b) || links(part, a, x) != links(whole, b, y)
        };
        let obstacles =
            by_a.chain(by_b).filter(differs).map(|(x, _)| x).chain(self.matching.in_a(b));
        obstacles.map(|x| self.depths[x.index()]).min().map_or(Ok(()), Err)
    }
}

fn relatives(pedigree: &Pedigree, individual: Individual) -> impl Iterator<Item = Individual> {
    let parents = pedigree.parents(individual).into_iter().flatten();
    parents.chain(pedigree.children(individual).iter().copied())
}
