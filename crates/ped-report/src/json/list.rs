//! A long JSON list, whose text is made a block at a time on all threads.

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use serde::Serialize;

use crate::Cell;

/// The places in a block, and the blocks that each thread makes while the last are written.
const BLOCK: usize = 1 << 12;
const BLOCKS_PER_THREAD: usize = 4;

/// The text of some items, each after a comma.
#[derive(Clone, Default)]
pub(super) struct Items(Vec<u8>);

/// What stands before each value of an object.
pub(super) struct Keys(Vec<String>);

type Fill<'f> = &'f (dyn Fn(Range<usize>, &mut Items) -> io::Result<()> + Sync);

/// Writes `,"name":[…]`. `fill` gives the items at a range of the `places`, any number at each.
pub(super) fn write_list(
    name: &str,
    places: usize,
    out: &mut dyn Write,
    fill: Fill<'_>,
) -> io::Result<()> {
    write!(out, ",\"{name}\":[")?;
    let count = match places.div_ceil(BLOCK) {
        0 | 1 => 1,
        count => count.min(BLOCKS_PER_THREAD * rayon::current_num_threads()),
    };
    let [mut blocks, mut ready] = [(); 2].map(|()| vec![Items::default(); count]);
    let mut is_first = true;
    let mut write = |blocks: &[Items]| {
        blocks.iter().filter(|items| !items.0.is_empty()).try_for_each(|Items(text)| {
            out.write_all(&text[usize::from(std::mem::take(&mut is_first))..])
        })
    };
    for start in (0..places).step_by(count * BLOCK) {
        let make = |(number, items): (usize, &mut Items)| {
            items.0.clear();
            let range = start + number * BLOCK..places.min(start + (number + 1) * BLOCK);
            if range.is_empty() { Ok(()) } else { fill(range, items) }
        };
        match &mut blocks[..] {
            [only] => make((0, only))?,
            all => {
                let mut made = Ok(());
                rayon::in_place_scope(|scope| {
                    scope.spawn(|_| made = all.par_iter_mut().enumerate().try_for_each(make));
                    write(&ready)
                })?;
                made?;
            }
        }
        std::mem::swap(&mut blocks, &mut ready);
    }
    write(&ready)?;
    out.write_all(b"]")
}

impl Items {
    pub(super) fn push(&mut self, item: &impl Serialize) -> io::Result<()> {
        self.0.push(b',');
        Ok(serde_json::to_writer(&mut self.0, item)?)
    }

    pub(super) fn push_object(&mut self, keys: &Keys, cells: &[Cell<'_>]) -> io::Result<()> {
        for (key, cell) in keys.0.iter().zip(cells) {
            self.0.extend_from_slice(key.as_bytes());
            serde_json::to_writer(&mut self.0, cell)?;
        }
        self.0.push(b'}');
        Ok(())
    }
}

impl Keys {
    /// The `columns` are our own words, and need no escaping.
    pub(super) fn new(columns: &[&str]) -> Self {
        let key = |(place, name)| format!(",{}\"{name}\":", if place == 0 { "{" } else { "" });
        Self(columns.iter().enumerate().map(key).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_join_up_whichever_of_them_are_empty() {
        let wanted: [fn(&usize) -> bool; 4] = [
            |_| true,
            |_| false,
            |&place| place > 2 * BLOCK,
            |place| (place / BLOCK).is_multiple_of(2),
        ];
        for places in [0, 1, BLOCK, BLOCK + 1, 70 * BLOCK - 1] {
            for is_wanted in wanted {
                let mut text = Vec::new();
                write_list("x", places, &mut text, &|places, items| {
                    places.filter(is_wanted).try_for_each(|place| items.push(&place))
                })
                .unwrap();
                let plain = Vec::from_iter((0..places).filter(is_wanted));
                let plain = format!(",\"x\":{}", serde_json::to_string(&plain).unwrap());
                assert!(text == plain.as_bytes(), "{places} places");
            }
        }
    }
}
