#include "corpus/prompts.h"

#include <algorithm>

#include "base/log.h"
#include "base/random.h"
#include "corpus/corpus.h"
#include "corpus/prompt_speller.h"
#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::string_view kPromptSpeaker = "allison";
/// Of all the words, for dev and again for eval.
constexpr double kHeldOutShare = 0.15;
/// A longer sentence would weigh too much in a test set of a few hundred words.
constexpr std::size_t kMostHeldOutWords = 25;

struct PromptList {
  std::vector<CorpusEntry> usable;
  std::vector<std::string> left_out;  ///< Each a name and a cause.
};

PromptList read_prompts(const PromptSources& sources, const PromptSpeller& speller) {
  const std::string folder = existing_folder(sources.audio_folder, "the prompts' WAV files") + "/";
  PromptList prompts;
  std::map<std::string, int> line_of;
  TextReader reader(sources.transcripts);
  while (reader.next()) {
    const std::string_view line = reader.rest(0);
    if (line.starts_with(';')) continue;
    const std::size_t colon = line.find(':');
    const std::string name(trim(line.substr(0, colon)));
    if (colon == std::string_view::npos || split_words(name).size() != 1) {
      reader.reject("expected `name: text`, found '{}'", excerpt(line));
    }
    if (!line_of.emplace(name, reader.line_number()).second) {
      reader.reject("{} is also on line {}", name, line_of[name]);
    }

    CorpusEntry prompt{.key = fmt::format("{}-{}", kPromptSpeaker, name),
                       .speaker = std::string(kPromptSpeaker),
                       .audio = first_existing_file(folder + name, {".wav"})};
    std::ranges::replace(prompt.key, '/', '-');
    try {
      if (prompt.audio.empty()) fail_utterance("there is no WAV file");
      prompt.words = speller.spoken_words(line.substr(colon + 1));
      prompts.usable.push_back(std::move(prompt));
    } catch (const UtteranceError& error) {
      prompts.left_out.push_back(fmt::format("{}: {}", name, error.what()));
    }
  }
  if (line_of.empty()) fail("{}: there are no transcripts", sources.transcripts);
  if (prompts.usable.size() < prompts.left_out.size()) {
    fail("only {} of the {} prompts are usable with the audio in {} and the dictionary {} ({})",
         prompts.usable.size(), line_of.size(), sources.audio_folder, sources.cmudict,
         prompts.left_out.front());
  }
  return prompts;
}

struct PromptSet {
  std::string_view name;
  std::vector<CorpusEntry> prompts;
  std::size_t num_words = 0;
};

/// Deals sentences in random order to whichever test set is smaller, until both are full.
std::vector<PromptSet> split_by_sentence(const std::vector<CorpusEntry>& prompts, int seed) {
  std::map<std::vector<std::string>, std::vector<CorpusEntry>> by_words;
  double num_words = 0;
  for (const CorpusEntry& prompt : prompts) {
    by_words[prompt.words].push_back(prompt);
    num_words += static_cast<double>(prompt.words.size());
  }
  std::vector<std::vector<CorpusEntry>> sentences;
  sentences.reserve(by_words.size());
  for (auto& [words, readings] : by_words) sentences.push_back(std::move(readings));
  Random(seed).shuffle(sentences);

  PromptSet train{"train"}, dev{"dev"}, eval{"eval"};
  for (const std::vector<CorpusEntry>& readings : sentences) {
    const std::size_t length = readings.front().words.size();
    PromptSet& smaller = dev.num_words <= eval.num_words ? dev : eval;
    const bool has_room = static_cast<double>(smaller.num_words) < kHeldOutShare * num_words;
    PromptSet& set = has_room && length <= kMostHeldOutWords ? smaller : train;
    set.prompts.insert(set.prompts.end(), readings.begin(), readings.end());
    set.num_words += length * readings.size();
  }
  return {train, dev, eval};
}

}  // namespace

void prepare_prompts(const PromptSources& sources, int seed, const std::string& out_folder) {
  const PromptSpeller speller(read_pronunciations(sources.cmudict));
  const PromptList prompts = read_prompts(sources, speller);
  const std::vector<PromptSet> sets = split_by_sentence(prompts.usable, seed);
  if (std::ranges::any_of(sets, [](const PromptSet& set) { return set.prompts.empty(); })) {
    fail("{}: too few different sentences for three sets", sources.transcripts);
  }
  for (const PromptSet& set : sets) {
    write_corpus_set(fmt::format("{}/{}", out_folder, set.name), set.prompts);
  }

  Pronunciations lexicon;
  for (const CorpusEntry& prompt : prompts.usable) {
    for (const std::string& word : prompt.words) lexicon[word] = speller.dictionary().at(word);
  }
  write_pronunciations(out_folder + "/lexicon.txt", lexicon);

  Output left_out(out_folder + "/left_out.txt");
  for (const std::string& line : prompts.left_out) left_out.print("{}\n", line);
  left_out.commit();
  info("kept {} prompts with {} different words; {}/left_out.txt lists the other {}",
       prompts.usable.size(), lexicon.size(), out_folder, prompts.left_out.size());
}

}  // namespace quorum
