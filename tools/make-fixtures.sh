#!/usr/bin/env bash
# Stores a tiny experiment, and a file in each format of our own, as tests/fixtures/VERSION.tar.gz.
# Run it when a format gains a version, and keep the older archives: they must always open.
# The speech is synthetic. It needs espeak-ng and SoX.
# usage: tools/make-fixtures.sh
# shellcheck source=../egs/utils/script.bash
source "$(dirname "$0")/../egs/utils/script.bash"
parse_options 0 "$@"
archive=$QUORUM_ROOT/tests/fixtures/$(compute-wer --version | awk '{print $NF}').tar.gz
[[ ! -e $archive ]] || die "$archive exists, and a released one must stay as it is"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# say VOICE SPEED WORDS FILE
say() { espeak-ng -v "en-us+$1" -s "$2" --stdout "$3" | sox -V1 -R -G - -r 8000 "$4" pad 0.2 0.2; }

printf '%s\n' 'yes y e s' 'no n o' 'one w a n' 'six s i k s' >lexicon.txt
vocabulary=(yes no one six)
for voice in m1 m2 m3 m4 m6 m7; do
  mkdir -p "recordings/$voice"
  for ((i = 0; i < 16; i++)); do
    words="${vocabulary[i % 4]} ${vocabulary[i / 4]} ${vocabulary[(i + i / 4 + ${voice#m}) % 4]}"
    echo "$words" >"recordings/$voice/$i.txt"
    say "$voice" $((110 + 3 * i)) "$words" "recordings/$voice/$i.wav"
  done
done
make-data-dir recordings data
systems=(ml bmmi fbmmi dnn rover-bmmi+dnn cnc-bmmi+dnn)
"$QUORUM_ROOT/egs/custom/run.sh" --train data --lexicon lexicon.txt --work work --systems "${systems[*]}" \
  --leaves 30 --gaussians 60 --ml-iterations 12 --fmmi-options '--offset-gaussians 2 --context 1 --feature-iterations 1' \
  --dnn-options '--hidden-layers 1 --hidden-units 24 --bottleneck 0 --context 2 --minibatch-size 32'

mkdir files
say m2 130 'six no yes one' files/speech.flac
model=work/exp/ml/final.mdl lattices=work/exp/lattices
subset-feats --n=20 "ark:$lattices/feats.1.ark" ark:feats.ark
subset-feats --n=1 ark:feats.ark ark:files/feats.ark
gmm-copy --best-gaussian "$model" files/best-gaussian.mdl
fmmi-acc-stats work/exp/fbmmi/final.mdl ark:feats.ark "ark:$lattices"/{ali,num,den}.1.ark files/fmmi.acc
awk 'BEGIN {print "["; for (r = 0; r < 40; r++) for (c = 0; c < 40; c++) printf "%d%s", r == c, c < 39 ? " " : "\n"; print "]"}' \
  >files/identity.mat
gmm-acc-hlda --alignments "$model" files/identity.mat "ark:$lattices"/{feats,ali}.1.ark files/hlda.acc
awk '{$5 = NR % 5 ? $5 : "wrong"; $6 = NR % 5 ? 0.9 : 0.6; print}' work/output/ml.dev/ctm >files/words.ctm
fit-confidence work/ref/dev.txt files/words.ctm files/calibration
mkdir stereo
sox -V1 -R files/speech.flac files/stereo.flac remix 1 1
echo "stereo $PWD/files/stereo.flac" >stereo/wav.scp
est-phase-prior stereo files/phase-prior

# What this release makes of them, for later ones to match.
for system in "${systems[@]}"; do
  "$QUORUM_ROOT/egs/custom/transcribe.sh" --work work --system "$system" files/speech.flac >"files/$system.txt"
done
for file in work/exp/{fbmmi,dnn}/final.mdl files/best-gaussian.mdl; do
  gmm-compute-likes "$file" ark:files/feats.ark ark,t:- | sed -n '20,22p'
done >files/likes.txt

tar --create --sort=name --owner=0 --group=0 --numeric-owner --mtime=@0 \
  --exclude={log,.step,'[0-9]*.mdl','ali.*','fmllr.*'} files \
  work/{conf,lang,grammar,graph,tuning,output,ref,hyp,{best,systems}.txt,{results,times}.tsv} work/exp/{ml,bmmi,fbmmi,dnn} |
  gzip -9n >"$archive"
