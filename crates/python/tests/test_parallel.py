"""The census over executors, and long calls beside other threads and signals."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
import tools

from curvecount import Curve, census, census_part, set_threads

TYPES = (1, 2, 6, 15, 33, 70, 150, 308, 601, 1126, 2072)
DATA = Path(__file__).parents[3] / "tests" / "data"


def test_the_census_in_each_convention():
    assert census(10).type_counts == TYPES
    assert census(5, mirror=True).type_counts == (1, 2, 6, 14, 27, 53)
    assert census(5, all=True).type_counts == (2, 4, 8, 17, 35, 74)
    assert str(census(1).formula(1)) == "4 φ[1,1](L−4) + 2 φ[2,2](L) for L ≥ 6"
    assert census(2, oriented=True).formula(2)(9) == 2 * census(2).formula(2)(9)
    assert list(census(1).types(1)) == [Curve("abaB"), Curve("aabAB")]


def test_threads_and_forked_processes_give_the_local_result():
    local = census(8)
    with ThreadPoolExecutor(3) as threads:
        assert census(8, executor=threads, shards=5) == local
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("fork")) as processes:
        assert census(8, executor=processes) == local
    set_threads(1)
    assert census(8) == local
    set_threads(None)


def test_a_fork_finds_no_thread_of_ours_and_starts_its_own():
    script = """
import os, curvecount
curvecount.census(3)
threads = len(os.listdir("/proc/self/task"))
curvecount.census(4)
assert len(os.listdir("/proc/self/task")) == threads > 1
if os.fork() == 0:
    print(curvecount.census(3).type_counts, flush=True)
    os._exit(0)
os.wait()
print(len(os.listdir("/proc/self/task")))
"""
    if sys.platform != "linux":
        pytest.skip("threads are counted in /proc")
    done = subprocess.run(
        [sys.executable, "-c", script], check=False, capture_output=True, text=True, timeout=60
    )
    assert done.stdout == f"{TYPES[:4]}\n1\n", done.stderr


def test_parts_are_found_by_a_pattern_or_a_folder(tmp_path):
    with pytest.raises(FileNotFoundError, match="holds no shard"):
        census(3, parts=tmp_path)
    for limit in (3, 4):
        census(limit, work_dir=tmp_path)
    for parts in (tmp_path, [str(tmp_path)], tmp_path / "census-3-*.jsonl"):
        assert census(3, parts=parts).type_counts == TYPES[:4]
    with pytest.raises(FileNotFoundError, match="matches it as a pattern"):
        census(3, parts=tmp_path / "part-*.jsonl")


def test_parts_and_work_folders(tmp_path):
    for stem in ("census-v1", "census-v1-partition2", "census-v1-partition3"):
        stored = sorted(DATA.glob(f"{stem}-4-*.jsonl"))
        assert census(4, parts=stored).type_counts == TYPES[:5]
    assert census_part(4, 1, 2) == stored[0].read_bytes()
    with pytest.raises(ValueError, match="shard 2/2 is missing"):
        census(4, parts=stored[:1])
    with pytest.raises(ValueError, match="1of2.jsonl: shard 1/2 is repeated"):
        census(4, parts=stored[:1] * 2)
    whole = census(6, work_dir=tmp_path)
    first, second, third, *_ = sorted(tmp_path.iterdir())
    first.unlink()
    second.write_bytes(second.read_bytes()[:-9])
    kept = third.stat().st_ino, third.stat().st_mtime_ns
    with pytest.warns(UserWarning, match=f"{second.name} is truncated"):
        assert census(6, work_dir=tmp_path) == whole == census(6)
    assert (third.stat().st_ino, third.stat().st_mtime_ns) == kept
    second.write_bytes(third.read_bytes())
    with pytest.raises(ValueError, match=f"{second.name}: .*shard 2/16 belongs here"):
        census(6, work_dir=tmp_path)


def test_sums_are_those_of_the_types_by_every_route(tmp_path):
    options = {"oriented": True, "all": True, "filling": True}
    types, sums = census(range(2, 7), **options), census(range(2, 7), sums=True, **options)
    assert sums.type_counts == types.type_counts and sums.latex([9, 12]) == types.latex([9, 12])
    assert [sums.formula(k) for k in range(2, 7)] == [types.formula(k) for k in range(2, 7)]
    assert pickle.loads(pickle.dumps(sums)) == sums
    assert pickle.loads(pickle.dumps(sums.formula(5))) == types.formula(5)
    with ProcessPoolExecutor(2) as pool:
        for way in (
            {"executor": pool},
            {"executor": pool, "work_dir": tmp_path},
            {"parts": tmp_path},
            {"parts": [census_part(6, index, 2, sums=True) for index in (1, 2)]},
            {"parts": census_part(6, 1, 1)},
        ):
            assert census(range(2, 7), sums=True, **options, **way) == sums
    with pytest.raises(ValueError, match="0001-of-16.jsonl: .* search without sums=True"):
        census(6, parts=tmp_path)
    with pytest.raises(ValueError, match="starts at 2"):
        sums.formula(1)
    with pytest.raises(ValueError, match="would exceed the limit"):
        census(45, sums=True, work_dir=tmp_path)


@pytest.mark.parametrize("kill, sums", [(False, False), (True, False), (True, True)])
def test_a_dask_cluster_gives_the_local_result(kill, sums):
    distributed = tools.needs("distributed")
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        victim, pid = next(iter(client.run(os.getpid).items()))

        def search_and_perhaps_die(search, *arguments):
            shard = search(*arguments)
            if kill and os.getpid() == pid:
                os.kill(pid, signal.SIGKILL)
            return shard

        class Fatal(Executor):
            """The victim dies with a shard that it has not handed in."""

            def submit(self, search, *arguments):
                return client.get_executor().submit(search_and_perhaps_die, search, *arguments)

        spread = census(
            14, sums=sums, executor=Fatal() if kill else client.get_executor(), shards=48
        )
        assert (victim not in cluster.scheduler.workers) == kill
    assert spread == census(14, sums=sums)


@pytest.mark.parametrize(
    "call",
    [
        "census(30)",
        "Curve('a^900 b^900 aB').resolutions(budget=10**18)",
        "Surface().count('aaabbb', 10**8, budget=10**15)",
    ],
)
def test_a_long_call_lets_other_threads_run_and_stops_at_ctrl_c(call):
    # The signal comes from a Python thread, which could not run if the call held the GIL. The
    # processor time then shows that the work has ended, and has not merely been left behind.
    script = f"""
import os, signal, threading, time
from curvecount import *
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    busy = True
    while busy:
        before = time.process_time()
        time.sleep(0.3)
        busy = time.process_time() - before > 0.01
    print("stopped")
"""
    done = subprocess.run(
        [sys.executable, "-c", script], check=False, capture_output=True, text=True, timeout=60
    )
    assert done.stdout == "stopped\n", done.stderr


def test_a_folder_of_another_partition_is_refused_before_any_search(tmp_path):
    old = tmp_path / "census-4-part-0002-of-16.jsonl"
    old.write_bytes((DATA / "census-v1-partition1-4-2of16.jsonl").read_bytes())
    with pytest.raises(ValueError, match=f"{old.name}: another version"):
        census(4, work_dir=tmp_path)
    assert list(tmp_path.iterdir()) == [old]


def test_a_folder_that_the_release_left_unfinished_is_finished(tmp_path):
    stored = DATA / "census-v1-partition2-6-5of16.jsonl"
    with ThreadPoolExecutor(2) as threads:
        for name, executor in (("alone", None), ("shared", threads)):
            (tmp_path / name).mkdir()
            old = tmp_path / name / "census-6-part-0005-of-16.jsonl"
            old.write_bytes(stored.read_bytes())
            assert census(6, work_dir=old.parent, executor=executor) == census(6)
            assert old.read_bytes() == stored.read_bytes() == census_part(6, 5, 16, partition=2)
            assert all(b'"partition":2' in part.read_bytes() for part in old.parent.iterdir())


def test_a_dask_client_is_taken_as_its_executor(tmp_path):
    distributed = tools.needs("distributed")
    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.Client(**options) as client:
        assert census(5, executor=client).type_counts == TYPES[:6]
        assert census(5, executor=client, work_dir=tmp_path) == census(5, work_dir=tmp_path)
    with pytest.raises(TypeError, match="concurrent.futures.Executor"):
        census(5, executor=4)


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege there")
def test_a_work_folder_is_written_as_the_program_writes(tmp_path):
    first, second = (tmp_path / f"census-2-part-000{index}-of-16.jsonl" for index in (1, 2))
    first.symlink_to("elsewhere")
    second.write_bytes(b"{")
    second.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        census(2, work_dir=tmp_path)
    second.unlink()
    census(2, work_dir=tmp_path)
    assert first.is_symlink() and (tmp_path / "elsewhere").read_bytes() == census_part(2, 1, 16)
