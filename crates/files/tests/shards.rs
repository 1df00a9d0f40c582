//! Which files a pattern or a folder stands for.

use std::fs;
use std::path::Path;

use questions::census::Job;

fn header(limit: u32) -> String {
    format!(
        r#"{{"format":"curvecount-census","version":1,"max_self_intersection":{limit},"part":1}}"#
    )
}

/// The names that one argument gives for the census to 4, or the refusal.
fn found(folder: &Path, argument: &str) -> Result<Vec<String>, String> {
    let shards = files::find_shards(&[folder.join(argument)], Job::Types(4))
        .map_err(|error| error.to_string())?;
    Ok(shards.iter().map(|shard| shard.file_name().unwrap().to_str().unwrap().into()).collect())
}

#[test]
fn a_pattern_gives_its_matches_unless_a_file_has_its_name() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["p2.jsonl", "p1.jsonl", ".p3.jsonl", "p[1].txt", "p1.txt"] {
        fs::write(folder.path().join(name), "").unwrap();
    }
    let found = |argument| found(folder.path(), argument);
    for pattern in ["*.jsonl", "p?.jsonl", "p[12].jsonl"] {
        assert_eq!(found(pattern).unwrap(), ["p1.jsonl", "p2.jsonl"]);
    }
    assert_eq!(found(".p*").unwrap(), [".p3.jsonl"]);
    assert_eq!(found("p[1].txt").unwrap(), ["p[1].txt"]);
    assert_eq!(found("absent").unwrap(), ["absent"]);
    for pattern in ["q*", "p[", "p***"] {
        assert!(found(pattern).unwrap_err().contains(&format!("{pattern}: no file has this name")));
    }
}

#[test]
fn a_folder_gives_the_shards_of_this_census_alone() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    for name in [".curvecount-x", "a.jsonl~", "a.jsonl.tmp", "inner/deep.jsonl"] {
        write(name, header(4).as_bytes());
    }
    write("sums.json", br#"{"max_self_intersection":4}"#);
    write("slurm-1.out", b"");
    assert!(found(folder.path(), "").unwrap_err().contains("holds no shard of the census to 4"));
    // The reader then says which search this one is of.
    write("other.jsonl", header(40).as_bytes());
    assert_eq!(found(folder.path(), "").unwrap(), ["other.jsonl"]);

    write("a.jsonl", header(4).as_bytes());
    write("no ending", header(4).replace(':', ": ").as_bytes());
    let utf16 = format!("\u{feff}{}", header(4));
    write("b.txt", &Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes)));
    assert_eq!(found(folder.path(), "").unwrap(), ["a.jsonl", "b.txt", "no ending"]);
    assert_eq!(found(folder.path(), "inn*").unwrap(), ["deep.jsonl"]);
}
