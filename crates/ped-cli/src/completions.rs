//! `ped completions`.

use std::io::Write;
use std::process::ExitCode;

use clap_complete::Shell;

use crate::output;

const EXAMPLES: &str = "\
Examples:
  ped completions bash > ~/.local/share/bash-completion/completions/ped
  ped completions zsh > ~/.zfunc/_ped
  ped completions fish > ~/.config/fish/completions/ped.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell to write the script for
    shell: Shell,
}

pub(crate) fn run(args: &Args, mut command: clap::Command) -> anyhow::Result<ExitCode> {
    // The generator panics on a failed write, so it must not see a pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "ped", &mut script);
    output::print(|out| Ok(out.write_all(&script)?))?;
    Ok(ExitCode::SUCCESS)
}
