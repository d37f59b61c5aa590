"""Builds a miniature of CSJ in the layouts of its three editions: OUT/usb, OUT/dvd and OUT/merl.

Each talk strings together recordings of single words. Every talk draws on the same recordings, at
one of three speeds, so the miniature tests the recipe and says nothing of accuracy.
"""

import argparse
import array
import os
import random
from pathlib import Path

from sound import RATE, load, save, write

TEST_TALKS = """
A01M0097 A01M0110 A01M0137 A03M0106 A03M0112 A03M0156 A04M0051 A04M0121 A04M0123 A05M0011
A01F0001 A01F0034 A01F0063 A01M0056 A01M0141 A02M0012 A03F0072 A03M0016 A06F0135 A06M0064
S00F0019 S00F0066 S00F0148 S00F0152 S00M0008 S00M0070 S00M0079 S00M0112 S00M0213 S01F0105""".split()
OTHER_TALKS = "A01F0055 A02M0076 A05F0043 A07M0185 M01M0001 S03F0108 R00F0028 D01F0002 S05M0613".split()

NOUN = ("名詞", "", "", "", "")
# A recording's name, and its rows: orthography, plain spelling, reading, and the part of speech.
WORDS = [
    ("表現", [("表現", "表現", "ヒョーゲン", NOUN)]),  # In Shift_JIS, 表 ends in a backslash.
    ("予定", [("(M 予定)", "予定", "(M ヨテー)", NOUN)]),
    ("天気", [("(? 天気,電気)", "天気", "(? テンキ,デンキ)", NOUN)]),
    ("子供", [("(笑 子供)", "子供", "(笑 コドモ<H>)", NOUN)]),
    ("何故", [("(F 何故)", "何故", "(F ナゼ)", ("感動詞", "", "", "", ""))]),
    ("雰囲気", [("雰囲気", "雰囲気", "(W フインキ;フンイキ)", NOUN)]),
    ("長崎", [("(K なが(D さ)き;長崎)", "長崎", "ナガサキ", ("名詞", "", "", "固有名詞", ""))]),
    ("歩く", [("歩く", "歩く", "アルク<息>", ("動詞", "カ行五段１", "終止形", "", ""))]),
    ("歩く", [("歩く", "歩く", "アルク", ("動詞", "カ行五段２", "連体形", "", ""))]),
    ("三百", [("(A 三百;３００)", "三百", "サンビャク", ("名詞", "", "", "数詞", ""))]),
    ("缶ビール", [("(L 缶", "缶", "(L カン", NOUN), ("ビール)", "ビール", "ビール)", NOUN)]),
    ("地下鉄", [("(A チカ", "チカ", "チカ", NOUN), ("テツ;ＭＥＴＲＯ)", "テツ", "テツ", NOUN)]),
]
MASKED = ("天気", [("(R ××)", "××", "(R ××)", NOUN)])
EVENT = ("", [("<雑音>", "", "<雑音>", ())])


def make_talk(id, num_units, recordings, rng):
    """Returns the SDB text, and the audio of each side."""
    speed, sides = rng.randrange(3), "LR" if id[0] == "D" else "L"
    quiet = array.array("h", (rng.randrange(-20, 20) for _ in range(RATE // 10)))
    audio, lines = {side: quiet[:] for side in sides}, []
    for unit in range(1, num_units + 1):
        side = sides[unit % len(sides)]
        words = {3: [EVENT], 5: [MASKED]}.get(unit) or rng.sample(WORDS, 2)
        start = len(audio[side])
        for name, _ in words:
            audio[side] += recordings[name][speed] if name else quiet * 6
        end = len(audio[side])
        rows = [row for _, rows in words for row in rows]
        for n, (spelling, plain, reading, part_of_speech) in enumerate(rows, 1):
            time = f"{unit:04} {start / RATE:09.3f}-{end / RATE:09.3f} {side}:-001-{n:03}"
            lines.append("\t".join(["1", str(len(lines) + 1), id, time, "", spelling, "", plain, "", plain, reading,
                                    *part_of_speech]))
        # Short pauses are bridged, and long ones end a segment.
        for samples in audio.values():
            length = end + len(quiet) * (2 if unit % 2 and len(sides) == 1 else 6)
            samples += (quiet * (length // len(quiet) + 1))[:length - len(samples)]
    return "\n".join(lines) + "\n", audio


def link(source, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    os.link(source, path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder that holds japanese-words")
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    rng, recordings = random.Random(0), {}
    for name, _ in WORDS:
        path, = args.corpora.glob(f"japanese-words/{name}【*")
        trim = ["silence", 1, 0.01, "0.3%", "reverse"] * 2
        recordings[name] = [load(path, "gain", -3, *trim, "speed", speed) for speed in (0.95, 1, 1.05)]

    for n, id in enumerate(TEST_TALKS + OTHER_TALKS):
        text, audio = make_talk(id, 1 if id in TEST_TALKS else 8, recordings, rng)
        part = "core" if n % 3 == 0 else "noncore"
        files = [args.out / f"usb/MORPH/SDB/{part}/{id}.sdb"]
        write(files[0], text, "cp932", "\r\n" if n % 2 else "\n")
        for side, samples in audio.items():
            files.append(args.out / f"usb/WAV/{part}/{id}{'-' + side if len(audio) > 1 else ''}.wav")
            save(files[-1], samples)
        for file in files:
            link(file, args.out / f"dvd/dvd{3 + n % 15}/{id}/{file.name}")
            link(file, args.out / "merl/CSJ2004" / ("sdb" if file.suffix == ".sdb" else "WAV") / file.name)
    for folder in "usb/WAV/core", "dvd/dvd1", "dvd/dvd3", "merl/CSJ2004/sdb":
        write(args.out / folder / "00README.txt", "日本語話し言葉コーパス\n", "cp932")


main()
