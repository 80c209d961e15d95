//! `ped matrix`.

mod row;
mod workers;

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::ensure;
use ped_core::Labels;
use ped_io::PedigreeFile;

use crate::algorithm::AlgorithmArgs;
use crate::control::{ControlArgs, INTERRUPTED_EXIT, Status};
use crate::input::{self, LabelArgs, ReadArgs};
use crate::{BAD_INPUT, output};
use row::{Row, Scores};

const EXAMPLES: &str = "\
Examples:
  ped matrix --reference true.tsv candidate*.fam --sort     rank a tool's candidates
  ped matrix run*.tsv --time-limit 5 -o distances.tsv       every pair of runs

The time limit is for each comparison. A file that cannot be read gets rows that say why, the other
rows are still filled in, and the exit code is 2.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The pedigrees to compare
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Compare each FILE with this one, taken as the truth, instead of with each other
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Put the smallest distance first, instead of keeping the order of the files
    #[arg(long)]
    sort: bool,
    /// Write a JSON list of the rows instead of tab-separated text
    #[arg(long)]
    json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    labels: LabelArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    algorithm: AlgorithmArgs,
    #[command(flatten)]
    control: ControlArgs,
}

/// A file as it was named, and what came of reading it.
struct Input {
    name: String,
    file: Result<PedigreeFile, String>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<ExitCode> {
    let control = args.control.start()?;
    let paths: Vec<&Path> = args.reference.iter().chain(&args.files).map(|path| &**path).collect();
    ensure!(paths.len() > 1, "nothing to compare: give two files or more, or a --reference");
    if let Some(output) = &args.output {
        let lists = args.labels.path().into_iter().chain(args.reading.id_map());
        let inputs: Vec<&Path> = paths.iter().copied().chain(lists).collect();
        output::check_destination(output, &inputs)?;
    }
    let labelling = args.labels.resolve()?;
    let (inputs, positions) = read_once(&args, &paths)?;

    let firsts = if args.reference.is_some() { 0..1 } else { 0..paths.len() };
    let pairs: Vec<[&Input; 2]> = firsts
        .flat_map(|a| (a + 1..paths.len()).map(move |b| [a, b]))
        .map(|pair| pair.map(|path| &inputs[positions[path]]))
        .collect();
    let compare = |[a, b]: [&Input; 2]| -> Result<Scores, String> {
        let (a, b) = (a.file.as_ref()?, b.file.as_ref()?);
        if control.was_interrupted() {
            return Err("not compared: interrupted".into());
        }
        let budget = control.fresh_budget();
        let pair = labelling.pair(&a.pedigree, &b.pedigree);
        let scores =
            args.algorithm.run(&pair, &budget).and_then(|found| Scores::new(&pair, &found));
        scores.map_err(|error| format!("{error:#}"))
    };
    let mut rows = control.search_many(|| {
        let status = Status::counting(pairs.len());
        workers::map(&pairs, |&[a, b]| {
            let outcome = compare([a, b]);
            status.advance();
            Row { a: &a.name, b: &b.name, outcome }
        })
    })?;
    if args.sort {
        rows.sort_by_key(|row| row.outcome.as_ref().map_or(usize::MAX, |scores| scores.distance));
    }

    let write = |out: &mut dyn Write| match args.json {
        true => row::write_json(&rows, out),
        false => row::write_tsv(&rows, out),
    };
    match &args.output {
        Some(path) => output::write_file(path, |out| write(out))?,
        None => output::print(|out| write(out))?,
    }
    let failed = tell_shortfalls(&rows, &labelling.options.labels);
    Ok(match (control.was_interrupted(), failed) {
        (true, _) => INTERRUPTED_EXIT.into(),
        (false, true) => BAD_INPUT.into(),
        (false, false) => ExitCode::SUCCESS,
    })
}

/// The distinct inputs, and the position among them of each of `paths`.
fn read_once(args: &Args, paths: &[&Path]) -> anyhow::Result<(Vec<Input>, Vec<usize>)> {
    let mut distinct = Vec::new();
    let mut seen = HashMap::new();
    let mut position_of = |path: &&Path| {
        *seen.entry(path.to_path_buf()).or_insert_with(|| {
            distinct.push(path.to_path_buf());
            distinct.len() - 1
        })
    };
    let positions: Vec<usize> = paths.iter().map(&mut position_of).collect();

    let mut inputs = Vec::new();
    for (path, file) in distinct.iter().zip(args.reading.read_each(&distinct)?) {
        let file = match file {
            Ok(file) => {
                input::tell(&file.notes);
                Ok(file)
            }
            Err(error) if inputs.is_empty() && args.reference.is_some() => return Err(error.into()),
            Err(error) => {
                // A cell has room for the cause and its first instance.
                let message = error.to_string();
                output::error(&error.into());
                Err(message.lines().take(2).map(str::trim).collect::<Vec<_>>().join(": "))
            }
        };
        inputs.push(Input { name: path.display().to_string(), file });
    }
    Ok((inputs, positions))
}

/// Points out the rows that need a second look, and says whether any has no result.
fn tell_shortfalls(rows: &[Row<'_>], labels: &Labels) -> bool {
    let scores = || rows.iter().filter_map(|row| row.outcome.as_ref().ok());
    let unlabelled =
        scores().filter(|scores| scores.labels == 0 && *labels != Labels::None).count();
    let unproved = scores().filter(|scores| scores.lower_bound < scores.distance).count();
    let failed = rows.len() - scores().count();
    let all = rows.len();
    if unlabelled > 0 {
        output::warning(format!("nobody is labelled in {unlabelled} of {all} comparisons"));
    }
    if unproved > 0 {
        output::note(format!("the distance is not proved in {unproved} of {all} comparisons"));
    }
    if failed > 0 {
        output::warning(format!("no result for {failed} of {all} comparisons: see `error`"));
    }
    failed > 0
}
