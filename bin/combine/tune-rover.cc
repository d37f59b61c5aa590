#include "base/program.h"
#include "combine/learning/tune_rover.h"
#include "combine/written/output_guard.h"
#include "combine/written/panel.h"
#include "io/figures.h"
#include "score/scoring.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Chooses rover-combine's settings on a dev set, and writes them as a file for its --config.\n"
      "The settings given here are kept unless they are beaten. Each input is a transcript in any\n"
      "format, or a folder of them.",
      "<reference> <transcript>... <conf-out>",
      "--normalize=english dev/reference dev/whisper dev/parakeet dev/qwen vote.conf"};
  return run_program(argc, argv, usage, [](Options& options) {
    PanelOptions inputs;
    RoverOptions start;
    WeightSearch search;
    Vocabulary vocabulary;
    bool learn = false;
    inputs.register_with(options);
    start.register_with(options);
    search.register_with(options);
    options.add("learn", learn,
                "Also fit a learned vote, and keep it if it wins under cross-validation. The "
                "default is true if the method is agreement.");
    vocabulary.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();
    refuse_file_of_a_system(args.back());

    const Panel panel(args[0], args.rest(1, 1), inputs, vocabulary);
    if (!panel.is_plain_ctm()) start.prefer_agreement(options);
    if (!options.given("learn")) learn = start.method == VotingMethod::kAgreement;
    const std::string normal_form = inputs.to_config();
    const Transcripts& reference = panel.reference().value();
    const TunedRover tuned =
        tune_rover(reference, panel.systems(), vocabulary, start, search, learn);
    if (tuned.held_out_errors) {
      figures.add("errors_unlearned", tuned.errors_unlearned);
      figures.add("errors_held_out", *tuned.held_out_errors);
      const bool kept = *tuned.held_out_errors < tuned.errors_unlearned;
      info("the learned vote {} under cross-validation", kept ? "wins" : "does not win");
    }
    add_error_figures(figures, tuned.errors, count_words(reference));
    write_text(args.back(), tuned.settings.to_config() + normal_form);
    figures.commit();
  });
}
