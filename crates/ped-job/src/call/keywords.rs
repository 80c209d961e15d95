//! Messages name the command's flags. In R and Python those are keyword arguments, and what is
//! compared is seldom a file.

use std::collections::HashSet;
use std::sync::LazyLock;

use clap::CommandFactory;
use regex::{Captures, Regex};

use super::job::Job;

/// An ID in quotes, which is left alone, a flag and what is plainly its value, or words on files.
static FLAG: LazyLock<Regex> = LazyLock::new(|| {
    let value = r"'[^'\n]*'|[^\s,;)]+(?:[=,][^\s,;)]+)+|(?:[0-9]+|auto|all|off|none|leaves|individual|family)\b";
    let files = r"(?:in|for) both files|files share no ID|male in one file";
    Regex::new(&format!(r#""(?:[^"\\\n]|\\.)*"|\B--([a-z][a-z-]*)(?: ({value}))?|({files})"#))
        .expect("the pattern is well formed")
});

static OPTIONS: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let jobs = Job::command();
    let options = jobs.get_subcommands().flat_map(clap::Command::get_arguments);
    options.filter_map(|option| Some(option.get_long()?.to_owned())).collect()
});

/// `text` with `--ignore-sex` as `ignore_sex`, and `--labels none` as `labels="none"`.
pub(super) fn reworded(text: &str) -> String {
    if !text.contains("--") && !text.contains("file") {
        return text.to_owned();
    }
    let text = FLAG.replace_all(text, |found: &Captures<'_>| {
        if let Some(phrase) = found.get(3) {
            return phrase.as_str().replace("file", "pedigree");
        }
        let Some(flag) = found.get(1).filter(|flag| OPTIONS.contains(flag.as_str())) else {
            return found[0].to_owned();
        };
        let keyword = flag.as_str().replace('-', "_");
        match found.get(2) {
            Some(value) => format!("`{keyword}={:?}`", value.as_str().trim_matches('\'')),
            None => format!("`{keyword}`"),
        }
    });
    text.replace("add -a or -b for one", "add _a or _b for one")
}

#[cfg(test)]
mod tests {
    use super::reworded;

    #[test]
    fn flags_become_keywords_and_ids_stay() {
        for (text, expected) in [
            ("a longer --time-limit may do", "a longer `time_limit` may do"),
            ("(--labels none says so)", "(`labels=\"none\"` says so)"),
            ("pass --columns id=a,father=b; or not", "pass `columns=\"id=a,father=b\"`; or not"),
            ("see --sheet 'Old herd'", "see `sheet=\"Old herd\"`"),
            ("that --columns names, such as", "that `columns` names, such as"),
            ("\"x --prune\" has a row; see --missing", "\"x --prune\" has a row; see `missing`"),
            ("\"in both files\" is in both files", "\"in both files\" is in both pedigrees"),
            ("--no-such-flag and a--prune", "--no-such-flag and a--prune"),
        ] {
            assert_eq!(reworded(text), expected);
        }
    }
}
