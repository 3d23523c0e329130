"""Writes the tables of character encodings that the portable packages carry: charset_tables.py OUTPUT

It asks the iconv of the GNU C library, so that every package reads a file as the Debian package does.
It takes each encoding that extends ASCII and has one byte for a character, and those in MULTIBYTE.

A table starts with "# " and the names of its encoding. Each further line has bytes in hexadecimal, a sign,
and characters. The first character belongs to these bytes, and for each next one the last byte is one higher.
The sign is ">" if that holds only for decoding, "<" if only for encoding, and "=" if for both.
ASCII characters that stand for themselves are left out.
"""

import ctypes
import subprocess
import sys
from collections.abc import Iterator
from errno import EINVAL
from pathlib import Path

MULTIBYTE = {"BIG5", "CP932", "CP949", "EUC-JP", "EUC-KR", "GB2312", "GBK", "JOHAB", "SHIFT_JIS"}

# Here iconv joins a letter and the accent that follows it into one character.
COMPOSING = {"CP1255", "CP1258"}

BYTES = [bytes([value]) for value in range(256)]
LIBC = ctypes.CDLL("libc.so.6", use_errno=True)
LIBC.iconv_open.restype = ctypes.c_void_p
LIBC.iconv.restype = ctypes.c_ssize_t


class Iconv:
    def __init__(self, source: str, target: str) -> None:
        self.handle = ctypes.c_void_p(LIBC.iconv_open(target.encode(), source.encode()))
        self.buffer = ctypes.create_string_buffer(32)
        self.is_incomplete = False

    def __del__(self) -> None:
        LIBC.iconv_close(self.handle)

    def convert(self, text: bytes) -> bytes | None:
        """Returns None if the text is wrong or incomplete."""
        source, left = ctypes.c_char_p(text), ctypes.c_size_t(len(text))
        target, room = ctypes.c_void_p(ctypes.addressof(self.buffer)), ctypes.c_size_t(len(self.buffer))
        output = ctypes.byref(target), ctypes.byref(room)
        has_failed = LIBC.iconv(self.handle, ctypes.byref(source), ctypes.byref(left), *output) < 0
        self.is_incomplete = has_failed and ctypes.get_errno() == EINVAL
        LIBC.iconv(self.handle, None, None, *output)
        return None if has_failed else self.buffer.raw[:len(self.buffer) - room.value]


def fits_a_table(decoded: bytes | None) -> bool:
    """A table has one character for a byte. It is text, so it cannot hold a second code for a control character."""
    return decoded is None or (len(decoded.decode()) == 1 and decoded >= b" ")


def encodings() -> list[list[str]]:
    """Returns the names of each encoding that is wanted. Two names are of one encoding if they decode a sample alike."""
    listed = subprocess.run(["iconv", "--list"], capture_output=True, text=True, check=True).stdout.split()
    pairs = [value.to_bytes(2, "big") for value in range(0x8140, 0xFFFF, 29)]
    groups: dict[tuple[bytes | None, ...], list[str]] = {}
    single_byte = set()
    for name in (each.removesuffix("//") for each in listed if each.endswith("//")):
        decoder = Iconv(name, "UTF-8")
        singles = [decoder.convert(byte) or (b"" if decoder.is_incomplete else None) for byte in BYTES]
        if singles[:128] == BYTES[:128] and all(map(fits_a_table, singles[128:])):
            single_byte.add(name)
            groups.setdefault(tuple(singles), []).append(name)
        elif singles[ord("<")] == b"<":
            groups.setdefault((*singles, *map(decoder.convert, pairs)), []).append(name)
    return [names for names in groups.values() if names[0] in single_byte or MULTIBYTE.intersection(names)]


def characters(decoder: Iconv, composes: bool, start: bytes = b"") -> Iterator[tuple[bytes, str]]:
    for sequence in (start + byte for byte in BYTES):
        text = (decoder.convert(sequence) or b"").decode()
        if len(text) == 1:
            yield sequence, text
        if decoder.is_incomplete or (composes and len(text) == 1):
            yield from characters(decoder, composes, sequence)


def table(names: list[str]) -> str:
    encoder = Iconv("UTF-8", names[0])
    entries = set()
    for sequence, character in characters(Iconv(names[0], "UTF-8"), bool(COMPOSING.intersection(names))):
        encoded = encoder.convert(character.encode())
        entries.add(("=" if encoded == sequence else ">", sequence, character))
        if encoded and encoded != sequence:
            entries.add(("<", encoded, character))
    text = "# " + " ".join(names)
    due = None
    for sign, sequence, character in sorted(entries):
        if character.isascii() and sequence == character.encode():
            continue
        if (sign, sequence[:-1], sequence[-1]) != due:
            text += f"\n{sequence.hex()}{sign}"
        text += character
        due = sign, sequence[:-1], sequence[-1] + 1
    return text + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("".join(map(table, encodings())), encoding="utf-8")
