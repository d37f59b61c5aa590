#include "corpus/an4.h"

#include <set>

#include "base/random.h"
#include "corpus/corpus.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

std::string an4_file(const std::string& corpus, const std::vector<std::string>& names) {
  std::string path = first_existing_file(corpus + "/etc/", names);
  if (path.empty()) {
    fail("{}: this is not the AN4 corpus, which has etc/{}; see github.com/cmusphinx/an4", corpus,
         names.front());
  }
  return path;
}

/// Lines are like `<s> YES </s> (an251-fash-b)`.
std::map<std::string, std::vector<std::string>> read_sphinx_transcripts(const std::string& path) {
  std::map<std::string, std::vector<std::string>> transcripts;
  TextReader reader(path);
  while (reader.next()) {
    const std::string_view last = reader.words().back();
    if (!last.starts_with('(') || !last.ends_with(')')) {
      reader.reject("expected the recording's name in brackets, found '{}'", excerpt(last));
    }
    const auto [entry, is_new] =
        transcripts.try_emplace(std::string(last.substr(1, last.size() - 2)));
    if (!is_new) reader.reject("a second transcript of {}", entry->first);
    for (const std::string_view word : std::span(reader.words()).first(reader.words().size() - 1)) {
      if (word != "<s>" && word != "</s>" && word != "<sil>") entry->second.emplace_back(word);
    }
  }
  return transcripts;
}

/// The list of files has lines like `an4_clstk/fash/an251-fash-b`, where fash is the speaker.
std::vector<CorpusEntry> read_an4_part(const std::string& corpus, const std::string& part) {
  const std::string transcript_file = an4_file(corpus, {part + ".transcription"});
  auto transcripts = read_sphinx_transcripts(transcript_file);
  std::vector<CorpusEntry> recordings;
  TextReader reader(an4_file(corpus, {part + ".fileids"}));
  while (reader.next()) {
    const std::vector<std::string_view> path = split(reader.rest(0), '/');
    const std::string speaker(path.size() == 3 ? path[1] : ""), name(path.back());
    if (reader.words().size() != 1 || !(speaker.starts_with('f') || speaker.starts_with('m'))) {
      reader.reject("expected a path like an4_clstk/fash/an251-fash-b, found '{}'",
                    excerpt(reader.line()));
    }
    auto transcript = transcripts.extract(name);
    if (!transcript) reader.reject("{} is listed twice, or is not in {}", name, transcript_file);
    const std::string stem = fmt::format("{}/wav/{}", corpus, reader.rest(0));
    const std::string audio = first_existing_file(stem, {".wav", ".flac", ".sph"});
    if (audio.empty()) reader.reject("there is no {}.wav, .flac or .sph", stem);
    recordings.push_back({fmt::format("{}-{}", speaker, name.substr(0, name.find('-'))), speaker,
                          audio, std::move(transcript.mapped())});
  }
  if (!transcripts.empty()) {
    fail("{}: {} is not in {}", transcript_file, transcripts.begin()->first, reader.name());
  }
  if (recordings.empty()) fail("{}: no recordings are listed", reader.name());
  return recordings;
}

std::set<std::string> an4_speakers(const std::vector<CorpusEntry>& recordings) {
  std::set<std::string> speakers;
  for (const CorpusEntry& recording : recordings) speakers.insert(recording.speaker);
  return speakers;
}

std::set<std::string> choose_dev_speakers(const std::vector<CorpusEntry>& training,
                                          const An4Options& options) {
  const std::set<std::string> all = an4_speakers(training);
  if (options.dev_speakers >= std::ssize(all)) {
    fail("--dev-speakers={} leaves none of the {} speakers for training", options.dev_speakers,
         all.size());
  }
  std::vector<std::string> speakers(all.begin(), all.end());
  Random(options.seed).shuffle(speakers);
  return {speakers.begin(), speakers.begin() + options.dev_speakers};
}

void write_an4_set(const std::string& folder, const std::vector<CorpusEntry>& recordings) {
  std::map<std::string, std::string> genders;
  for (const std::string& speaker : an4_speakers(recordings)) genders[speaker] = speaker.front();
  write_corpus_set(folder, recordings, genders);
}

}  // namespace

void An4Options::register_with(Options& options) {
  options.add("dev-speakers", dev_speakers, "Training speakers to hold out as dev.", at_least(1));
  options.add("seed", seed, "Chooses those speakers.");
}

void prepare_an4(const std::string& corpus_folder, const An4Options& options,
                 const std::string& out_folder) {
  const std::string corpus = existing_folder(corpus_folder, "the AN4 corpus");
  const std::vector<CorpusEntry> training = read_an4_part(corpus, "an4_train");
  const std::vector<CorpusEntry> eval = read_an4_part(corpus, "an4_test");
  const Pronunciations lexicon = read_pronunciations(an4_file(corpus, {"an4.dic"}));
  const std::string grammar = Input(an4_file(corpus, {"an4.lm", "an4.ug.lm"})).read_to_end();

  const std::set<std::string> held_out = choose_dev_speakers(training, options);
  std::vector<CorpusEntry> train, dev;
  for (const CorpusEntry& recording : training) {
    (held_out.contains(recording.speaker) ? dev : train).push_back(recording);
  }
  write_an4_set(out_folder + "/train", train);
  write_an4_set(out_folder + "/dev", dev);
  write_an4_set(out_folder + "/eval", eval);
  write_pronunciations(out_folder + "/lexicon.txt", lexicon);
  write_text(out_folder + "/lm.arpa", grammar);
}

}  // namespace quorum
