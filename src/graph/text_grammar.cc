#include "graph/text_grammar.h"

#include <algorithm>

#include "base/log.h"
#include "graph/arpa.h"
#include "graph/grammar_mixing.h"
#include "graph/kneser_ney.h"
#include "graph/lang.h"
#include "graph/transcripts.h"

namespace quorum {
namespace {

Graph grammar_of_text(const WrittenText& text, const SymbolTable& words, int order,
                      WordId backoff) {
  // The mapper only counts here, so any word will do as its OOV word.
  WordMapper counter(words, WordId{1});
  KneserNeyTrainer trainer(order);
  std::vector<std::string_view> sentence;
  for (int i = 0; i < text.sentences.size(); ++i) {
    sentence.clear();
    for (const int word : text.sentences[i]) sentence.push_back(text.words.symbol(word));
    counter.map(sentence);
    for (std::string_view& word : sentence) word = words.find(word) ? word : "<unk>";
    trainer.add_sentence(sentence);
  }
  info("{}: {} sentences, {} words", text.name, text.sentences.size(), counter.num_words());
  if (counter.oov_rate() > 0) {
    const std::string report =
        fmt::format("{}: {:.2f}% of its words are not in the lexicon, most often {}", text.name,
                    100 * counter.oov_rate(), counter.commonest_oov_words(10));
    if (counter.oov_rate() > 0.5) fail("{}; is it in the lexicon's language?", report);
    warn("{}; they are left out", report);
  }
  Output arpa;
  trainer.write_arpa(arpa);
  const auto find_word = [&](std::string_view word) { return words.find(word); };
  return read_arpa(Input::from_bytes(arpa.bytes(), text.name), find_word).to_grammar(backoff);
}

/// For the old grammar and then each text. Without a dev text, they share `weight` by their sizes.
std::vector<double> mixture_weights(std::span<const BackoffGrammar> models,
                                    std::span<const WrittenText> texts, const SymbolTable& words,
                                    const TextMixingOptions& options) {
  if (!options.dev.empty()) {
    const WrittenText dev = WrittenText::read(options.dev, WrittenText::Layout::kProse,
                                              LexiconSpelling(words), options.language);
    MixtureFit fit = fit_mixture(models, dev.numbered_by(words));
    info("{}: the mixture's perplexity is {:.1f}", dev.name, fit.perplexity);
    // A small dev text must not rule out the words that only one model has.
    for (double& weight : fit.weights) weight = std::max(weight, 0.01);
    return fit.weights;
  }
  double total = 0;
  for (const WrittenText& text : texts)
    total += static_cast<double>(text.sentences.values().size());
  std::vector<double> weights{1 - options.weight};
  for (const WrittenText& text : texts) {
    weights.push_back(options.weight * static_cast<double>(text.sentences.values().size()) / total);
  }
  return weights;
}

}  // namespace

void TextMixingOptions::register_with(Options& options) {
  options.add("order", order, "Length of the longest n-grams that are taken from the text.",
              between(1, 10));
  options.add("text-weight", weight, "The text's share of the mixture. At 1 nothing old is kept.",
              between(0.001, 1));
  options.add(
      "dev-text", dev,
      "Choose the shares that suit this text or data directory, in place of --text-weight.");
  options.add("language", language, "The language in which numerals are spelled out, such as de.");
}

Graph mix_in_texts(Graph grammar, std::span<const WrittenText> texts, const SymbolTable& words,
                   const TextMixingOptions& options) {
  const std::optional<int> symbol = words.find(kBackoffSymbol);
  if (!symbol) fail("words.txt lacks the back-off symbol #0");
  const WordId backoff{*symbol};
  std::vector<BackoffGrammar> models;
  const bool keeps_old = options.weight < 1 || !options.dev.empty();
  try {
    if (keeps_old) models.emplace_back(std::move(grammar));
  } catch (const Error& error) {
    fail("{}; use --text-weight=1 to replace it", error.what());
  }
  Graph result;
  for (const WrittenText& text : texts) {
    result = grammar_of_text(text, words, options.order, backoff);  // It stays if it is alone.
    models.emplace_back(result);
  }

  std::vector<double> weights = mixture_weights(models, texts, words, options);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    info("{} has weight {:.3f}", texts[i].name, weights[i + 1]);
  }
  if (!keeps_old) weights.erase(weights.begin());
  for (std::size_t i = 1; i < models.size(); ++i) {
    weights[0] += weights[i];
    result = mix_grammars(models[0], models[i], weights[i] / weights[0], backoff);
    if (i + 1 < models.size()) models[0] = BackoffGrammar(result);
  }
  return result;
}

}  // namespace quorum
