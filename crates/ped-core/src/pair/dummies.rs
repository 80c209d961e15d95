//! Recognising the placeholders that reconstruction tools invent.

use std::fmt;
use std::sync::Arc;

use crate::{Individual, Pedigree};

/// Which IDs are placeholders. `F0001` in two runs of a tool is not one animal, so a dummy is not
/// labelled even if both pedigrees use its ID.
///
/// ```
/// use ped_core::{Dummies, LabelOptions, Pair, Pedigree, Sex};
///
/// let trio = Pedigree::from_rows([("kid", Some("M0001"), Some("unk_7"), Sex::Male)])?;
/// let rule = Dummies::matching(|id| id.starts_with("unk_"));
/// let pair = Pair::with_options(&trio, &trio, &LabelOptions::default().dummies(rule));
/// assert!(pair.labels().in_b(trio.find("unk_7").unwrap()).is_none());
/// # Ok::<(), ped_core::InvalidPedigree>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Dummies(Rule);

#[derive(Clone, Default)]
enum Rule {
    #[default]
    KnownTools,
    None,
    Custom(Arc<dyn Fn(&str) -> bool + Send + Sync>),
}

impl Dummies {
    /// The default: those whom the file marks as [invented](Pedigree::is_invented), and parents
    /// named as by sequoia (`F0001`, `M0001`), COLONY (`*1`, `#1`) or PRIMUS (`Missing1`). `F1000`
    /// and above count only if the numbering got there, through `F0999`.
    ///
    /// Other names could as well be real, so they count only if nobody childless is named alike:
    /// `Dummy1`, KING's `KING1`, a studbook's `WILD1` and `UNK1`, and sequoia's `H0001`, `F00001`,
    /// `M00001` and `H00001` if the numbers are below 100, or at least half of those up to the
    /// highest are used.
    ///
    /// A family before the [`Pedigree::FAMILY_SEPARATOR`] makes no difference.
    pub fn known_tools() -> Self {
        Self(Rule::KnownTools)
    }

    /// No ID is a dummy.
    pub fn none() -> Self {
        Self(Rule::None)
    }

    /// Every ID for which `is_dummy` holds, parent or not.
    pub fn matching(is_dummy: impl Fn(&str) -> bool + Send + Sync + 'static) -> Self {
        Self(Rule::Custom(Arc::new(is_dummy)))
    }

    /// Whether each individual is a dummy, by [index](crate::Individual::index). Linear time.
    pub fn mark(&self, pedigree: &Pedigree) -> Vec<bool> {
        let everyone = pedigree.individuals();
        match &self.0 {
            Rule::None => vec![false; pedigree.len()],
            Rule::Custom(is_dummy) => everyone.map(|i| is_dummy(pedigree.id(i))).collect(),
            Rule::KnownTools => mark_known(pedigree),
        }
    }
}

/// Names that are placeholders only if the whole series looks so: the prefix, and the number of
/// digits if that is fixed.
const SERIES: [(&str, Option<usize>); 8] = [
    ("H", Some(4)),
    ("F", Some(5)),
    ("M", Some(5)),
    ("H", Some(5)),
    ("Dummy", None),
    ("KING", None),
    ("WILD", None),
    ("UNK", None),
];

fn mark_known(pedigree: &Pedigree) -> Vec<bool> {
    let past_999 = ["F0999", "M0999"].map(|id| pedigree.find(id).is_some());
    let mut marks = Vec::from_iter(pedigree.individuals().map(|one| pedigree.is_invented(one)));
    let mut members: [Vec<(Individual, usize)>; SERIES.len()] = Default::default();
    // Every name that follows has one of these, and most IDs have none.
    let is_initial = |byte: u8| byte.is_ascii_uppercase() | (byte == b'*') | (byte == b'#');
    for individual in pedigree.individuals().filter(|&one| pedigree.id(one).bytes().any(is_initial))
    {
        let (prefix, digits) = prefix_and_number(pedigree.id(individual));
        marks[individual.index()] |=
            is_tool_name(prefix, digits, past_999) && !pedigree.is_leaf(individual);
        let fits = |&(known, length): &(&str, Option<usize>)| {
            length.is_none_or(|length| length == digits.len()) && known == prefix
        };
        if let Some(series) = SERIES.iter().position(fits)
            && let Ok(number) = digits.parse()
        {
            members[series].push((individual, number));
        }
    }
    for (members, (_, length)) in members.iter().zip(SERIES) {
        let is_dense = members.iter().all(|&(_, number)| number < 100.max(2 * members.len() + 1));
        if (is_dense || length.is_none()) && !members.iter().any(|&(i, _)| pedigree.is_leaf(i)) {
            members.iter().for_each(|(individual, _)| marks[individual.index()] = true);
        }
    }
    marks
}

/// An ID without its family, cut before the digits that it ends in.
#[inline]
fn prefix_and_number(id: &str) -> (&str, &str) {
    let after_last =
        |text: &str, test: fn(u8) -> bool| text.bytes().rposition(test).map_or(0, |at| at + 1);
    let (stem, digits) = id.split_at(after_last(id, |byte| !byte.is_ascii_digit()));
    (&stem[after_last(stem, |byte| char::from(byte) == Pedigree::FAMILY_SEPARATOR)..], digits)
}

fn is_tool_name(prefix: &str, digits: &str, past_999: [bool; 2]) -> bool {
    match prefix {
        "F" | "M" => {
            digits.len() == 4 && (past_999[usize::from(prefix == "M")] || digits.starts_with('0'))
        }
        "*" | "#" | "Missing" => !digits.is_empty(),
        _ => false,
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::KnownTools => "KnownTools",
            Self::None => "None",
            Self::Custom(_) => "Custom",
        })
    }
}
