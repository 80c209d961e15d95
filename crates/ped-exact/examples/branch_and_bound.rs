//! Runs the paper's branch-and-bound on pairs of the paper's size, for at most a second each.

use std::time::Duration;

use ped_core::{Budget, Pair};
use ped_exact::branch_and_bound;
use ped_sim::{Perturbation, Scenario, WrightFisher};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let population = WrightFisher::new(14, 3).family_mean(3.0).simulate(1)?;
    for share in [0.1, 0.5, 1.0] {
        let planted = Scenario::new(Perturbation::new(share)?).generate(&population, 1);
        let budget = Budget::unlimited().with_time_limit(Duration::from_secs(1));
        let solution = branch_and_bound::solve(&Pair::new(&planted.a, &planted.b), &budget);
        println!("x = {share}: from {} to {}", solution.lower_bound(), solution.distance());
    }
    Ok(())
}
