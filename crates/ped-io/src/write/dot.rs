//! Writing a Graphviz graph.

use std::io::{self, Write};

use super::ids::Ids;
use super::is_sexed;

pub(super) fn write(ids: &Ids<'_>, out: &mut impl Write) -> io::Result<()> {
    let pedigree = ids.pedigree;
    // Graphviz gives a backslash a meaning in labels, so doubling it keeps the ID as text.
    let quoted = |id: &str| format!("\"{}\"", id.replace('\\', "\\\\").replace('"', "\\\""));
    writeln!(out, "digraph pedigree {{")?;
    for individual in pedigree.individuals() {
        let (id, shape) =
            (ids.get(individual), ["box", "ellipse", "diamond"][pedigree.sex(individual) as usize]);
        write!(out, "  {} [shape={shape}", quoted(id))?;
        // It also reads `&amp;` in a label as an entity.
        if id.contains('&') {
            write!(out, ", label={}", quoted(&id.replace('&', "&amp;")))?;
        }
        writeln!(out, "];")?;
    }
    let roles = if is_sexed(pedigree) { [" [class=father]", " [class=mother]"] } else { ["", ""] };
    for child in pedigree.individuals() {
        for (parent, role) in ids.parents(child).into_iter().zip(roles) {
            if let Some(parent) = parent {
                writeln!(out, "  {} -> {}{role};", quoted(parent), quoted(ids.get(child)))?;
            }
        }
    }
    writeln!(out, "}}")
}
