//! Writing GEDCOM 5.5.1.

use std::io::{self, Write};

use hashbrown::HashMap;
use ped_core::Individual;

use super::ids::Ids;
use super::is_sexed;

/// Keeps a line within the 255 characters that the standard allows, even if each is a doubled `@`.
const CHARACTERS_A_LINE: usize = 120;

struct Family {
    parents: [Option<Individual>; 2],
    children: Vec<Individual>,
}

pub(super) fn write(ids: &Ids<'_>, out: &mut impl Write) -> io::Result<()> {
    let pedigree = ids.pedigree;
    let mut families: Vec<Family> = Vec::new();
    let mut numbers = HashMap::new();
    for child in pedigree.individuals().filter(|&child| !pedigree.is_founder(child)) {
        let parents = pedigree.parents(child);
        let number = *numbers.entry(parents).or_insert_with(|| {
            families.push(Family { parents, children: Vec::new() });
            families.len()
        });
        families[number - 1].children.push(child);
    }

    writeln!(out, "0 HEAD\n1 SOUR ped\n1 SUBM @U1@\n1 GEDC\n2 VERS 5.5.1\n2 FORM LINEAGE-LINKED")?;
    writeln!(out, "1 CHAR UTF-8")?;
    if !is_sexed(pedigree) {
        writeln!(out, "1 _UNSEXED_PARENTS Y")?;
    }
    writeln!(out, "0 @U1@ SUBM\n1 NAME ped")?;
    for individual in pedigree.individuals() {
        let id = ids.get(individual);
        // A slash would mark a surname. The REFN keeps the ID as it is.
        let name: String = id.chars().take(CHARACTERS_A_LINE).collect();
        let name = name.replace('/', "-").replace('@', "@@");
        writeln!(out, "0 @I{}@ INDI\n1 NAME {}", individual.index() + 1, name.trim_end())?;
        writeln!(out, "1 SEX {}", ["M", "F", "U"][pedigree.sex(individual) as usize])?;
        write_reference(id, out)?;
        if let Some(number) = numbers.get(&pedigree.parents(individual)) {
            writeln!(out, "1 FAMC @F{number}@")?;
        }
        let children = pedigree.children(individual).iter();
        let mut own: Vec<usize> =
            children.map(|&child| numbers[&pedigree.parents(child)]).collect();
        own.sort_unstable();
        own.dedup();
        own.iter().try_for_each(|number| writeln!(out, "1 FAMS @F{number}@"))?;
    }
    for (family, number) in families.iter().zip(1..) {
        writeln!(out, "0 @F{number}@ FAM")?;
        let partners = ["HUSB", "WIFE"].into_iter().zip(family.parents);
        for (tag, member) in
            partners.chain(family.children.iter().map(|&child| ("CHIL", Some(child))))
        {
            if let Some(member) = member {
                writeln!(out, "1 {tag} @I{}@", member.index() + 1)?;
            }
        }
    }
    writeln!(out, "0 TRLR")
}

/// Writes a long ID over several lines. Readers trim lines, so each break is inside a word.
fn write_reference(id: &str, out: &mut impl Write) -> io::Result<()> {
    write!(out, "1 REFN ")?;
    let (mut length, mut after_letter) = (0, false);
    for c in id.chars() {
        if length >= CHARACTERS_A_LINE && after_letter && c.is_alphanumeric() {
            write!(out, "\n2 CONC ")?;
            length = 0;
        }
        if c == '@' { write!(out, "@@") } else { write!(out, "{c}") }?;
        (length, after_letter) = (length + 1, c.is_alphanumeric());
    }
    writeln!(out)
}
