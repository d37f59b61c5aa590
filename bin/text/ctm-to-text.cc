#include "base/log.h"
#include "base/program.h"
#include "text/formats.h"
#include "text/transcripts.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes the words of a CTM as Kaldi text, a line for each utterance.",
                    "<ctm> <text-out>", "--keys=data/dev/text dev.ctm dev.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    Vocabulary vocabulary;
    TranscriptReading reading{.usual = TranscriptFormat::kCtm};
    std::string keys;
    options.add("keys", keys,
                "A reference, or a file whose lines start with utterance ids. Each gets a line, "
                "even with no words.");
    vocabulary.register_with(options);
    reading.register_with(options);
    const Arguments args = options.parse();

    std::vector<std::string> names = {args[0]};
    if (!keys.empty()) {
      names.push_back(keys);
      const bool is_list =
          !keys.ends_with('/') && format_of_extension(keys) == TranscriptFormat::kAuto;
      reading.formats += is_list ? ",kaldi" : ",auto";
    }
    const std::vector<Transcription> inputs = read_transcriptions(names, reading);
    Transcripts transcripts = to_transcripts(inputs[0], vocabulary);
    if (!keys.empty()) {
      Transcripts listed;
      for (const auto& [key, track] : inputs[1].tracks) listed[key];
      if (const auto extra = keys_missing(transcripts, listed); !extra.empty()) {
        warn("{} lacks {} utterances of {} ({}); they are written too", keys, extra.size(), args[0],
             list_keys(extra));
      }
      if (const auto silent = keys_missing(listed, transcripts); !silent.empty()) {
        info("no words for {} utterances ({})", silent.size(), list_keys(silent));
      }
      transcripts.merge(listed);
    }
    write_transcripts(args[1], transcripts, vocabulary);
    info("wrote {} utterances", transcripts.size());
  });
}
