//! Shards, and the files that hold them.

use std::io::Read;

use census::freegroup::Unlimited;
use census::internal::{Partition, ShardFile};
use census::{Census, Convention, Error, Gathering, Part, Scope, Shard};

fn part(limit: u32, shard: &str) -> Part {
    Part::search(limit, shard.parse().unwrap(), &Unlimited).unwrap()
}

fn overlapping_part(limit: u32, shard: &str) -> Part {
    Part::search_in(Partition::Overlapping, limit, shard.parse().unwrap(), &Unlimited).unwrap()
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
    let stems = ["census-v1", "census-v1-partition2", "census-v1-partition3"];
    let [first, second, third] = stems.map(|stem| {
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
    assert_eq!(second, [overlapping_part(4, "1/2"), overlapping_part(4, "2/2")]);
    assert_eq!(third, [part(4, "1/2"), part(4, "2/2")]);
}

fn text_of(part: &Part) -> String {
    let mut file = Vec::new();
    part.write(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// The end record holds a checksum of all rows. If one changes, then a type has moved to another part.
#[test]
fn the_owners_of_partition_3_never_change() {
    for (limit, shard, end) in [
        (12, "2/3", r#"{"end":true,"types":5011,"crc32":1524789440}"#),
        (20, "77/200", r#"{"end":true,"types":6539,"crc32":628540924}"#),
        (30, "9000/20000", r#"{"end":true,"types":5562,"crc32":2520630404}"#),
    ] {
        assert_eq!(text_of(&part(limit, shard)).lines().last(), Some(end), "{shard} to {limit}");
    }
}

#[test]
fn the_two_searches_find_the_same_types() {
    for limit in [0, 1, 2, 3, 5, 12] {
        let whole = Census::new(limit, Convention::default(), Scope::Primitive, &Unlimited);
        assert_eq!(gather(limit, [overlapping_part(limit, "1/1")]).unwrap(), whole.unwrap());
    }
}

#[test]
fn no_type_is_in_two_parts() {
    let rows = |index| text_of(&part(9, &format!("{index}/7"))).lines().count() - 2;
    assert_eq!(
        (1..=7).map(rows).sum::<usize>(),
        [1, 2, 6, 15, 33, 70, 150, 308, 601, 1126].iter().sum::<usize>()
    );
}

#[test]
fn a_gathering_finishes_the_search_that_the_release_began() {
    let mut gathering = Gathering::new(4);
    gathering
        .add(Part::read(stored("census-v1-partition2-4-1of2.jsonl").as_bytes()).unwrap())
        .unwrap();
    assert!(matches!(gathering.check_resumable(), Err(Error::Outdated)));
    let second = gathering.search("2/2".parse().unwrap(), &Unlimited).unwrap();
    assert_eq!(text_of(&second), stored("census-v1-partition2-4-2of2.jsonl"));

    let mut gathering = Gathering::new(4);
    gathering.add(Part::read(stored("census-v1-4-1of2.jsonl").as_bytes()).unwrap()).unwrap();
    assert!(matches!(gathering.search("2/2".parse().unwrap(), &Unlimited), Err(Error::Outdated)));
}

#[test]
fn a_false_row_is_refused_even_if_the_checksum_is_remade() {
    let read = |rows: &[(u32, &str)]| {
        let mut file = text_of(&part(2, "1/1")).lines().next().unwrap().to_owned() + "\n";
        for (k, curve) in rows {
            file += &format!("{{\"self_intersection\":{k},\"curve\":\"{curve}\"}}\n");
        }
        let (types, crc32) = (rows.len(), crc32fast::hash(file.as_bytes()));
        file += &format!("{{\"end\":true,\"types\":{types},\"crc32\":{crc32}}}\n");
        Part::read(file.as_bytes())
    };
    assert!(read(&[(0, "a"), (1, "abaB"), (1, "aabAB"), (2, "aabaB")]).is_ok());
    for (row, reason) in [
        ((1, "aa"), "not primitive and essential"),
        ((0, "abAB"), "not primitive and essential"),
        ((0, ""), "not primitive and essential"),
        ((0, "b"), "not the canonical curve"),
        ((1, "aabb"), "not the canonical curve"),
        ((1, "baBa"), "not the canonical curve"),
        ((1, "abaBbB"), "not the canonical curve"),
        ((2, "abaB"), "number is 1, not 2"),
        ((3, "aaabaB"), "not a type of the census"),
        ((0, "a"), "not in order"),
    ] {
        let refusal = read(&[(0, "a"), row]).unwrap_err().to_string();
        assert!(refusal.starts_with("line 3: ") && refusal.contains(reason), "{row:?}: {refusal}");
    }
    assert!(read(&[(1, "aabAB"), (1, "abaB")]).unwrap_err().to_string().contains("not in order"));
    assert!(read(&[(1, "abaB"), (0, "a")]).unwrap_err().to_string().contains("not in order"));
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
    assert_eq!(refusal(&[(3, "1/3"), (3, "3/3")]), "shard 2/3 is missing");
    assert_eq!(refusal(&[(3, "1/2"), (3, "1/2")]), "shard 1/2 is repeated");
    assert_eq!(
        refusal(&[(3, "1/2"), (3, "2/3")]),
        "shard 2/3 is mismatched: the shards before it are of 2"
    );
    assert_eq!(
        refusal(&[(2, "1/1")]),
        "shard 1/1 is mismatched: it is of the census to 2, not of the census to 3"
    );
    assert!(
        ["0/2", "3/2", "1", "1/0", "a/b", "1/1000001"]
            .iter()
            .all(|text| text.parse::<Shard>().is_err())
    );
}

/// A file as PowerShell and editors may store it: in UTF-8 and in UTF-16 of both byte orders.
fn encodings(text: &str) -> [Vec<u8>; 3] {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
}

/// Gives one byte at a time, as a pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

#[test]
fn a_file_opens_in_every_encoding() {
    let (text, expected) = (stored("census-v1-partition3-4-1of2.jsonl"), part(4, "1/2"));
    for mark in ["", "\u{feff}"] {
        for ending in ["\n", "\r\n"] {
            for file in encodings(&format!("{mark}{}", text.replace('\n', ending))) {
                assert_eq!(Part::read(&file[..]).unwrap(), expected);
                assert_eq!(Part::read(Trickle(&file)).unwrap(), expected);
            }
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_truncated_in_every_encoding() {
    let text = format!("\u{feff}{}", stored("census-v1-4-1of2.jsonl").replace('\n', "\r\n"));
    let text = text.trim_end();
    let is_truncated = |file: &[u8]| matches!(Part::read(file), Err(Error::Truncated));
    for file in encodings(text) {
        for at in 0..file.len() {
            assert!(is_truncated(&file[..at]), "cut at byte {at} of {}", file.len());
        }
    }
    // PowerShell writes its mark, and ends the last line that a killed program wrote.
    for (at, _) in text.char_indices().skip(1) {
        for file in encodings(&format!("{}\r\n", &text[..at])) {
            assert!(is_truncated(&file), "cut at character {at}");
        }
    }
}

#[test]
fn a_damaged_file_is_not_called_truncated_in_any_encoding() {
    let text = stored("census-v1-4-1of2.jsonl");
    let damaged = [
        // The low byte of U+0161 is that of `a`.
        (text.replacen(r#""a""#, "\"\u{161}\"", 1), "line 2: this is not a type of the census"),
        (text.replacen(r#""a"}"#, r#""a"#, 1), "line 2: this is not a type or the end record"),
        (format!("{{\"{}", "a".repeat(100_000)), "line 1: this is not the header of a shard"),
    ];
    for (text, message) in damaged {
        for file in encodings(&text) {
            let refusal = Part::read(&file[..]).unwrap_err().to_string();
            assert!(refusal.starts_with(message), "{refusal}");
        }
    }
}

/// Users' work folders hold these files, as the release, commit e0ad360, named them.
#[test]
fn work_folders_keep_their_layout() {
    for (limits, count) in [(0..=20, 16), (21..=26, 64), (27..=50, 1024)] {
        for limit in limits {
            let released = (1..=count).map(|index| {
                let name = format!("census-{limit}-part-{index:04}-of-{count}.jsonl");
                (Shard::new(index, count).unwrap(), name)
            });
            assert!(Shard::in_folder(limit).eq(released), "to {limit}");
        }
    }
    assert_eq!(Shard::in_folder(21).nth(6).unwrap().1, "census-21-part-0007-of-64.jsonl");
}

#[test]
fn a_shard_is_padded_as_a_whole() {
    let shard = Shard::new(3, 16).unwrap();
    assert_eq!(format!("{shard}|{shard:6}|{shard:>6}|{shard:*^6}"), "3/16|3/16  |  3/16|*3/16*");
}

#[test]
fn disjoint_parts_that_share_a_type_are_refused() {
    let mut file = Vec::new();
    Part::search(4, Shard::new(1, 2).unwrap(), &Unlimited).unwrap().write(&mut file).unwrap();
    let first = String::from_utf8(file).unwrap();
    // The rows of part 1, labelled as part 2, under a checksum that holds.
    let rows = first[..first.find(r#"{"end""#).unwrap()].replace(r#""part":1"#, r#""part":2"#);
    let (types, crc32) = (rows.lines().count() - 1, crc32fast::hash(rows.as_bytes()));
    let forged =
        |end: bool| format!(r#"{rows}{{"end":{end},"types":{types},"crc32":{crc32}}}"#) + "\n";
    assert!(Part::read(forged(false).as_bytes()).is_err());

    let mut gathering = Gathering::new(4);
    let mut merger =
        census::internal::Merger::new(4, Box::new(std::io::Cursor::new(Vec::new()))).unwrap();
    for text in [first.clone(), forged(true)] {
        merger.read(ShardFile::open(text.as_bytes()).unwrap(), &Unlimited).unwrap();
        gathering.add(Part::read(text.as_bytes()).unwrap()).unwrap();
    }
    let (convention, scope) = (Convention::default(), Scope::Primitive);
    let merged = merger.census(census::Selection::up_to(4, convention, scope), &Unlimited);
    for outcome in [gathering.finish(convention, scope), merged] {
        assert!(matches!(outcome, Err(Error::Overlap)), "{outcome:?}");
    }
}
