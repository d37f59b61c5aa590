#include "base/program.h"
#include "io/figures.h"
#include "score/scoring.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Prints the word error rate of hypotheses against reference transcripts.",
                    "<reference-text> <hypothesis-text>",
                    "--groups=data/dev/utt2snr data/dev/text hyp.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    ScoringOptions scoring;
    Vocabulary vocabulary;
    bool cer = false;
    std::string groups;
    scoring.register_with(options);
    vocabulary.register_with(options);
    options.add("cer", cer, "Score characters instead of words. Blanks do not count.");
    options.add("groups", groups, "Also score each group of a file such as utt2spk or utt2snr.");
    options.ignore("text");
    Figures figures(options);
    const Arguments args = options.parse();

    Transcripts reference = read_reference(args[0], vocabulary);
    Transcripts hypotheses = read_transcripts(args[1], vocabulary);
    if (cer) {
      for (auto& [key, words] : reference) words = vocabulary.characters(words);
      for (auto& [key, words] : hypotheses) words = vocabulary.characters(words);
    }
    const Score result = score(reference, hypotheses, args[1], scoring);

    const std::string_view measure = cer ? "CER" : "WER";
    std::string text = format_score(result, measure);
    if (!groups.empty()) {
      for (const auto& [group, counts] : sum_by_group(result, read_groups(groups))) {
        text += fmt::format("{} {}\n", format_counts(counts, measure), group);
      }
    }
    write_text("-", text);
    if (!options.given("figures")) return;
    add_error_figures(figures, result.total.errors(), result.total.words);
    figures.add("insertions", result.total.insertions);
    figures.add("deletions", result.total.deletions);
    figures.add("substitutions", result.total.substitutions);
    figures.add("missing", result.num_missing);
    figures.commit();
  });
}
