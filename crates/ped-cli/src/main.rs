//! The `ped` command.

mod algorithm;
mod check;
mod control;
mod convert;
mod distance;
mod input;
mod iso;
mod matrix;
mod output;
mod perturb;
mod simulate;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(name = "ped", version, about = "Compare pedigrees")]
enum Command {
    Distance(distance::Args),
    Iso(iso::Args),
    Check(check::Args),
    Matrix(matrix::Args),
    Convert(convert::Args),
    Simulate(simulate::Args),
    Perturb(perturb::Args),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Distance(args) => distance::run(args),
        Command::Iso(args) => iso::run(args),
        Command::Check(args) => check::run(args),
        Command::Matrix(args) => matrix::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Perturb(args) => perturb::run(args),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
