//! Shows what more trials buy the paper's random heuristic.

use ped_core::{Budget, Pair};
use ped_heuristic::random;
use ped_sim::{Perturbation, Scenario, WrightFisher};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let population = WrightFisher::new(14, 3).family_mean(3.0).simulate(1)?;
    let planted = Scenario::new(Perturbation::new(0.5)?).generate(&population, 1);
    let pair = Pair::new(&planted.a, &planted.b);
    println!("{} edits made", pair.distance(&planted.matching)?);
    for trials in [1, 10, 100, 1000] {
        let options = random::Options::default().trials(trials);
        let solution = random::solve(&pair, &options, &Budget::unlimited())?;
        println!("best of {trials}: at most {}", solution.distance());
    }
    Ok(())
}
