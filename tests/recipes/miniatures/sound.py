"""Audio for the miniatures: arrays of 16-bit samples at 16 kHz, decoded and filtered by SoX."""

import array
import subprocess
import wave

RATE = 16000
RAW = ["-t", "s16", "-r", str(RATE)]


def sox(*arguments, samples=None):
    done = subprocess.run(["sox", "-V1", "-D", *map(str, arguments)], check=True,
                          input=samples and samples.tobytes(), stdout=subprocess.PIPE)
    return array.array("h", done.stdout)


def load(path, *effects):
    return sox(path, *RAW, "-c", 1, "-", *effects)


def save(path, samples, channels=1):
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, RATE, 0, "NONE", ""))
        file.writeframes(samples.tobytes())


def write(path, text, encoding="ascii", newline="\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.replace("\n", newline).encode(encoding))
