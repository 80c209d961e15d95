//! LINKAGE files after makeped, which renumbers people and doubles some to break loops.

use hashbrown::HashMap;

use super::cells::cells;
use super::sample::Split;
use crate::Separator;
use crate::error::Fault;
use crate::note::{Log, counted};
use crate::rows::{Row, Rows};
use crate::text::{Line, is_digits};

const FIRST_CHILD: usize = 4;
const SEX: usize = 7;
const LOOP_MARK: usize = 8;

/// Whether column 5 points to each parent's first child, where other files have the sex.
pub(super) fn fits(rows: &[&Split<'_>]) -> bool {
    let has_shape = |row: &&Split<'_>| {
        (FIRST_CHILD..=LOOP_MARK).all(|column| is_digits(row.cell(column)))
            && matches!(row.cell(SEX), "0" | "1" | "2")
    };
    let by_id: HashMap<_, _> = rows.iter().map(|row| ((row.cell(0), row.cell(1)), row)).collect();
    let (mut right, mut wrong) = (0, 0);
    for parent in rows {
        if let Some(child) = by_id.get(&(parent.cell(0), parent.cell(FIRST_CHILD))) {
            let is_child = [2, 3].iter().any(|&column| child.cell(column) == parent.cell(1));
            *(if is_child { &mut right } else { &mut wrong }) += 1;
        }
    }
    rows.iter().all(has_shape) && right > 9 * wrong
}

/// What the rows say of who is really who.
#[derive(Default)]
pub(super) struct Originals {
    /// The family and ID from before makeped, for each family and ID after it.
    names: HashMap<(String, String), (String, String)>,
    /// The IDs that bear each mark in each family: 1 is the proband, and higher marks are loops.
    marks: HashMap<(String, u32), Vec<String>>,
}

impl Originals {
    pub(super) fn add(&mut self, row: &Row<'_>, line: Line<'_>, separator: Separator) {
        let mut tail = line.text.split_whitespace().rev();
        if let [Some(id), Some("Per:"), Some(family), Some("Ped:")] = [(); 4].map(|()| tail.next())
        {
            self.names.insert((row.family.into(), row.id.into()), (family.into(), id.into()));
        }
        if let Some(Ok(mark @ 1..)) = cells(line, separator).nth(LOOP_MARK).map(|cell| cell.parse())
        {
            self.marks.entry((row.family.into(), mark)).or_default().push(row.id.into());
        }
    }

    /// The rows under their first names, with each loop joined again.
    pub(super) fn restore(self, rows: &Rows, log: &mut Log) -> Result<Rows, Fault> {
        let founders: HashMap<_, _> =
            rows.iter().map(|r| ((r.family, r.id), r.parents == ["0"; 2])).collect();
        let mut doubles = HashMap::new();
        for ((family, _), ids) in self.marks.iter().filter(|((_, mark), _)| *mark > 1) {
            let mut ids: Vec<&str> = ids.iter().map(String::as_str).collect();
            // A proband who is in a loop keeps the mark 1, and only the double has the loop's.
            if ids.len() == 1 {
                ids.extend(self.marks.get(&(family.clone(), 1)).map(|proband| &*proband[0]));
            }
            let is_founder = |id: &str| founders.get(&(&**family, id)) == Some(&true);
            ids.sort_by_key(|&id| (is_founder(id), id.len(), id));
            let copies = ids[1..].iter().filter(|&&id| is_founder(id) && id != ids[0]);
            doubles.extend(copies.map(|&copy| ((&**family, copy), ids[0])));
        }
        if !doubles.is_empty() {
            let count = counted(doubles.len(), "individual");
            log.note("loops-joined", format!("joined {count} that makeped doubled to break loops"));
        }
        rows.rewritten(|row, restored| {
            if doubles.contains_key(&(row.family, row.id)) {
                return Ok(());
            }
            let original = |id| {
                let id = doubles.get(&(row.family, id)).copied().unwrap_or(id);
                let name = self.names.get(&(row.family.to_owned(), id.to_owned()));
                name.map_or((row.family, id), |(family, id)| (&**family, &**id))
            };
            let (family, id) = original(row.id);
            restored.push(Row { family, id, parents: row.parents.map(|p| original(p).1), ..row })
        })
    }
}
