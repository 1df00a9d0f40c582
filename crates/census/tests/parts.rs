//! Shards, and the files that hold them.

use census::freegroup::Unlimited;
use census::{Census, Convention, Error, Gathering, Part, Scope, Shard};

fn part(limit: u32, shard: &str) -> Part {
    Part::search(limit, shard.parse().unwrap(), &Unlimited).unwrap()
}

fn gather(limit: u32, parts: impl IntoIterator<Item = Part>) -> Result<Census, Error> {
    let mut gathering = Gathering::new(limit);
    parts.into_iter().try_for_each(|part| gathering.add(part))?;
    gathering.finish(Convention::default(), Scope::Primitive)
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/data/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

#[test]
fn the_shard_count_changes_nothing() {
    for (limit, count) in [(0, 3), (1, 2), (7, 1), (7, 2), (7, 13), (5, 200)] {
        let parts = (1..=count).rev().map(|index| {
            let mut file = Vec::new();
            part(limit, &format!("{index}/{count}")).write(&mut file).unwrap();
            Part::read(&file[..]).unwrap()
        });
        let whole = Census::new(limit, Convention::default(), Scope::Primitive, &Unlimited);
        assert_eq!(gather(limit, parts).unwrap(), whole.unwrap(), "{limit} in {count} parts");
    }
}

/// These files are users' data of format version 1, in each partition. They are never regenerated.
#[test]
fn files_of_version_1_open() {
    let [first, second] = ["census-v1", "census-v1-partition2"].map(|stem| {
        let files = [1, 2].map(|index| stored(&format!("{stem}-4-{index}of2.jsonl")));
        let parts = files.each_ref().map(|file| Part::read(file.as_bytes()).unwrap());
        let census = gather(4, parts.clone()).unwrap();
        assert_eq!([0, 1, 2, 3, 4].map(|k| census.types(k).len()), [1, 2, 6, 15, 33]);
        assert_eq!(Part::read(files[0].replace('\n', "\r\n").as_bytes()).unwrap(), parts[0]);
        parts
    });
    let mixed = gather(4, [first[0].clone(), second[1].clone()]).unwrap_err();
    assert!(mixed.to_string().contains("divided the search"));
    // If this fails, the search is divided differently, and needs a new partition number.
    assert_eq!(second, [part(4, "1/2"), part(4, "2/2")]);
}

#[test]
fn the_first_of_many_parts_is_about_as_large_as_the_others() {
    let size = |index: u32| {
        let mut file = Vec::new();
        part(14, &format!("{index}/200")).write(&mut file).unwrap();
        file.len()
    };
    assert!(size(1) < 2 * (101..=110).map(size).sum::<usize>() / 10);
}

#[test]
fn a_file_cut_or_changed_anywhere_is_refused() {
    let file = stored("census-v1-4-1of2.jsonl").into_bytes();
    for at in 0..file.len() - 1 {
        assert!(matches!(Part::read(&file[..at]), Err(Error::Truncated)), "cut at {at}");
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert!(Part::read(&changed[..]).is_err(), "changed at {at}");
    }
    let refusal = |text: String| Part::read(text.as_bytes()).unwrap_err().to_string();
    let text = String::from_utf8(file).unwrap();
    assert!(refusal(text.replace("\"version\":1", "\"version\":2")).contains("version 2"));
    assert!(refusal(text.repeat(2)).contains("follows the end record"));
    assert!(Part::read(std::io::repeat(b'x')).is_err());
}

#[test]
fn wrong_sets_of_parts_are_refused_by_name() {
    let refusal = |parts: &[(u32, &str)]| {
        gather(3, parts.iter().map(|&(limit, shard)| part(limit, shard))).unwrap_err().to_string()
    };
    assert_eq!(refusal(&[(3, "1/3"), (3, "3/3")]), "part 2/3 is missing");
    assert_eq!(refusal(&[(3, "1/2"), (3, "1/2")]), "part 1/2 is repeated");
    assert_eq!(
        refusal(&[(3, "1/2"), (3, "2/3")]),
        "part 2/3 is mismatched: the parts before it are of 2"
    );
    assert_eq!(refusal(&[(2, "1/1")]), "part 1/1 is mismatched: it is of a census to 2, not to 3");
    assert!(
        ["0/2", "3/2", "1", "1/0", "a/b", "1/1000001"]
            .iter()
            .all(|text| text.parse::<Shard>().is_err())
    );
}
