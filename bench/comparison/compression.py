"""Reading a benchmark that may be compressed."""

import bz2
import lzma
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from . import UsageError, smtlib

SUFFIXES = (".gz", ".bz2", ".xz", ".zst")

# What follows a stream is copied, which must stay cheap in a file of many streams.
_CHUNK_BYTES = 1 << 16


class _Decoder(Protocol):
    @property
    def eof(self) -> bool: ...

    @property
    def unused_data(self) -> bytes: ...

    def decompress(self, data: bytes, /) -> bytes: ...


def _streams(packed: bytes, new_decoder: Callable[[], _Decoder]) -> bytes:
    """The libraries' own functions pass over a damaged later stream or a missing end."""
    parts, decoder = [], new_decoder()
    for start in range(0, len(packed), _CHUNK_BYTES):
        rest = packed[start : start + _CHUNK_BYTES]
        # Zeros may pad a stream.
        while rest := rest.lstrip(b"\0") if decoder.eof else rest:
            decoder = new_decoder() if decoder.eof else decoder
            parts.append(decoder.decompress(rest))
            rest = decoder.unused_data
    if not decoder.eof:
        raise ValueError("the compressed data is cut off")
    return b"".join(parts)


def _unpack(packed: bytes, new_decoder: Callable[[], _Decoder], damage: type[Exception]) -> bytes:
    try:
        return _streams(packed, new_decoder)
    except damage as error:
        raise ValueError(f"the compressed data is corrupt ({error})") from error


def _unpack_zstd(packed: bytes) -> bytes:
    try:
        import zstandard
    except ImportError as error:
        raise ValueError("zstd needs the package zstandard; run 'make bench-setup'") from error
    # The default window is too small for what `zstd --long` may write.
    decompressor = zstandard.ZstdDecompressor(max_window_size=1 << zstandard.WINDOWLOG_MAX)
    return _unpack(packed, decompressor.decompressobj, zstandard.ZstdError)


# By first bytes. A zstd file may open with a skippable frame, as those of pzstd do.
_FORMATS: dict[bytes, Callable[[bytes], bytes]] = {
    rb"\x1f\x8b": lambda packed: _unpack(packed, lambda: zlib.decompressobj(wbits=31), zlib.error),
    rb"BZh": lambda packed: _unpack(packed, bz2.BZ2Decompressor, OSError),
    rb"\xfd7zXZ": lambda packed: _unpack(packed, lzma.LZMADecompressor, lzma.LZMAError),
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": _unpack_zstd,
}


def _unpacked(contents: bytes, suffix: str) -> bytes:
    for first_bytes, unpack in _FORMATS.items():
        if re.match(first_bytes, contents):
            return unpack(contents)
    # A download may have been unpacked on the way and kept its name.
    if suffix in SUFFIXES and not re.match(rb"\s*(;|\(\s*[a-z])", smtlib.decode(contents)):
        raise ValueError("neither compressed data nor SMT-LIB; the file is corrupt or cut off")
    return contents


def read_unpacked(path: Path) -> bytes:
    try:
        return _unpacked(path.read_bytes(), path.suffix.lower())
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}") from error
    except ValueError as error:
        raise UsageError(f"{path}: {error}") from error
