"""The pools and cells of epsg.bin. README.md beside this file has the layout."""

import math
import struct
from collections.abc import Iterable


class Packer:
    """Pools of texts, numbers and lists, each value once, and cells of three bytes."""

    def __init__(self) -> None:
        self.texts = bytearray()
        self.numbers = bytearray()
        self.lists: list[int] = []
        self.places: dict[object, int] = {}

    def text(self, text: str) -> int:
        if text not in self.places:
            self.places[text] = len(self.texts)
            self.texts += text.encode() + b"\0"
        return self.places[text]

    def number(self, value: float | None) -> int:
        bits = struct.pack("<d", math.nan if value is None else value + 0.0)
        if bits not in self.places:
            self.places[bits] = len(self.numbers) // 8
            self.numbers += bits
        return self.places[bits]

    def list(self, cells: Iterable[int]) -> int:
        items = tuple(cells)
        if items not in self.places:
            self.places[items] = len(self.lists)
            self.lists += [len(items), *items]
        return self.places[items]

    def file(self, tables: Iterable[Iterable[Iterable[int]]]) -> bytes:
        def packed(rows: Iterable[Iterable[int]]) -> bytes:
            return b"".join(cell.to_bytes(3, "little") for row in rows for cell in row)

        parts = [bytes(self.texts), bytes(self.numbers), packed([self.lists]), *map(packed, tables)]
        return packed([map(len, parts)]) + b"".join(parts)
