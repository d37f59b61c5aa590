// Dictionary::read(). It stands apart because reading an FST needs OpenFst.
#include <algorithm>
#include <cmath>

#include "graph/dictionary.h"
#include "graph/graph_file.h"
#include "graph/phone_set.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// Undoes lexicon_graph(). Each word is a chain that leaves the state between words, and returns to
/// it directly or by way of the optional silence.
class LexiconTracer {
 public:
  LexiconTracer(const Graph& lexicon, std::string file)
      : lexicon_(lexicon), file_(std::move(file)) {
    between_words_ = lexicon.start;
    if (is_final(lexicon, lexicon.start)) return;
    for (const Graph::Arc& arc : lexicon.arcs[lexicon.start]) {
      if (arc.input != 0 || arc.output != 0) reject();
      if (is_final(lexicon, arc.to)) {
        between_words_ = arc.to;
        no_silence_cost_ = arc.cost;
      } else {
        before_silence_ = arc.to;
        silence_probability_ = std::exp(-arc.cost);
      }
    }
    if (!is_final(lexicon, between_words_)) reject();
  }

  float silence_probability() const { return silence_probability_; }

  std::vector<Pronunciation> pronunciations() const {
    std::vector<Pronunciation> found;
    for (const Graph::Arc& arc : lexicon_.arcs[between_words_]) {
      if (arc.output == 0) reject();
      if (arc.to != before_silence_) found.push_back(follow(arc));
    }
    return found;
  }

 private:
  [[noreturn]] void reject() const {
    fail("{}: it is not laid out as make-lang lays out a lexicon, so its words cannot be read",
         file_);
  }

  Pronunciation follow(Graph::Arc arc) const {
    Pronunciation entry{WordId{arc.output}, {}, -no_silence_cost_};
    while (true) {
      if (arc.input == 0 || std::ssize(entry.phones) > lexicon_.num_states()) reject();
      entry.phones.push_back(PhoneId{arc.input});
      entry.cost += arc.cost;
      if (arc.to == between_words_) return entry;
      const auto goes_on = [&](const Graph::Arc& next) { return next.to != before_silence_; };
      const auto arcs = lexicon_.arcs[arc.to];
      if (std::ranges::count_if(arcs, goes_on) != 1) reject();
      arc = *std::ranges::find_if(arcs, goes_on);
      if (arc.output != 0) reject();
    }
  }

  const Graph& lexicon_;
  const std::string file_;
  int between_words_ = 0, before_silence_ = -1;
  float silence_probability_ = 0, no_silence_cost_ = 0;
};

}  // namespace

Dictionary Dictionary::read(const Lang& lang) {
  SymbolTable words = lang.words();
  const SymbolTable phones = lang.phones();
  if (!words.find(kBackoffSymbol)) fail("{} lacks the back-off symbol #0", lang.path("words.txt"));
  const Graph lexicon = read_graph(lang.path("L.fst"), phones, words);
  const LexiconTracer tracer(lexicon, lang.path("L.fst"));

  Dictionary dictionary{.oov_word = words.symbol(lang.oov_word()),
                        .optional_silence = lang.optional_silence(),
                        .silence_probability = tracer.silence_probability()};
  for (int id = 0; id < phones.size() && phones.symbol(id) != kBackoffSymbol; ++id) {
    dictionary.phones.push_back(phones.symbol(id));
  }
  dictionary.position_dependent =
      phones.find(phones.symbol(dictionary.optional_silence) + "_S").has_value();

  for (const Pronunciation& found : tracer.pronunciations()) {
    LexiconEntry& entry = dictionary.entries.emplace_back();
    entry.word = words.symbol(found.word);
    entry.probability = std::min(1.0F, std::exp(-found.cost));
    for (const PhoneId phone : found.phones) {
      const std::string& name = phones.symbol(phone);
      entry.phones.emplace_back(dictionary.position_dependent ? without_position(name) : name);
    }
  }
  sort_lexicon(dictionary.entries);
  dictionary.words = std::move(words);
  return dictionary;
}

}  // namespace quorum
