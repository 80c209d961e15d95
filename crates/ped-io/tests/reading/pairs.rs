//! What two files learn from each other: keys, the order of the parents, and near misses.

use ped_core::{Pair, Sex};
use ped_io::ReadErrorKind::{Ambiguous, Invalid};
use ped_io::{IdMap, Key, KeyOptions, PedigreeFile, ReadOptions};

use crate::{check, kinds, links, options, pair, read_both, refuse};

const NUMBERED: &str =
    "A 1 0 0 1\nA 2 0 0 2\nA 3 1 2 1\nB 1 0 0 1\nB 2 0 0 2\nB 3 1 2 2\nB 4 1 2 2\n";

fn labels([a, b]: &[PedigreeFile; 2]) -> Vec<&str> {
    let mut ids: Vec<_> = Pair::new(&a.pedigree, &b.pedigree)
        .labels()
        .pairs()
        .map(|(i, _)| a.pedigree.id(i))
        .collect();
    ids.sort_unstable();
    ids
}

#[test]
fn unique_ids_ignore_families() {
    let files = pair("A rex 0 0 1\nB kid rex 0 2\n", "KING1 kid rex 0 2\nKING1 rex 0 0 1\n");
    assert_eq!((&*links(&files[0]), labels(&files)), ("kid<rex+", vec!["kid", "rex"]));
}

#[test]
fn both_files_are_keyed_alike() {
    // Alone, the second file would need no families. Its person 4 is not the first file's.
    let files = pair(NUMBERED, "A 1 0 0 1\nA 3 1 2 1\nA 4 1 2 1\n");
    assert_eq!(labels(&files), ["A:1", "A:2", "A:3"]);
    assert_eq!(kinds(&pair(NUMBERED, "id,sire,dam\n3,1,2\n")[1]), ["no-families"]);
    assert_eq!(labels(&pair(NUMBERED, "id,sire,dam\nB:3,B:1,B:2\n")), ["B:1", "B:2", "B:3"]);
}

#[test]
fn only_the_ids_that_repeat_need_a_family() {
    let text = "A rex 0 0 1\nA pup rex 0 1\nB pup rex luna 2\nB luna 0 0 2\nC max 0 0 1\n";
    check(text, "A:pup<rex+ B:pup<rex+luna", &["family-key"]);
    let stray = format!("{text}C kid pup 0 1\n");
    check(stray, "A:pup<rex+ B:pup<rex+luna kid<C:pup+", &["family-key", "parent-outside-family"]);
    refuse(format!("{text}C A:pup 0 0 1\n"), Ambiguous, "the key of two individuals");
}

#[test]
fn parents_are_followed_across_numbered_families_only_by_a_real_name() {
    let file = crate::read(format!("{NUMBERED}A rex 0 0 1\nB 5 rex 0 1\nA 6 0 4 1\n"));
    assert!(links(&file).contains("B:5<A:rex+") && links(&file).contains("A:6<+A:4"));
    assert!(kinds(&file).contains(&"parent-outside-family"));
}

#[test]
fn the_key_can_be_chosen() {
    let with = |key, text| {
        let mut keys = KeyOptions::default();
        keys.key = key;
        ped_io::inspect(
            vec![ped_io::Source::from_bytes("file", text, &ReadOptions::default()).unwrap()],
            keys,
        )
        .remove(0)
        .unwrap()
        .into_file()
    };
    let sire_twice = b"A rex 0 0 1\nA a rex 0 1\nB rex 0 0 1\nB b rex 0 1\n";
    assert_eq!(links(&with(Key::Individual, sire_twice).unwrap()), "a<rex+ b<rex+");
    assert_eq!(links(&with(Key::Family, b"A rex 0 0 1\nB b rex 0 1\n").unwrap()), "B:b<A:rex+");
    assert_eq!(with(Key::Individual, NUMBERED.as_bytes()).unwrap_err().kind(), Invalid);
}

#[test]
fn primus_dummies_stay_dummies_and_its_samples_get_their_names_back() {
    let networks = "Network1 Missing1 0 0 1 0\nNetwork1 F__a Missing1 0 1 0\n\
                    Network2 Missing1 0 0 1 0\nNetwork2 G__b Missing1 0 2 0\n";
    assert_eq!(labels(&pair(networks, networks)), ["F__a", "G__b"]);
    assert_eq!(labels(&pair("F a rex 0 1 1\nG b max 0 2 1\n", networks)), ["a", "b"]);
    assert_eq!(
        labels(&pair(NUMBERED, "Network1 A__3 Missing1 0 1 0\nNetwork1 B__3 Missing1 0 2 0\n")),
        ["A:3", "B:3"]
    );
}

#[test]
fn the_other_file_settles_the_order_of_the_parents() {
    let truth = "id,sire,dam\na,rex,bella\nb,rex,luna\nc,max,luna\n";
    let by_name = "bella 0 0\na bella rex\n";
    let by_half_sibs = "p 0 0\na p s\nb q s\nc q t\n";
    assert_eq!(links(&pair(truth, by_name)[1]), "a<rex+bella");
    assert_eq!(links(&pair(by_name, truth)[0]), "a<rex+bella");
    assert_eq!(links(&pair(truth, by_half_sibs)[1]), "a<s+p b<s+q c<t+q");
    assert_eq!(links(&pair("rex 0 0\na rex bella\n", by_name)[1]), "a<rex+bella");

    let [_, unsettled] = pair(truth, "p 0 0\na p s\n");
    assert_eq!(links(&unsettled), "a<p+s");
    assert_eq!(unsettled.notes[0].severity, ped_io::Severity::Warning);
}

#[test]
fn the_other_file_tells_swapped_columns_from_reversed_codes() {
    let truth = "id,sire,dam,sex\nkid,rex,bella,F\n";
    for text in [
        "id,sire,dam,sex\nrex,,,2\nbella,,,1\nkid,rex,bella,1\n",
        "id,sire,dam,sex\nrex,,,1\nbella,,,2\nkid,bella,rex,2\n",
        "id,dam,sire,sex\nrex,,,1\nbella,,,2\nkid,rex,bella,2\n",
        "rex 0 0 1\nbella 0 0 0\nkid bella rex 0\n",
    ] {
        let [_, file] = pair(truth, text);
        assert_eq!(links(&file), "kid<rex+bella", "{text}");
        assert_eq!(file.pedigree.sex(file.pedigree.find("kid").unwrap()), Sex::Female, "{text}");
    }
}

#[test]
fn named_columns_that_disagree_between_the_files_are_pointed_out() {
    let rows = "a,rex,bella\nb,max,luna\n";
    let [_, b] = pair(&format!("id,sire,dam\n{rows}"), &format!("id,dam,sire\n{rows}"));
    assert_eq!((&*links(&b), kinds(&b)), ("a<bella+rex b<luna+max", vec!["swapped-between-files"]));
}

#[test]
fn near_misses_are_pointed_out_and_can_be_renamed() {
    let texts =
        ["id,sire,dam\n007,Rex,15FEBR\n1081,F1,\n", "id,sire,dam\n7,REX,15-Feb\n1081.0,F0001,\n"];
    let [_, b] = pair(texts[0], texts[1]);
    let near: Vec<_> =
        b.notes.iter().map(|note| (note.kind, note.id.as_deref().unwrap())).collect();
    assert_eq!(near, ["7", "REX", "15-Feb", "1081.0"].map(|id| ("near-match", id)));

    let mapped =
        options(|options| options.id_map = Some(IdMap::from_iter([("7", "007"), ("REX", "Rex")])));
    assert_eq!(labels(&read_both(texts, [&mapped; 2], KeyOptions::default())), ["007", "Rex"]);
}

#[test]
fn a_map_swaps_and_warns_of_merging_or_doing_nothing() {
    let renamed = |map: &[(&str, &str)]| {
        let options = options(|options| options.id_map = Some(map.iter().copied().collect()));
        crate::read_with("id,sire,dam\na,rex,\nb,max,\n", &options)
    };
    assert_eq!(links(&renamed(&[("a", "b"), ("b", "a")])), "a<max+ b<rex+");
    assert_eq!(kinds(&renamed(&[("max", "rex")])), ["id-map", "id-map-merges"]);
    assert_eq!(kinds(&renamed(&[("nobody", "a")])), ["id-map-unused"]);
}
