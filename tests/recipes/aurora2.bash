# A miniature of Aurora 2, from synthetic digits and noise.

# plan_aurora2 makes the audio, and lists it in `plan` as: folder, WAV file, speaker, words.
plan_aurora2() {
  local noise folder table
  prepare-digits --train-words=900 --dev-words=1 --eval-words=1 --longest=4 \
    "$CORPORA"/{fsdd,esc10} made
  # list DATA FOLDER: in the folder's name, * stands for the noise and the SNR.
  list() {
    paste -d' ' "$1"/{wav.scp,utt2spk,utt2snr,utt2noise,text} | awk -v folder="$2" -v n="${3:-}" '{
      if (!($8 in number)) number[$8] = ++noises
      i = n ? n : number[$8]
      name = folder; sub(/\*/, $6 == "clean" ? "clean" i : "N" i "_SNR" $6, name)
      printf "%s %s %s", name, $2, $4
      for (i = 10; i <= NF; i++) printf " %s", $i
      print ""
    }'
  }
  list made/train_clean train/clean >plan
  list made/train_multi 'train/multi/*' >>plan

  # Each noise of a test set has its own sentences, and the same ones at every SNR.
  awk '$2 == "clean" {print $1}' made/eval/utt2snr >sentences
  for folder in testa/{1..4} testb/{1..4} testc/{1,2}; do
    noise=$(find "$CORPORA/esc10/002 - Rain" -name '5-*' | sort | sed -n "${folder#*/}p")
    mkdir -p "made/$folder.clean"
    for table in wav.scp text utt2spk utt2noise; do
      grep "^$(head -n 1 sentences) " "made/eval/$table" >"made/$folder.clean/$table"
    done
    sed -i 1d sentences
    add-noise --noise="$noise" --snr=20,15,10,5,0,-5 --copies=6 --keep-clean "made/$folder"{.clean,}
    list "made/$folder" "${folder%/*}/*" "${folder#*/}" >>plan
  done
}

# write_aurora2 ROOT discs|copy. The discs are in upper case, big-endian, and have the folder MULTI.
# The digits lack "oh", so two speakers' "zero" stands in for it.
write_aurora2() {
  awk -v discs="$([[ $2 != discs ]] || echo 1)" '
    BEGIN {for (i = split("one two three four five six seven eight nine", w); i; i--) digit[w[i]] = i}
    {
      name = ($3 < "l" ? "F" : "M") toupper(substr($3, 1, 2)) "_"
      for (i = 4; i <= NF; i++) name = name ($i != "zero" ? digit[$i] : $3 ~ /theo|lucas/ ? "O" : "Z")
      if (++takes[$1, name] > 2) next
      folder = "speechdata/" $1
      if (discs) folder = toupper(folder); else sub(/multi\//, "", folder)
      print folder, $2, name (takes[$1, name] == 1 ? "A" : "B") ".08"
    }' plan >files
  # One process, since there are hundreds of files.
  python3 - "$@" <<'END'
import array, pathlib, sys
for folder, wav, name in map(str.split, open("files")):
    samples = array.array("h", pathlib.Path(wav).read_bytes()[44:])
    if sys.argv[2] == "discs":
        samples.byteswap()
    pathlib.Path(sys.argv[1], folder).mkdir(parents=True, exist_ok=True)
    pathlib.Path(sys.argv[1], folder, name).write_bytes(samples)
END
}
