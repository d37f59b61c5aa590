#include "graph/grammar.h"

#include "graph/arpa.h"
#include "graph/structure.h"

namespace quorum {

Graph arpa_grammar(const Lang& lang, const std::string& arpa_file, bool keep_unknown) {
  const SymbolTable words = lang.words();
  const std::optional<int> backoff = words.find(kBackoffSymbol);
  if (!backoff) fail("{} lacks the back-off symbol #0", lang.path("words.txt"));
  const auto unknown_word = keep_unknown ? std::optional(lang.oov_word()) : std::nullopt;
  Graph grammar = read_arpa(arpa_file, words, unknown_word).to_grammar(WordId{*backoff});
  if (grammar.num_states() == 0) fail("{}: every sentence has probability zero", arpa_file);
  return grammar;
}

Graph unigram_grammar(const Lang& lang, const std::map<std::string, Words>& transcripts) {
  const SymbolTable words = lang.words();
  std::vector<double> counts(words.size());
  double sentences = 0, total = 0;
  for (const auto& [key, transcript] : transcripts) {
    for (const WordId word : transcript) {
      if (is_reserved_word(words.symbol(word))) {
        fail("the transcript of {} holds {}, which is not a word", key, words.symbol(word));
      }
      ++counts[to_int(word)];
    }
    ++sentences;
    total += static_cast<double>(transcript.size()) + 1;
  }
  if (total == sentences) fail("the transcripts have no words");

  const auto cost = [&](double count) { return static_cast<float>(std::log(total / count)); };
  Graph grammar;
  for (int word = 1; word < words.size(); ++word) {
    if (counts[word] > 0) grammar.arcs.push_back({word, word, cost(counts[word]), 0});
  }
  end_state(grammar, cost(sentences));
  return grammar;
}

Graph word_grammar(const Lang& lang, bool isolated, float word_penalty) {
  const SymbolTable words = lang.words();
  const int oov_word = to_int(lang.oov_word());
  std::vector<int> allowed;
  for (int word = 1; word < words.size(); ++word) {
    if (word != oov_word && !is_reserved_word(words.symbol(word))) allowed.push_back(word);
  }
  if (allowed.empty()) fail("{} has no word but the OOV word", lang.path("words.txt"));

  const float cost = std::log(static_cast<float>(allowed.size())) + word_penalty;
  Graph grammar;
  const auto add_words = [&] {
    for (const int word : allowed) grammar.arcs.push_back({word, word, cost, 1});
  };
  add_words();
  end_state(grammar);
  if (!isolated) add_words();
  end_state(grammar, 0);
  return grammar;
}

}  // namespace quorum
