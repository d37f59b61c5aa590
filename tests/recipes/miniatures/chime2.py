"""Builds a miniature of CHiME-2 Track 2 and WSJ0 in their own layouts.

AN4's talkers stand ahead of a dummy head in a stairway, and ESC-10's noises at its two sides.
It writes OUT/LDC2017S10, OUT/LDC93S6B and OUT/cmudict.
"""

import argparse
import array
import collections
import math
import operator
import random
import subprocess
import tempfile
from pathlib import Path

from sound import RATE, RAW, load, save, sox, write

SNRS = {"m6dB": -6, "m3dB": -3, "0dB": 0, "3dB": 3, "6dB": 6, "9dB": 9}
BASE36 = "0123456789abcdefghijklmnopqrstuvwxyz"
Sentence = collections.namedtuple("Sentence", "id audio words")


def in_room(samples, response):
    """Both channels, interleaved, each with the power of the source less 12 dB."""
    both = array.array("h", bytes(4 * len(samples)))
    for channel in 0, 1:
        taps = load(response, "remix", channel + 1)
        scale = 0.25 / math.hypot(*taps)
        with tempfile.NamedTemporaryFile("w") as file:
            # SoX takes the middle tap as no delay.
            print(*[0] * (len(taps) - 1), *(scale * tap for tap in taps), file=file, flush=True)
            both[channel::2] = sox(*RAW, "-c", 1, "-", *RAW, "-", "fir", file.name, samples=samples)
    return both


def power(samples):
    some = samples[::7]
    return sum(map(operator.mul, some, some)) / len(some)


def noises(corpora, folds, count, rng):
    """A long stretch from each side."""
    sides = []
    for azimuth in 0, 180:
        clips = rng.sample(sorted(corpora.glob(f"esc10/*/[{folds}]-*")), count)
        sound = array.array("h")
        for clip in clips:
            sound += load(clip, "silence", 1, 0.01, "0.5%", -1, 0.05, "0.5%", "norm", -6)
        sides.append(in_room(sound, corpora / f"rooms/stairway-2m-azimuth{azimuth}.wav"))
    return sides


def save_mixture(path, speech, noise, snr, rng):
    start = 2 * rng.randrange(len(noise) // 2)
    noise = (noise[start:start + len(speech)] + noise[:len(speech)] * 3)[:len(speech)]
    gain = math.sqrt(power(speech) / power(noise)) * 10 ** (-snr / 20)
    save(path, speech, 2)
    save(path, sox("-m", "-v", 1, path, "-v", gain, *RAW, "-c", 2, "-", *RAW, "-", samples=noise), 2)


def an4_speakers(corpora, part):
    """For each speaker, the audio and the words of each sentence."""
    etc, speakers = corpora / "an4/etc", collections.defaultdict(list)
    lines = (etc / f"an4_{part}.transcription").read_text().splitlines()
    for name, line in zip((etc / f"an4_{part}.fileids").read_text().split(), lines):
        words = [word for word in line.split()[:-1] if not word.startswith("<")]
        speakers[name.split("/")[1]].append((corpora / f"an4/wav/{name}.flac", words))
    return list(speakers.values())


def sentences(speakers, first_speaker, most):
    return [Sentence(f"{first_speaker + s:03}c02{BASE36[n // 36]}{BASE36[n % 36]}", audio, words)
            for s, spoken in enumerate(speakers) for n, (audio, words) in enumerate(spoken[-most:], 8)]


def write_audio(root, name, spoken, corpora, noise, rng):
    clean = [load(sentence.audio) for sentence in spoken]
    joined = array.array("h", b"".join(samples.tobytes() for samples in clean))
    heard, start = in_room(joined, corpora / "rooms/stairway-2m-azimuth90.wav"), 0
    for n, (sentence, samples) in enumerate(zip(spoken, clean)):
        speech = heard[start:start + 2 * len(samples)]
        start += len(speech)
        tail = f"wsj0/{name}/{sentence.id[:3]}/{sentence.id}.wav"
        if name == "si_tr_s":
            save(root / "reverberated" / name / tail, speech, 2)
        for snr in [list(SNRS)[n % 6]] if name == "si_tr_s" else SNRS:
            save_mixture(root / "isolated" / name / snr / tail, speech, rng.choice(noise), SNRS[snr], rng)


def spelling(word):
    return word + "." if len(word) == 1 else word


def dot_line(sentence, n):
    """The words, with each of the marks that must leave them as they are."""
    words = [spelling(word).capitalize().replace(".", "\\.") for word in sentence.words]
    first = words[0]
    words[0] = [first, f"<{first}>", f"*{first}*", f"[door_slam>] {first}", f"!{first}", f"[tap/] {first} [/tap]",
                f"[lip_smack] {first}", f"{first} . [<beep]", f"{first[0]}:{first[1:]}", f"~ {first}"][n % 10]
    return f"{' '.join(words)} ({sentence.id.upper() if n % 3 == 0 else sentence.id}) \n"


def write_dots(folder, spoken):
    sessions = collections.defaultdict(str)
    for n, sentence in enumerate(spoken):
        sessions[sentence.id[:6]] += dot_line(sentence, n)
    for session, text in sessions.items():
        # WSJ0 holds more than CHiME-2 uses.
        write(folder / session[:3] / f"{session}00.dot", text + f"not in the task \\.PERIOD ({session}zz)\n")


def write_language_model(folder, corpora):
    model = (corpora / "an4/etc/an4.lm").read_text()
    lines = model[model.rindex("\\data\\"):].splitlines()
    text = "The model starts at \\data\\ below, and this line\n\\data\\\nis not it.\n\n"
    for fields in map(str.split, lines):
        text += " ".join(spelling(field) if field.isalpha() else field for field in fields) + "\n"
    packed = subprocess.run(["compress", "-f"], input=text.encode(), stdout=subprocess.PIPE, check=True).stdout
    folder.mkdir(parents=True)
    for name in "tcb05cnp.z", "bcb05cnp.z":
        (folder / name).write_bytes(packed)


def write_cmudict(path, corpora):
    text = ";;; AN4's words in CMUdict's form\n;SEMI-COLON  S EH1 M IY0 K OW1 L AH0 N\nD\xc9J\xc0  D EY1 JH AA1\n"
    for word, *phones in map(str.split, (corpora / "an4/etc/an4.dic").read_text().splitlines()):
        name, mark, number = word.partition("(")
        text += f"{spelling(name)}{mark}{number}  {' '.join(p + '1' * (p[0] in 'AEIOU') for p in phones)}\n"
    write(path, text, "latin-1", "\r\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder that holds an4, esc10 and rooms")
    parser.add_argument("out", type=Path)
    parser.add_argument("--whole", action="store_true", help="use all of AN4")
    args = parser.parse_args()
    corpora, rng = args.corpora, random.Random(0)

    training, testing = an4_speakers(corpora, "train"), an4_speakers(corpora, "test")
    dev = training[4::9]
    training = [speaker for speaker in training if speaker not in dev]
    if args.whole:
        sets = sentences(training, 100, 99), sentences(dev, 50, 99), sentences(testing, 440, 99)
    else:
        sets = sentences(training[::len(training) // 8], 400, 6), sentences(dev[:1], 50, 2), sentences(testing[:1], 440, 2)

    chime2, wsj0 = args.out / "LDC2017S10/data/chime2-wsj0", args.out / "LDC93S6B"
    for name, spoken, folds in zip(("si_tr_s", "si_dt_05", "si_et_05"), sets, ("123", "4", "5")):
        noise = noises(corpora, folds, 40 if args.whole else 4, rng)
        write_audio(chime2, name, spoken, corpora, noise, rng)
    save(chime2.parent / "background/CR_lounge_200110_1601.s1200.wav", noise[0][:2 * RATE], 2)

    write_dots(wsj0 / "11-4.1/wsj0/transcrp/dots/si_tr_s", sets[0])
    write_dots(wsj0 / "11-4.1/wsj0/transcrp/dots/si_dt_05", sets[1])
    write_dots(wsj0 / "11-6.1/wsj0/si_dt_05", sets[1])
    write_dots(wsj0 / "11-14.1/wsj0/si_et_05", sets[2])
    doc = wsj0 / "11-13.1/wsj0/doc"
    write_language_model(doc / "lng_modl/base_lm", corpora)
    # Speaker 401 is listed on two discs.
    listed = [("11_1_1:", s.id) for s in sets[0]] + [("11_2_1: ", s.id) for s in sets[0] if s.id[:3] == "401"]
    write(doc / "indices/train/tr_s_wv1.ndx",
          ";; SI-84\n" + "".join(f"{disc}wsj0/si_tr_s/{id[:3]}/{id}.wv1\n" for disc, id in listed))
    write(doc / "indices/test/nvp/si_et_05.ndx",
          ";; Nov92\n" + "".join(f"11_14_1:wsj0/si_et_05/{s.id[:3]}/{s.id}\n" for s in sets[2]))
    write_cmudict(args.out / "cmudict", corpora)


main()
