//! The 2,500 pairs of the paper's experiment, solved one after another in this process.

use std::time::Instant;

use ped_core::{Budget, Pair};
use ped_sim::{Perturbation, Scenario, WrightFisher};

const STEPS: u64 = 50;
const PAIRS_A_STEP: u64 = 50;

pub(super) fn run(seed: u64) -> anyhow::Result<()> {
    let model = WrightFisher::new(14, 3).family_mean(3.0);
    let (mut proved, mut total, mut longest) = (0, 0.0, 0f64);
    for number in 0..STEPS * PAIRS_A_STEP {
        let seed = seed.wrapping_mul(STEPS * PAIRS_A_STEP).wrapping_add(number);
        let share = (1 + number / PAIRS_A_STEP) as f64 / STEPS as f64;
        let planted =
            Scenario::new(Perturbation::new(share)?).generate(&model.simulate(seed)?, seed);
        let start = Instant::now();
        proved += u64::from(
            ped_exact::solve(&Pair::new(&planted.a, &planted.b), &Budget::unlimited()).is_optimal(),
        );
        let seconds = start.elapsed().as_secs_f64();
        (total, longest) = (total + seconds, longest.max(seconds));
    }
    println!(
        "The paper's pairs: {proved} of {} proved in {total:.2} s together, the slowest in {longest:.3} s.\n",
        STEPS * PAIRS_A_STEP
    );
    Ok(())
}
