"""What a tally offers besides its rows, which the table of cases checks."""

import pickle
import subprocess
import zlib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import pytest
from tools import needs, program

from curvecount import tally, tally_list, tally_part


def test_the_most_crossings_are_as_chas_and_phillips_prove():
    counts = tally(range(10, 12), oriented=True).counts(10)
    assert (len(counts) - 1, counts[-1]) == ((10 - 2) ** 2 // 4, (10 - 2) ** 2 + 4)


def test_its_views_are_the_programs_and_survive_a_pickle():
    found = pickle.loads(pickle.dumps(tally([7, 8], types=True, mirror=True)))
    assert found.lengths == (7, 8)
    for name, ours in {"text": str(found), "latex": found.latex(), "svg": found.svg()}.items():
        words = ["tally", "7..8", "--types", "--mirror", "--format", name]
        assert ours + "\n" == subprocess.check_output([program(), *words], encoding="utf-8")


def test_what_was_not_counted_is_refused():
    with pytest.raises(ValueError, match="does not have the length 5"):
        tally(4).counts(5)
    with pytest.raises(ValueError, match="3/2"):
        tally(4, shard=(3, 2))


def test_shards_of_sums_give_the_plain_tally(tmp_path):
    expected = tally([9, 4, 5], types=True, oriented=True)
    files = [tally_part(iter([4, 5, 9]), index, 3) for index in (1, 2, 3)]
    with ProcessPoolExecutor(2) as pool:
        for way in (
            {"parts": files},
            {"executor": pool, "shards": 5},
            {"executor": pool, "work_dir": tmp_path},
            {"work_dir": tmp_path},
            {"parts": tmp_path},
        ):
            assert tally(iter([9, 4, 5]), types=True, oriented=True, **way) == expected
    words = ["tally", "4..5", "9", "--sums", "--shard", "2/3"]
    assert subprocess.check_output([program(), *words]) == files[1]
    with pytest.raises(ValueError, match="shard 2/3 is missing"):
        tally([4, 5, 9], parts=files[::2])
    with pytest.raises(ValueError, match="no other search option"):
        tally(5, shard=(1, 2), shards=2)


def test_shards_that_do_not_count_every_curve_are_refused():
    # The rows of shard 1, labelled as shard 2, under a checksum that holds.
    first = tally_part(9, 1, 2)
    lines = first[: first.index(b'{"end"')].replace(b'"part":1', b'"part":2')
    end = b'{"end":true,"rows":%d,"crc32":%d}' % (lines.count(b"\n") - 1, zlib.crc32(lines))
    total = sum(tally(9, oriented=True, all=True).counts(9))
    with pytest.raises(ValueError, match=f"and there are {total};"):
        tally(9, parts=[first, lines + end])


def test_the_list_is_lazy_and_has_what_is_counted():
    assert next(tally_list(32)).length == 32
    rows = list(tally_list([6, 3], oriented=True))
    assert len({row.curve for row in rows}) == len(rows)
    found = Counter((len(row.curve), row.curve.self_intersection()) for row in rows)
    assert found == Counter((row.length, row.self_intersection) for row in rows)
    assert found == {row[:2]: row.count for row in tally([6, 3], oriented=True).rows()}
    with pytest.raises(ValueError, match="limit is 32"):
        tally_list(33)


def test_it_goes_into_pandas_and_a_notebook():
    needs("pandas")
    found = tally(range(4, 8))
    frame = found.to_pandas()
    assert list(frame.groupby("length")["count"].sum()) == [8, 24, 58, 156]
    assert set(tally(9, shard=(1, 4)).to_pandas().shard) == {"1/4"}
    assert list(tally(0).to_pandas().dtypes) == ["int64"] * 3
    assert ">156</td>" in found._repr_html_() and tally(4)._repr_html_() is None
    assert repr(found).endswith("…, 24 at L = 5, 58 at L = 6, 156 at L = 7>")
