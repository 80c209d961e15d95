//! Scores a simulated reconstruction of 50,000 individuals, and shows the bounds as they close.
//!
//! `cargo run --release -p ped-exact --example solve`

use std::time::Duration;

use ped_core::{Budget, Pair};
use ped_sim::{InvalidSetting, Perturbation, Scenario, WrightFisher};

fn main() -> Result<(), InvalidSetting> {
    let population = WrightFisher::new(10_000, 5).simulate(1)?;
    let planted = Scenario::new(Perturbation::new(0.05)?).generate(&population, 1);
    let budget = Budget::unlimited()
        .with_time_limit(Duration::from_secs(30))
        .with_progress(|bounds| println!("between {} and {}", bounds.lower, bounds.upper));
    let solution = ped_exact::solve(&Pair::new(&planted.a, &planted.b), &budget);
    println!("distance {}, proved: {}", solution.distance(), solution.is_optimal());
    Ok(())
}
