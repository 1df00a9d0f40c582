//! The limit on memory that Slurm, Docker and systemd set on Linux. Allocations succeed past it, and
//! the process is killed when it uses them, so it has to be read from the system.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// A group of processes whose memory is limited.
struct Group {
    folder: PathBuf,
    limit: u64,
}

/// The bytes that the tightest group round this process has left, if there is any such group.
pub(super) fn room() -> Option<u64> {
    static GROUPS: LazyLock<Vec<Group>> = LazyLock::new(|| {
        groups(&read_to_string("/proc/self/cgroup").unwrap_or_default(), "/sys/fs/cgroup".as_ref())
    });
    GROUPS.iter().map(Group::room).min()
}

/// Each line of `membership` is `number:controllers:path`. Version 2 names no controller. The limit
/// may be on any group above the process's own, as Slurm's is, and a container sees only its top one.
fn groups(membership: &str, root: &Path) -> Vec<Group> {
    /// Version 1 writes "no limit" as a number near 2⁶³.
    const NO_LIMIT: u64 = 1 << 62;
    let mut groups = Vec::new();
    for line in membership.lines() {
        let (top, file, path) = match Vec::from_iter(line.splitn(3, ':'))[..] {
            [_, "", path] => (root.to_owned(), "memory.max", path),
            [_, "memory", path] => (root.join("memory"), "memory.limit_in_bytes", path),
            _ => continue,
        };
        for folder in Path::new(path.trim_start_matches('/')).ancestors().map(|up| top.join(up)) {
            let limit = read_to_string(folder.join(file)).ok().and_then(|n| n.trim().parse().ok());
            groups.extend(limit.filter(|&n| n < NO_LIMIT).map(|limit| Group { folder, limit }));
        }
    }
    groups
}

impl Group {
    /// Cached files do not count as used, since the system drops them when it needs the room.
    fn room(&self) -> u64 {
        let statistics = read_to_string(self.folder.join("memory.stat")).unwrap_or_default();
        let used = statistics.lines().find_map(|line| {
            line.strip_prefix("anon ").or(line.strip_prefix("total_rss "))?.parse().ok()
        });
        self.limit.saturating_sub(used.unwrap_or(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room_among(membership: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
        }
        groups(membership, root.path()).iter().map(Group::room).min()
    }

    #[test]
    fn the_tightest_limit_counts_in_either_version() {
        let slurm = [
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", "anon 300\nfile 600\nanon_thp 0\n"),
            ("job/step/memory.max", "900\n"),
            ("job/step/task/memory.max", "max\n"),
        ];
        assert_eq!(room_among("0::/job/step/task\n", &slurm), Some(700));
        let docker = [
            ("memory/memory.limit_in_bytes", "500\n"),
            ("memory/memory.stat", "rss 1\ntotal_cache 200\ntotal_rss 100\n"),
        ];
        assert_eq!(room_among("5:cpu:/docker/1\n4:memory:/docker/1\n0::/\n", &docker), Some(400));
        let unlimited = [("memory/memory.limit_in_bytes", "9223372036854771712\n")];
        assert_eq!(room_among("4:memory:/\n", &unlimited), None);
    }
}
