//! An experiment's data, one row a pair.

use std::path::Path;

use super::runner::{End, Results};

pub(super) fn write(results: &Results, path: &Path) -> anyhow::Result<()> {
    let mut out = csv::Writer::from_path(path)?;
    let columns = results.experiment.algorithms.iter().flat_map(|algorithm| {
        ["", "_microseconds", "_end"].map(|suffix| format!("{}{suffix}", algorithm.column()))
    });
    let common = ["x", "seed", "edges", "edits_made", "same_leaves", "lower_bound"];
    out.write_record(common.map(String::from).into_iter().chain(columns))?;
    for sample in &results.samples {
        let runs = sample.runs.iter().map(|run| {
            let end = match run.end {
                End::Finished => "done",
                End::FellBack => "fallback",
                End::Capped => "capped",
            };
            (run.distance, (run.seconds * 1e6).round() as u64, end)
        });
        let common = (sample.x, sample.seed, sample.edges, sample.edits_made, sample.same_leaves);
        out.serialize((common, sample.floor(), Vec::from_iter(runs)))?;
    }
    Ok(out.flush()?)
}
