//! Finding cycles to show to the user.

use super::links::Parents;
use crate::Individual;

/// Cycles that share no individual, each listed from child to parent. Every other cycle passes
/// through one of these. Linear time, without recursion.
pub(super) fn disjoint_cycles(parents: &[Parents]) -> Vec<Vec<Individual>> {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        Unseen,
        OnPath(usize),
        Done,
    }
    let mut state = vec![State::Unseen; parents.len()];
    let mut cycles = Vec::new();
    let mut path: Vec<(Individual, usize)> = Vec::new();
    for start in 0..parents.len() {
        if state[start] != State::Unseen {
            continue;
        }
        state[start] = State::OnPath(0);
        path.push((Individual::new(start), 0));
        while let Some((child, column)) = path.last_mut() {
            let Some(&parent) = parents[child.index()].get(*column) else {
                state[child.index()] = State::Done;
                path.pop();
                continue;
            };
            *column += 1;
            let Some(parent) = parent else { continue };
            match state[parent.index()] {
                State::Unseen => {
                    state[parent.index()] = State::OnPath(path.len());
                    path.push((parent, 0));
                }
                State::OnPath(position) => {
                    let cycle: Vec<_> = path.drain(position..).map(|(member, _)| member).collect();
                    cycle.iter().for_each(|member| state[member.index()] = State::Done);
                    cycles.push(cycle);
                }
                State::Done => {}
            }
        }
    }
    cycles
}
