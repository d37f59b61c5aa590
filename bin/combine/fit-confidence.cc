#include "base/error.h"
#include "base/program.h"
#include "combine/calibration.h"
#include "io/figures.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Learns, on a dev set, how to turn a CTM's confidences into probabilities of being right.",
      "<reference-text> <ctm> <calibration-out>", "data/dev/text bmmi.dev.ctm bmmi.calibration"};
  return run_program(argc, argv, usage, [](Options& options) {
    Vocabulary vocabulary;
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const Transcripts reference = read_reference(args[0], vocabulary);
    const Ctm ctm = read_ctm(args[1], vocabulary);
    const std::vector<JudgedWord> words = judge_words(reference, ctm, vocabulary);
    if (!ctm.has_confidences) fail("{}: no confidences, which are a CTM's sixth field", args[1]);
    const auto correct = std::ranges::count_if(words, &JudgedWord::correct);
    figures.add("words", words.size());
    figures.add("correct", correct);

    Calibration calibration;
    if (correct == 0 || correct == std::ssize(words)) {
      warn("nothing to learn unless some words are right and some wrong; confidences will be kept");
    } else {
      calibration = fit_calibration(words);
      figures.add("nce_before", normalised_cross_entropy(words));
      figures.add("nce_after", normalised_cross_entropy(words, calibration));
    }
    calibration.write(args[2]);
    figures.commit();
  });
}
