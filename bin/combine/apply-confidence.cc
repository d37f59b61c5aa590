#include "base/error.h"
#include "base/log.h"
#include "base/program.h"
#include "combine/calibration.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Maps a CTM's confidences by a calibration from fit-confidence.",
                    "<calibration> <ctm-in> <ctm-out>",
                    "bmmi.calibration bmmi.eval.ctm calibrated.ctm"};
  return run_program(argc, argv, usage, [](Options& options) {
    const Arguments args = options.parse();

    const Calibration calibration = Calibration::read(args[0]);
    Vocabulary vocabulary;
    Ctm ctm = read_ctm(args[1], vocabulary);
    if (!ctm.has_confidences && !ctm.tracks.empty()) {
      fail("{}: no confidences, which are a CTM's sixth field", args[1]);
    }
    for (auto& [key, track] : ctm.tracks) {
      for (TimedWord& word : track.words) word.confidence = calibration(word.confidence);
    }
    write_ctm(args[2], ctm, vocabulary);
    info("calibrated {} utterances", ctm.tracks.size());
  });
}
