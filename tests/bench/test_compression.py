"""Compressed and encoded benchmarks, whole and damaged."""

import bz2
import gzip
import lzma
import random

import pytest
import zstandard
from comparison import UsageError
from comparison.benchmarks import find_benchmarks, read_script
from comparison.compression import read_unpacked
from comparison.results import read_results
from lab import SAT

PACKERS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zst": zstandard.ZstdCompressor(write_checksum=True).compress,
}
each_format = pytest.mark.parametrize(("suffix", "pack"), PACKERS.items(), ids=PACKERS)


def script_in(path):
    return read_script(*find_benchmarks([path], []))


@each_format
def test_a_solver_gets_the_unpacked_text_whatever_the_name(lab, suffix, pack):
    lab.file("easy.smt2", pack(f"{SAT}; first\n".encode()))
    lab.file(f"other.smt2.{suffix}", pack(f"{SAT}; second\n".encode()))
    reply = lab.compare(lab.solver("spy", 'cat "$1" >> seen; echo sat'), "--jobs=1")
    assert reply.returncode == 0, reply.stderr
    rows = [(row.file, row.status) for row in read_results(lab.out)]
    assert rows == [("easy.smt2", "sat"), (f"other.smt2.{suffix}", "sat")]
    script = SAT.removeprefix("(set-info :status sat)")
    assert (lab.folder / "seen").read_text() == f"{script}; first\n{script}; second\n"


def test_compressing_a_file_keeps_its_results(lab):
    counter = lab.solver("count", "echo >> calls; echo sat")
    lab.compare(counter)
    lab.file("easy.smt2", gzip.compress(SAT.encode()))
    lab.compare(counter)
    assert (lab.folder / "calls").read_text() == "\n"


@each_format
def test_every_stream_of_a_long_file_is_read(lab, suffix, pack):
    long = random.Random(0).randbytes(200_000)
    path = lab.file(f"a.smt2.{suffix}", pack(long) + pack(b"end"))
    assert read_unpacked(path) == long + b"end"


def test_xz_streams_may_be_padded_but_not_damaged(lab):
    first, second = lzma.compress(SAT.encode()), lzma.compress(b"(exit)")
    path = lab.file("a.smt2.xz", first + bytes(4) + second + bytes(8))
    assert read_unpacked(path) == SAT.encode() + b"(exit)"
    with pytest.raises(UsageError, match="corrupt or cut off"):
        read_unpacked(lab.file("b.smt2.xz", first + b"?" + second[1:]))


def test_zstd_may_open_with_a_skippable_frame(lab):
    path = lab.file("a.smt2.zst", b"\x50\x2a\x4d\x18\1\0\0\0x" + PACKERS["zst"](b"(exit)"))
    assert read_unpacked(path) == b"(exit)"


@each_format
def test_damage_is_never_passed_over(lab, suffix, pack):
    whole = pack(SAT.encode())
    flipped = whole[:30] + bytes([whole[30] ^ 0xFF]) + whole[31:]
    cut = [whole[:length] for length in range(len(whole))]
    head = pack(b"(assert false)")
    second_cut = [head + part for part in cut]
    for damaged in [*cut, *second_cut, flipped, head + flipped, b"?" + whole[1:], SAT]:
        with pytest.raises(UsageError, match=rf"bad\.smt2\.{suffix}: .*corrupt or cut off"):
            script_in(lab.file(f"bad.smt2.{suffix}", damaged))


def test_a_damaged_file_is_named_before_anything_runs(lab):
    path = lab.file("last.smt2.gz", gzip.compress(SAT.encode())[:-9])
    reply = lab.compare(lab.solver("count", "echo >> calls; echo sat"))
    assert reply.stderr.startswith(f"bench/compare: {path}: the file is corrupt or cut off")
    assert (reply.returncode, (lab.folder / "calls").exists()) == (2, False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_the_byte_order_mark_tells_the_encoding(lab, encoding):
    text = f"; \u00e9\U0001d465\n{SAT}"
    marked = f"\ufeff{text}".encode(encoding)
    assert script_in(lab.file("a.smt2", marked)) == text.encode()
    assert script_in(lab.file("a.smt2.gz", gzip.compress(marked))) == text.encode()


def test_without_a_mark_bytes_stay_as_they_are(lab):
    for contents in (b"; \xe9\n(check-sat)", SAT.encode("utf-16-le")):
        assert script_in(lab.file("a.smt2", contents)) == contents


def test_text_that_belies_its_mark_is_named(lab):
    with pytest.raises(UsageError, match=r"a\.smt2: .*byte order mark"):
        script_in(lab.file("a.smt2", SAT.encode("utf-16")[:-1]))
