//! Pedigrees that would expose quadratic time or deep recursion. Nobody in them is labelled.

use ped_core::{InvalidPedigree, Pedigree, Sex};

/// Makes a shape as it is, or with some links changed.
type Shape = fn(edited: bool) -> Result<Pedigree, InvalidPedigree>;

pub(super) const ALL: [(&str, Shape); 3] =
    [("one sire", one_sire), ("separate trios", trios), ("one chain", chain)];

fn sex(number: usize) -> Sex {
    [Sex::Male, Sex::Female][number % 2]
}

/// 50,000 offspring in litters of one to four. Edited, every hundredth has another dam, and every
/// thousandth a sire of its own.
fn one_sire(edited: bool) -> Result<Pedigree, InvalidPedigree> {
    let dam = |child: usize| 4 * (child / 10) + [0, 1, 1, 2, 2, 2, 3, 3, 3, 3][child % 10];
    Pedigree::from_rows((0..50_000).map(|child| {
        let dam = dam(if edited && child % 101 == 0 { child * 7 % 50_000 } else { child });
        let sire = if edited && child % 1009 == 0 { child + 1 } else { 0 };
        (format!("c{child}"), Some(format!("s{sire}")), Some(format!("d{dam}")), sex(child / 3))
    }))
}

/// 100,000 trios. Edited, every hundredth child has the next trio's father.
fn trios(edited: bool) -> Result<Pedigree, InvalidPedigree> {
    Pedigree::from_rows((0..100_000).map(|trio| {
        let father = trio + usize::from(edited && trio % 101 == 0);
        (format!("c{trio}"), Some(format!("s{father}")), Some(format!("d{trio}")), sex(trio))
    }))
}

/// A million generations of fathers. Edited, it is cut in ten places.
fn chain(edited: bool) -> Result<Pedigree, InvalidPedigree> {
    Pedigree::from_rows((1..1_000_000).map(|son| {
        let father = (!edited || son % 99_991 != 0).then(|| format!("m{}", son - 1));
        (format!("m{son}"), father, None, Sex::Male)
    }))
}
