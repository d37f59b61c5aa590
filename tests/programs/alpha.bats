#!/usr/bin/env bats
# Statistics record the alpha that they were gathered at, and are refused at another.
load common

TABLES=(ark:{feats.ark,ali.ark,num.lat,lat.gz})
FIXTURES=$ROOT/tests/fixtures/alpha

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  use_speech_files
  lattice-best-path ark:lat.gz ark:- | align-to-lattice tree final.mdl L.fst ark:feats.ark ark:- ark:base.lat
  gmm-acc-discriminative final.mdl "${TABLES[@]}" plain.{num,den}
  gmm-acc-discriminative --alpha=0.3 final.mdl "${TABLES[@]}" ark:base.lat low.{num,den}
  gmm-acc-discriminative --alpha=2 final.mdl "${TABLES[@]}" ark:base.lat high.{num,den}
  gmm-acc-discriminative --base-stats=apart.base final.mdl "${TABLES[@]}" ark:base.lat apart.{num,den}
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -r "$BATS_FILE_TMPDIR"/* .
}

# refused TEXT COMMAND... checks that a command that would write `out` fails with this text.
refused() {
  run -1 "${@:2}"
  [[ $output == *"$1"* && ! -e out ]]
}

# As Kaldi or release 0.1.0 would have written them.
without_alpha() { gmm-sum-accs --binary=false - "$1" | grep -v '<QuorumAlpha>'; }

@test "an update refuses statistics of another alpha, also when summed or as text" {
  gmm-sum-accs --binary=false text.num low.num
  gmm-sum-accs sum.num low.num text.num
  for num in {low,text,sum}.num; do
    gmm-est-complementary --alpha=0.3 final.mdl "$num" low.den fine
    refused "$num: these statistics were gathered at --alpha=0.3, and cannot be used at --alpha=0.75" \
      gmm-est-complementary final.mdl "$num" low.den out
    refused "$num: these statistics were gathered at --alpha=0.3" gmm-est-mmi final.mdl "$num" low.den out
  done
  refused 'high.den: these statistics were gathered at --alpha=2' gmm-est-complementary --alpha=0.3 final.mdl low.num high.den out
  refused 'plain.num: these statistics were gathered with no base' gmm-est-complementary final.mdl plain.{num,den} out
  gmm-est-complementary --alpha=0 final.mdl plain.{num,den} fine
}

@test "separate statistics suit any alpha, but only as a set of three" {
  for alpha in 0 0.3 2; do gmm-est-complementary --alpha=$alpha final.mdl apart.{num,den,base} fine; done
  gmm-est-mmi final.mdl apart.{num,den} fine
  refused 'needs that third file' gmm-est-complementary final.mdl apart.{num,den} out
  refused 'low.num: these statistics were gathered at --alpha=0.3, so they cannot go with base statistics' \
    gmm-est-complementary --alpha=0.3 final.mdl low.{num,den} apart.base out
}

@test "statistics of different alphas are not summed" {
  refused 'high.num: these statistics were gathered at --alpha=2, not at --alpha=0.3 as in low.num' \
    gmm-sum-accs out low.num high.num
  refused 'with no base' gmm-sum-accs out low.num plain.num
  refused 'with --base-stats' gmm-sum-accs out plain.num apart.num
  without_alpha low.num >old.num
  refused 'at --alpha=2, not at --alpha=0.3' gmm-sum-accs out old.num low.num high.num
}

@test "statistics that record no alpha are taken on trust, and a damaged record is not" {
  for side in num den; do
    without_alpha "low.$side" >"old.$side"
    gmm-sum-accs --binary=false "new.$side" "low.$side"
  done
  for age in old new; do gmm-est-complementary --alpha=0.3 final.mdl $age.{num,den,mdl}; done
  cmp old.mdl new.mdl
  for cut in 5 20 30; do
    head -c -$cut low.num >cut.num
    refused cut.num gmm-sum-accs out cut.num
  done
  sed 's/<QuorumAlpha> 1/<QuorumAlpha> 2/' new.num >later.num
  refused 'format version 2' gmm-sum-accs out later.num
}

@test "f-bMMI refuses a GMM's statistics of another alpha, and does not sum gradients of two" {
  fmmi-init --num-gaussians=4 --context=1 final.mdl ark:feats.ark 0.mdl
  local gather=(fmmi-acc-stats --num-stats=low.num --den-stats=low.den --ml-stats=ml.acc)
  "${gather[@]}" --alpha=0.3 0.mdl "${TABLES[@]}" ark:base.lat low.facc
  refused 'low.num: these statistics were gathered at --alpha=0.3' "${gather[@]}" 0.mdl "${TABLES[@]}" ark:base.lat out
  refused 'low.num: these statistics were gathered at --alpha=0.3' "${gather[@]}" --alpha=0.3 0.mdl "${TABLES[@]}" out

  fmmi-acc-stats --alpha=2 0.mdl "${TABLES[@]}" ark:base.lat high.facc
  fmmi-sum-accs sum.facc low.facc low.facc
  refused 'high.facc: these statistics were gathered at --alpha=2' fmmi-sum-accs out sum.facc high.facc
  refused 'high.facc: these statistics were gathered at --alpha=2' fmmi-est 0.mdl sum.facc high.facc out
}

@test "stored statistics of each version open, with their alpha" {
  gmm-sum-accs --binary=false - "$FIXTURES/gmm-1.acc" | xargs | grep -F '<total_frames> 3 <QuorumAlpha> 1 0.75 </QuorumAlpha>'
  gmm-sum-accs --binary=false - "$FIXTURES/gmm-1-separate.acc" | grep -F '<QuorumAlpha> 1 <Separate> </QuorumAlpha>'
  fmmi-sum-accs --binary=false - "$FIXTURES/fmmi-2.acc" | xargs |
    grep -F '<OffsetStats> 2 <QuorumAlpha> 1 0.75 </QuorumAlpha> <Checksum> 7 <Frames> 9 <NumBlocks> 1 [ 1 2 ] [ 3 4 ]'
}
