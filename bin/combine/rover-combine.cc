#include "base/log.h"
#include "base/program.h"
#include "combine/written/output_guard.h"
#include "combine/written/voted_transcript.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Combines the words of several systems by aligning them and voting (ROVER). Each input is a\n"
      "transcript in any format, or a folder of them. An output that ends in / is a folder.",
      "<transcript-1> <transcript-2>... <transcript-out>",
      "--normalize=english whisper/ parakeet/ qwen/ voted/"};
  return run_program(argc, argv, usage, [](Options& options) {
    PanelOptions inputs;
    TranscriptWriting writing;
    RoverOptions settings;
    std::string oracle;
    int num_threads = 1;
    inputs.register_with(options);
    writing.register_with(options);
    settings.register_with(options);
    options.add("oracle", oracle,
                "A reference. Each slot then takes the choice that gives the fewest errors.");
    options.add("num-threads", num_threads, "Utterances to combine at once.", between(1, 1024));
    const Arguments args = options.parse();

    Vocabulary vocabulary;
    const Panel panel(oracle, args.rest(0, 1), inputs, vocabulary);
    if (!panel.is_plain_ctm()) settings.prefer_agreement(options);
    if (panel.is_plain_ctm() || (panel.is_all_ctm() && !args.back().ends_with(".txt"))) {
      writing.usual = TranscriptFormat::kCtm;
    }
    const Election election =
        elect(panel.systems(), fit_to_systems(settings, panel.systems()), spelling_in(vocabulary),
              num_threads, panel.reference() ? &*panel.reference() : nullptr);
    if (settings.is_log_linear() && settings.weights.empty()) {
      info("weights from agreement: {}", format_weights(election.weights));
    }
    if (!panel.is_normalised()) suggest_normalising(election, vocabulary);
    refuse_folder_of_a_system(args.back(), election.keys);
    write_transcription(args.back(), voted_transcript(panel, election, vocabulary, num_threads),
                        writing);
    mark_folder_of_a_vote(args.back());
    info("combined {} systems on {} utterances", panel.systems().size(), election.keys.size());
  });
}
