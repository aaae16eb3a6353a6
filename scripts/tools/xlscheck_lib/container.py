"""Rules of [MS-CFB] that forgiving readers do not enforce."""
import struct
from collections.abc import Iterator

from .workbook import u16, u32

FREE, END, FAT_SECTOR, DIFAT_SECTOR = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD, 0xFFFFFFFC


def upper(name: str) -> str:
    """Letter by letter, as the format compares names: ß stays ß."""
    return "".join(c.upper() if len(c.upper()) == 1 else c for c in name)


def container_faults(file: bytes) -> Iterator[tuple[str, str]]:
    size = 1 << u16(file, 30)
    if len(file) % size:
        yield "cfb-size", "the file is not a whole number of sectors"
    count = -(-len(file) // size) - 1

    def sector(n: int) -> bytes:
        return file[(n + 1) * size : (n + 2) * size].ljust(size, b"\xff")

    def words(data: bytes) -> list[int]:
        return list(struct.unpack(f"<{len(data) // 4}I", data))

    def chain(table: list[int], start: int) -> list[int]:
        out: list[int] = []
        while start < len(table) and len(out) <= len(table):
            out.append(start)
            start = table[start]
        return out

    difat_sectors: list[int] = []
    difat, following = words(file[76:512]), u32(file, 68)
    while following < count and len(difat_sectors) <= count:
        difat_sectors.append(following)
        *listed, following = words(sector(following))
        difat += listed
    fat_sectors = [n for n in difat if n != FREE]
    if len(fat_sectors) != u32(file, 44) or len(difat_sectors) != u32(file, 72):
        yield "cfb-counts", "the header's FAT or DIFAT sector count is wrong"
    fat = words(b"".join(map(sector, fat_sectors)))
    marks = [(n, FAT_SECTOR) for n in fat_sectors] + [(n, DIFAT_SECTOR) for n in difat_sectors]
    if any(n >= len(fat) or fat[n] != mark for n, mark in marks):
        yield "cfb-fat-marks", "a FAT or DIFAT sector is not marked as one"
    if any(n != FREE for n in fat[count:]):
        yield "cfb-fat-tail", "FAT entries past the end of the file are not free"

    directory = b"".join(map(sector, chain(fat, u32(file, 48))))
    entries = [directory[i : i + 128] for i in range(0, len(directory), 128)]
    mini_fat = words(b"".join(map(sector, chain(fat, u32(file, 60)))))
    owned: set[tuple[bool, int]] = set()
    seen: set[int] = set()

    def name(entry: bytes) -> str:
        return entry[: max(u16(entry, 64) - 2, 0)].decode("utf-16-le", "replace")

    def siblings(n: int) -> list[bytes]:
        if n >= len(entries) or n in seen:
            return []
        seen.add(n)
        return [*siblings(u32(entries[n], 68)), entries[n], *siblings(u32(entries[n], 72))]

    pending = entries[:1]
    while pending:
        entry = pending.pop()
        kind, length = entry[66], u32(entry, 120)
        if kind in (1, 5):
            children = siblings(u32(entry, 76))
            keys = [(len(name(c)), upper(name(c))) for c in children]
            if keys != sorted(set(keys)):
                yield "cfb-sibling-order", f"children of {name(entry)!r} are not a search tree"
            pending += children
        links = [entries[n] for n in (u32(entry, 68), u32(entry, 72)) if n < len(entries)]
        if entry[67] == 0 and any(link[67] == 0 for link in links):
            yield "cfb-red-red", f"{name(entry)!r} and a sibling below it are both red"
        if kind in (2, 5) and length:
            mini = kind == 2 and length < 4096
            used = {(mini, n) for n in chain(mini_fat if mini else fat, u32(entry, 116))}
            if len(used) != -(-length // (64 if mini else size)):
                yield "cfb-chain-length", f"{name(entry)!r} has a chain that does not fit its size"
            if used & owned:
                yield "cfb-shared-sector", f"{name(entry)!r} shares a sector"
            owned |= used
