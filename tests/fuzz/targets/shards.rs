//! Any bytes are an error, or a shard that gives a census, its sums, a tally or an error. A shard of
//! types is also written back as itself.

#![no_main]

use std::io::Cursor;

use questions::census::{self, Assembly, Job, Part, Scope, Selection, Shard, Source};
use questions::{Convention, TallyRequest, Unlimited};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in [bytes, &with_end_record(bytes)] {
        check_types(file);
        check_sums(file);
    }
});

/// The fuzzer would never hit a checksum, so its lines are also tried with the right one.
fn with_end_record(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let lines: Vec<_> =
        lines.filter(|line| !line.is_empty() && !line.starts_with(b"{\"end\"")).collect();
    let mut file = lines.join(&b'\n');
    file.push(b'\n');
    let (types, crc32) = (lines.len().saturating_sub(1), crc32fast::hash(&file));
    file.extend(format!("{{\"end\":true,\"types\":{types},\"crc32\":{crc32}}}\n").bytes());
    file
}

/// The jobs are those of the stored files that seed the search.
fn check_sums(bytes: &[u8]) {
    let joined = |job| {
        let mut assembly = Assembly::for_sums(job, Box::new(Cursor::new(Vec::new()))).unwrap();
        assembly.read(None, bytes, &Unlimited).ok().map(|_| assembly)
    };
    let (convention, scope) = (Convention::default().with_oriented(true), Scope::All);
    if let Some(assembly) = joined(Job::Sums(3)) {
        let mut source = Source::shards(Selection::up_to(3, convention, scope), assembly);
        for total in source.totals(&Unlimited).unwrap_or_default() {
            drop((total.formula.growth(), total.formula.to_string()));
        }
    }
    if let Some(assembly) = joined(questions::tally_job(&[4..=6]).unwrap()) {
        let request = TallyRequest { types: true, convention, scope, shard: Shard::WHOLE };
        drop(assembly.tally(&[4..=6], request));
    }
}

fn check_types(bytes: &[u8]) {
    const SMALL_LIMIT: u32 = 8;
    let Ok(part) = Part::read(bytes) else { return };
    let mut written = Vec::new();
    part.write(&mut written).unwrap();
    assert_eq!(Part::read(&written[..]).ok().as_ref(), Some(&part));

    if part.limit() <= SMALL_LIMIT && part.shard().count() == 1 {
        let convention = Convention::default().with_oriented(true);
        let mut assembly = Assembly::new(part.limit(), convention, Scope::All).unwrap();
        assembly.add(part).unwrap();
        if let Ok(found) = assembly.finish() {
            (0..=found.limit()).for_each(|k| drop(census::total(&found, k, &Unlimited)));
        }
    }
}
