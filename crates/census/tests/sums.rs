//! Shards of sums, and their files.

use census::freegroup::Unlimited;
use census::internal::{Adder, Additive, Job, Label, ShardFile, SumsByKind};
use census::{Census, Convention, Error, Filter, Scope, Selection, Shard, search_totals};

fn file(limit: u32, shard: &str) -> String {
    let (shard, mut file) = (shard.parse::<Shard>().unwrap(), Vec::new());
    let label = Label { job: Job::Sums(limit), shard, partition: 3 };
    SumsByKind::search(limit, shard, &Unlimited).unwrap().write(label, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn joined(limit: u32, files: &[impl AsRef<[u8]>]) -> Result<Adder<SumsByKind>, Error> {
    let mut adder = Adder::new(Job::Sums(limit));
    for file in files {
        adder.read(ShardFile::open(file.as_ref())?, &Unlimited)?;
    }
    adder.complete()?;
    Ok(adder)
}

fn refusal(limit: u32, files: &[impl AsRef<[u8]>]) -> String {
    joined(limit, files).err().unwrap().to_string()
}

/// Compares with the formulas of the types themselves, each from its own canonical curve.
fn assert_serves(adder: &Adder<SumsByKind>, selection: Selection) {
    let census = Census::search(selection, &Unlimited).unwrap();
    let expected =
        selection.range().map(|k| (k, census.type_count(k) as u64, census.formula(k).unwrap()));
    let totals = adder.complete().unwrap().totals(selection).unwrap().into_iter();
    let found = totals.map(|total| (total.self_intersection, total.types, total.formula));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{selection:?}");
}

#[test]
fn one_set_serves_every_convention_and_filter() {
    const LIMIT: u32 = 8;
    let adder = joined(LIMIT, &["3/3", "1/3", "2/3"].map(|shard| file(LIMIT, shard))).unwrap();
    let all = Filter::default();
    let filters = [all, all.with_filling(true).with_chiral(true), all.with_filling(false)];
    let symmetric = [1, 2, 3, 4, 6].map(|order| all.with_stabiliser(order));
    for convention in testkit::all_conventions() {
        let every = Selection::up_to(LIMIT, convention, Scope::All);
        for filter in filters.into_iter().chain(symmetric).chain([all.with_chiral(false)]) {
            assert_serves(&adder, every.with_filter(filter));
        }
        assert_serves(&adder, Selection::up_to(LIMIT, convention, Scope::Primitive).with_least(3));
    }
}

/// Users keep files of this version, so these are never regenerated.
fn stored() -> [String; 2] {
    let folder = format!("{}/../../tests/data", env!("CARGO_MANIFEST_DIR"));
    let read =
        |index| std::fs::read_to_string(format!("{folder}/census-sums-v1-3-{index}of2.jsonl"));
    [1, 2].map(|index| read(index).unwrap().replace("\r\n", "\n"))
}

#[test]
fn files_of_version_1_open_and_join_new_ones() {
    let [first, second] = stored();
    for files in [[first.clone(), second], [first, file(3, "2/2")]] {
        let adder = joined(3, &files).unwrap();
        for convention in testkit::all_conventions() {
            assert_serves(&adder, Selection::up_to(3, convention, Scope::All));
        }
    }
}

#[test]
fn wrong_sets_are_refused_by_name() {
    let [first, second] = stored();
    assert_eq!(refusal(3, &[&first]), "shard 2/2 is missing");
    assert_eq!(refusal(3, &[&first, &second, &first]), "shard 1/2 is repeated");
    assert!(refusal(3, &[&first, &file(3, "2/3")]).starts_with("shard 2/3 is mismatched"));
    assert!(refusal(4, &[&first]).ends_with("of the census to 3, not of the census to 4"));
    assert!(refusal(3, &[first.replace("\"version\":1", "\"version\":2")]).contains("version 2"));
    assert!(census::Part::read(first.as_bytes()).unwrap_err().to_string().contains("only sums"));
}

#[test]
fn a_file_cut_or_changed_anywhere_is_refused() {
    let file = file(0, "1/1").into_bytes();
    for at in 0..file.len() - 1 {
        assert!(matches!(joined(0, &[&file[..at]]), Err(Error::Truncated)), "cut at {at}");
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert!(joined(0, &[changed]).is_err(), "changed at {at}");
    }
}

#[test]
fn an_impossible_row_is_refused_even_if_the_checksum_is_remade() {
    let header = file(1, "1/1").lines().next().unwrap().to_owned();
    let row = |k: u32, terms: &str, rays: &str| {
        let kind = r#"{"mirror_pairs":{"filling":true}}"#;
        format!(
            r#"{{"self_intersection":{k},"kind":{kind},"types":2,"terms":[{terms}],"rays":[{rays}],"points":[]}}"#
        )
    };
    let forged = |rows: &[String]| {
        let lines = format!("{header}\n{}\n", rows.join("\n"));
        let (rows, crc32) = (rows.len(), crc32fast::hash(lines.as_bytes()));
        [format!("{lines}{{\"end\":true,\"rows\":{rows},\"crc32\":{crc32}}}\n")]
    };
    let good = row(1, "[1,2,0,8]", "[3,1,8]");
    assert!(joined(1, &forged(std::slice::from_ref(&good))).is_ok());
    assert!(refusal(1, &forged(&[good.clone(), good])).starts_with("line 3: the rows are not in"));
    for bad in [
        row(2, "", ""),
        row(1, "[0,2,0,8]", ""),
        row(1, "[2,1,0,8]", ""),
        row(1, "[1,2,-4,8]", ""),
        row(1, "[1,2,0,-8]", ""),
        row(1, "[1,2,0,9223372036854775807]", ""),
        row(1, "[1,2,0,8],[1,2,0,8]", ""),
        row(1, "", "[3,0,8]"),
        row(1, "", "[99999999999,1,8]"),
    ] {
        assert_eq!(refusal(1, &forged(&[bad])), "line 2: this is not a row of the census to 1");
    }

    // φ[2,2](L) is 1 at L = 4, is at least 2 at greater even lengths, and is 0 at odd ones.
    let totals = |rays: &str| {
        let adder = joined(1, &forged(&[row(1, "[2,2,0,8]", rays)])).unwrap();
        let selection = Selection::up_to(1, Convention::default(), Scope::Primitive);
        adder.complete().unwrap().totals(selection)
    };
    assert!(totals("[4,2,-8]").is_ok() && totals("[6,2,-16]").is_ok());
    for rays in ["[2,2,-8]", "[4,2,-9]", "[1001,2,-1]", "[6,2,-17],[8,2,17]", "[1000,1023,-1]"] {
        assert!(matches!(totals(rays), Err(Error::ImpossibleSum(1))), "{rays}");
    }
}

#[test]
fn sums_that_would_be_too_large_are_refused_before_the_search() {
    let too_far = |oriented, limit| {
        let convention = Convention::default().with_oriented(oriented);
        let totals = search_totals(Selection::up_to(limit, convention, Scope::All), &Unlimited);
        matches!(totals, Err(Error::SumsTooFar(..)))
    };
    assert!(too_far(false, 45) && too_far(true, 43));
    assert!(matches!(SumsByKind::search(50, Shard::WHOLE, &Unlimited), Err(Error::SumsTooFar(..))));
}
