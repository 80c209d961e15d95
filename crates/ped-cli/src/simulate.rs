//! `ped simulate`.

mod destination;

pub(crate) use destination::Destination;

use std::collections::HashMap;
use std::process::ExitCode;

use anyhow::ensure;
use ped_core::Pedigree;
use ped_sim::{Mating, Moran, WrightFisher, reductions};

const EXAMPLES: &str = "\
Examples:
  ped simulate --seed 7 -o true.tsv                         the paper's model and size
  ped simulate --size 20000 --generations 5 --polygamous
  ped simulate --model moran --size 100 --generations 10
  ped simulate --partition 8,5,1

ped perturb makes a second pedigree to compare with it.";

/// The paper's λ.
const FAMILY_MEAN: f64 = 3.0;
/// A few numbers on the command line can ask a reduction for more than any machine holds.
const MAX_REDUCTION: usize = 10_000_000;
const POPULATION_OPTIONS: [&str; 8] =
    ["model", "size", "generations", "seed", "family_mean", "uniform", "polygamous", "overlap"];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// How the population breeds
    #[arg(long, value_enum, default_value_t = Model::WrightFisher)]
    model: Model,
    /// Individuals in a generation, half of them male
    #[arg(long, value_name = "N", default_value_t = 14)]
    size: usize,
    /// Generations, the founders' included; under moran, each further one is --size births
    #[arg(long, value_name = "N", default_value_t = 3)]
    generations: usize,
    /// Seeds the random choices; the same seed gives the same pedigree
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    destination: Destination,

    /// The mean of the Poisson family sizes [default: 3]
    #[arg(long, visible_alias = "lambda", value_name = "MEAN", help_heading = "Wright-Fisher")]
    family_mean: Option<f64>,
    /// Let each child pick its parents uniformly, instead of drawing family sizes
    #[arg(long, conflicts_with = "family_mean", help_heading = "Wright-Fisher")]
    uniform: bool,
    /// Draw each family's father and mother independently
    #[arg(long, help_heading = "Wright-Fisher")]
    polygamous: bool,
    /// Let parents come from this many of the latest generations [default: 1]
    #[arg(long, value_name = "N", help_heading = "Wright-Fisher")]
    overlap: Option<usize>,

    /// The pedigree of a bipartite graph, given by its edges
    #[arg(long, value_name = "LEFT:RIGHT,...", value_delimiter = ',', value_parser = parse_edge)]
    #[arg(conflicts_with_all = POPULATION_OPTIONS, help_heading = "Hard instances")]
    bipartite: Option<Vec<(usize, usize)>>,
    /// The pedigree of a multiset of integers: a line of descent of each length
    #[arg(long, value_name = "N,...", value_delimiter = ',', conflicts_with = "bipartite")]
    #[arg(conflicts_with_all = POPULATION_OPTIONS, help_heading = "Hard instances")]
    partition: Option<Vec<usize>>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Model {
    /// Separate generations of monogamous couples
    WrightFisher,
    /// One birth and one death at a time, so that generations overlap
    Moran,
}

pub(crate) fn run(args: Args) -> anyhow::Result<ExitCode> {
    args.destination.check(&[])?;
    let pedigree = match (&args.bipartite, &args.partition, args.model) {
        (Some(edges), ..) => bipartite(edges)?,
        (_, Some(parts), _) => partition(parts)?,
        (.., Model::WrightFisher) => args.wright_fisher()?,
        (.., Model::Moran) => args.moran()?,
    };
    args.destination.write(&pedigree)?;
    Ok(ExitCode::SUCCESS)
}

impl Args {
    fn wright_fisher(&self) -> anyhow::Result<Pedigree> {
        let mut model = WrightFisher::new(self.size, self.generations)
            .overlap(self.overlap.unwrap_or(1))
            .mating(if self.polygamous { Mating::Polygamous } else { Mating::Monogamous });
        if !self.uniform {
            model = model.family_mean(self.family_mean.unwrap_or(FAMILY_MEAN));
        }
        Ok(model.simulate(self.seed)?.into_pedigree())
    }

    fn moran(&self) -> anyhow::Result<Pedigree> {
        ensure!(
            self.family_mean.is_none()
                && self.overlap.is_none()
                && !self.uniform
                && !self.polygamous,
            "--family-mean, --uniform, --polygamous and --overlap are for --model wright-fisher"
        );
        ensure!(self.generations > 0, ped_sim::InvalidSetting::NoGenerations);
        let births = self.size.saturating_mul(self.generations - 1);
        Ok(Moran::new(self.size, births).simulate(self.seed)?.into_pedigree())
    }
}

fn bipartite(edges: &[(usize, usize)]) -> anyhow::Result<Pedigree> {
    let mut degrees: HashMap<usize, usize> = HashMap::new();
    edges.iter().for_each(|&(_, right)| *degrees.entry(right).or_default() += 1);
    check_reduction(degrees.values().map(|degree| degree.saturating_mul(*degree)))?;
    Ok(reductions::bipartite(edges.iter().copied()))
}

fn partition(parts: &[usize]) -> anyhow::Result<Pedigree> {
    check_reduction(parts.iter().map(|part| part.saturating_mul(2)))?;
    Ok(reductions::with_mates(&reductions::partition_tree(parts)))
}

fn check_reduction(sizes: impl Iterator<Item = usize>) -> anyhow::Result<()> {
    let size = sizes.fold(0, usize::saturating_add);
    ensure!(size <= MAX_REDUCTION, "the pedigree would have over {MAX_REDUCTION} individuals");
    Ok(())
}

fn parse_edge(text: &str) -> Result<(usize, usize), &'static str> {
    let edge =
        text.split_once(':').and_then(|(left, right)| left.parse().ok().zip(right.parse().ok()));
    edge.ok_or("expected two vertex numbers, such as 0:3")
}
