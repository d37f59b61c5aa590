# Audio for program tests, made without any other tool.

# Prints the number $1 as $2 little-endian bytes.
little_endian() {
  local i
  for ((i = 0; i < $2; i++)); do printf '%b' "\\x$(printf %02x $((($1 >> 8 * i) & 255)))"; done
}

# make_wav FILE SAMPLES [RATE]: a loud buzz that differs with the length.
make_wav() {
  local bytes=$((2 * $2)) rate=${3:-16000}
  {
    printf RIFF && little_endian $((36 + bytes)) 4
    printf 'WAVEfmt \x10\0\0\0\x01\0\x01\0' && little_endian "$rate" 4
    little_endian $((2 * rate)) 4 && printf '\x02\0\x10\0data' && little_endian "$bytes" 4
    awk -v n="$2" 'BEGIN { for (i = 0; i < n; i++) printf "%02d", (x = (75 * x + n) % 65537) % 100 }'
  } >"$1"
}

# A data directory `data` with speakers ann and bob, awkward names, a pipe and a second rate.
make_data() {
  mkdir -p 'data/my audio'
  make_wav 'data/my audio/a "1".wav' 16000
  make_wav data/a2.wav 8000
  make_wav b1.wav 16000 8000
  printf '%s\n' 'bob/1 cat b1.wav |' 'ann-1 my audio/a "1".wav' 'ann-2 a2.wav' >data/wav.scp
  printf '%s\n' 'ann-1 ann' 'ann-2 ann' 'bob/1 bob' >data/utt2spk
  printf '%s\n' 'ann-1 one' 'ann-2 two words' 'bob/1 <three>' >data/text
  printf '%s\n' 'ann f' 'bob m' >data/spk2gender
}

# The keys of a file, on one line.
keys() { cut -d' ' -f1 "$1" | paste -sd' '; }
