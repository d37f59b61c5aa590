# Finding and preparing AN4, for run.sh and port.sh.

option corpus '' 'A copy of the corpus, holding etc/ and wav/; by default it is downloaded.'
option url https://github.com/cmusphinx/an4 'The git repository to download it from.'

# Stage 1, which makes the folder `corpus` in the work folder.
prepare_corpus() {
  if stage 1 'corpus'; then
    [[ -n $corpus ]] || perform download "$url" "${corpus:=$work/download}" --corpus
    step an4/prepare "$corpus" corpus
  fi
  # shellcheck disable=SC2034  # run_pipeline checks the transcripts against it.
  lexicon=corpus/lexicon.txt
}
