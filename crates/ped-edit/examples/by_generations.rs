//! Runs each algorithm of this crate on a simulated pair that it applies to.

use ped_core::{Budget, Pair};
use ped_edit::{dp, k_best, two_generation};
use ped_sim::{Perturbation, Scenario, WrightFisher};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::unlimited();
    for generations in [2, 3] {
        let population = WrightFisher::new(14, generations).family_mean(3.0).simulate(1)?;
        let planted = Scenario::new(Perturbation::new(0.15)?).generate(&population, 1);
        let pair = Pair::new(&planted.a, &planted.b);
        println!("{generations} generations, {} edits made", pair.distance(&planted.matching)?);
        for (name, outcome) in [
            ("two-generation", two_generation::solve(&pair, &budget)),
            ("dp", dp::solve(&pair, &dp::Options::default(), &budget)),
            ("k-best", k_best::solve(&pair, &k_best::Options::default(), &budget)),
        ] {
            match outcome {
                Ok(found) => println!("  {name}: {} to {}", found.lower_bound(), found.distance()),
                Err(why) => println!("  {name}: {why}"),
            }
        }
    }
    Ok(())
}
