//! A terse notation for pedigrees: `id father mother [M|F]`, with `-` for no parent and `;` or a
//! line end between rows.

use ped_core::{Pedigree, Sex};

/// The rows of `text`, unchecked.
pub fn rows(text: &str) -> impl Iterator<Item = (&str, Option<&str>, Option<&str>, Sex)> {
    text.split([';', '\n']).filter(|row| !row.trim().is_empty()).map(|row| {
        let fields: Vec<&str> = row.split_whitespace().collect();
        let parent = |column: usize| fields.get(column).copied().filter(|&id| id != "-");
        let sex = match fields.get(3) {
            Some(&"M") => Sex::Male,
            Some(&"F") => Sex::Female,
            _ => Sex::Unknown,
        };
        (fields[0], parent(1), parent(2), sex)
    })
}

/// The pedigree that `text` describes, such as `"kid rex bella F; rex - -"`.
pub fn pedigree(text: &str) -> Pedigree {
    Pedigree::from_rows(rows(text)).expect("a test's pedigree is valid")
}

/// The pedigree in that notation, for failure messages.
pub fn to_text(pedigree: &Pedigree) -> String {
    let row = |individual| {
        let [first, second] =
            pedigree.parents(individual).map(|p| p.map_or("-", |p| pedigree.id(p)));
        let sex = ["M", "F", "U"][pedigree.sex(individual) as usize];
        format!("{} {first} {second} {sex}", pedigree.id(individual))
    };
    pedigree.individuals().map(row).collect::<Vec<_>>().join("; ")
}
