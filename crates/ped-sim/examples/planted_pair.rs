//! Makes a pair as in the paper's experiment, and scores the matching planted in it.

use ped_core::Pair;
use ped_sim::{Perturbation, Scenario, WrightFisher};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let population = WrightFisher::new(14, 3).family_mean(3.0).simulate(1)?;
    for share in [0.1, 0.5, 1.0] {
        let planted = Scenario::new(Perturbation::new(share)?).generate(&population, 1);
        let pair = Pair::new(&planted.a, &planted.b);
        let (labels, edits) = (pair.labels().len(), pair.distance(&planted.matching)?);
        println!("x = {share}: {labels} labels, {edits} edits made");
    }
    Ok(())
}
