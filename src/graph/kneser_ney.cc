#include "graph/kneser_ney.h"

#include <algorithm>
#include <cmath>

#include "base/log.h"
#include "graph/lang.h"
#include "graph/transcripts.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

/// The first word of each line, so that words.txt and a lexicon both serve.
SymbolTable read_vocabulary(const std::string& name) {
  SymbolTable vocabulary;
  for (TextReader text(name); text.next();) {
    if (!is_reserved_word(text.words()[0])) vocabulary.add(text.words()[0]);
  }
  if (vocabulary.size() == 0) fail("{}: the vocabulary has no words", name);
  return vocabulary;
}

}  // namespace

Discounts estimate_discounts(const std::array<double, 4>& counts_of_counts) {
  constexpr Discounts kFallback{0, 0.5, 1, 1.5};
  const auto& n = counts_of_counts;
  if (std::find(n.begin(), n.end(), 0.0) != n.end()) return kFallback;
  const double y = n[0] / (n[0] + 2 * n[1]);
  Discounts discounts{};
  for (int k = 1; k <= 3; ++k) {
    discounts[k] = k - (k + 1) * y * n[k] / n[k - 1];
    if (discounts[k] <= 0) return kFallback;
  }
  return discounts;
}

KneserNeyTrainer::KneserNeyTrainer(int order) : order_(order), ngrams_(1) {
  trie_.insert(pair_key(Numbering::kAbsent, 0));
  sentence_start_ = extend(kRoot, words_.add(kSentenceStart), kRoot);
  ngrams_[sentence_start_].starts_sentence = true;
  add_word(kSentenceEnd);
}

int KneserNeyTrainer::extend(int history, int word, int suffix) {
  const auto [ngram, is_new] = trie_.insert(pair_key(history, word));
  if (is_new) {
    ngrams_.push_back({ngrams_[history].length + 1, suffix, ngrams_[history].starts_sentence});
    ++ngrams_[suffix].count;
  }
  return ngram;
}

void KneserNeyTrainer::add_word(std::string_view word) { extend(kRoot, words_.add(word), kRoot); }

void KneserNeyTrainer::add_sentence(std::span<const std::string_view> words) {
  // The n-grams that end at the previous word and at this one, from the empty one upwards.
  std::vector<int> previous{kRoot, sentence_start_}, current;
  for (std::size_t i = 0; i <= words.size(); ++i) {
    const int word = words_.add(i < words.size() ? words[i] : kSentenceEnd);
    previous.resize(std::min<std::size_t>(previous.size(), order_));
    current = {kRoot};
    for (const int context : previous) current.push_back(extend(context, word, current.back()));
    ++ngrams_[current.back()].count;
    std::swap(previous, current);
  }
}

std::vector<Discounts> KneserNeyTrainer::discounts() const {
  std::vector<std::array<double, 4>> counts_of_counts(order_ + 1);
  for (const Ngram& ngram : ngrams_) {
    if (ngram.count >= 1 && ngram.count <= 4) ++counts_of_counts[ngram.length][ngram.count - 1];
  }
  std::vector<Discounts> by_length(order_ + 1);
  std::transform(counts_of_counts.begin(), counts_of_counts.end(), by_length.begin(),
                 estimate_discounts);
  return by_length;
}

// P(w | h) = (c(hw) - D(c(hw))) / c(h) + backoff(h) P(w | h without its first word),
// where backoff(h) is the discounts' share of c(h). Below the unigrams all words are equally
// likely.
std::vector<KneserNeyTrainer::Estimate> KneserNeyTrainer::estimate() const {
  const std::vector<Discounts> by_length = discounts();
  const auto discount = [&](const Ngram& ngram) {
    return by_length[ngram.length][std::min<std::int64_t>(ngram.count, 3)];
  };
  std::vector<double> totals(ngrams_.size());
  for (int id = 1; id < trie_.size(); ++id)
    totals[history(id)] += static_cast<double>(ngrams_[id].count);
  std::vector<Estimate> estimates(ngrams_.size());
  for (int id = 1; id < trie_.size(); ++id) {
    estimates[history(id)].backoff += discount(ngrams_[id]) / totals[history(id)];
  }
  estimates[kRoot].probability = 1.0 / (words_.size() - 1);
  for (int id = 1; id < trie_.size(); ++id) {
    const Ngram& ngram = ngrams_[id];
    estimates[id].probability =
        (static_cast<double>(ngram.count) - discount(ngram)) / totals[history(id)] +
        estimates[history(id)].backoff * estimates[ngram.suffix].probability;
  }
  estimates[sentence_start_].probability = 1e-99;  // The convention for never.
  return estimates;
}

std::string KneserNeyTrainer::spelling(int ngram) const {
  const std::string& word = words_.symbol(last_word(ngram));
  return history(ngram) == kRoot ? word : spelling(history(ngram)) + ' ' + word;
}

void KneserNeyTrainer::write_arpa(Output& output) const {
  const std::vector<Estimate> estimates = estimate();
  std::vector<std::vector<int>> sections(order_ + 1);
  for (int id = 1; id < trie_.size(); ++id) sections[ngrams_[id].length].push_back(id);

  output.write("\\data\\\n");
  for (int n = 1; n <= order_; ++n) output.print("ngram {}={}\n", n, sections[n].size());
  // Some readers need each section to be in the order of the one before.
  std::vector<int> rank(ngrams_.size());
  const auto key = [&](int id) { return pair_key(rank[history(id)], last_word(id)); };
  for (int n = 1; n <= order_; ++n) {
    output.print("\n\\{}-grams:\n", n);
    std::sort(sections[n].begin(), sections[n].end(),
              [&](int a, int b) { return key(a) < key(b); });
    for (int place = 0; const int id : sections[n]) {
      rank[id] = place++;
      output.print("{:.7g}\t{}", std::log10(estimates[id].probability), spelling(id));
      if (estimates[id].backoff > 0) output.print("\t{:.7g}", std::log10(estimates[id].backoff));
      output.write("\n");
    }
  }
  output.write("\n\\end\\\n");
}

NgramModel KneserNeyTrainer::model() const {
  const std::vector<Estimate> estimates = estimate();
  const int start = last_word(sentence_start_);
  const int end = words_.find(kSentenceEnd).value_or(0);
  NgramModel model;
  for (int n = 1; n <= order_; ++n) {
    Words words(n);
    for (int id = 1; id < trie_.size(); ++id) {
      if (ngrams_[id].length != n) continue;
      for (int place = n, ngram = id; place-- > 0; ngram = history(ngram)) {
        const int word = last_word(ngram);
        words[place] = word == start ? NgramModel::kStart
                       : word == end ? NgramModel::kEnd
                                     : WordId{word};
      }
      const auto [probability, backoff] = estimates[id];
      model.add(words, -std::log(probability), backoff > 0 ? -std::log(backoff) : 0);
    }
  }
  model.finish();
  return model;
}

void NgramTrainingOptions::register_with(Options& options) {
  options.add("order", order, "Length of the longest n-grams.", between(1, 10));
  options.add("vocabulary", vocabulary,
              "A word list, or words.txt. All its words get a probability, and other words count "
              "as <unk>. By default the vocabulary is that of the text.");
  options.add("keyed", keyed, "Each line starts with an utterance's name, as in a data directory.");
}

void train_ngram(const std::string& text_file, const std::string& arpa_file,
                 const NgramTrainingOptions& options) {
  KneserNeyTrainer trainer(options.order);
  SymbolTable vocabulary;
  std::optional<WordMapper> mapper;
  if (!options.vocabulary.empty()) {
    vocabulary = read_vocabulary(options.vocabulary);
    mapper.emplace(vocabulary,
                   WordId{vocabulary.add(vocabulary.find("<UNK>") ? "<UNK>" : "<unk>")});
    for (int id = 0; id < vocabulary.size(); ++id) trainer.add_word(vocabulary.symbol(id));
  }

  std::int64_t num_sentences = 0, num_words = 0;
  std::vector<std::string_view> sentence;
  for (TextReader text(text_file); text.next();) {
    sentence.assign(text.words().begin() + (options.keyed ? 1 : 0), text.words().end());
    std::erase_if(sentence, is_reserved_word);
    if (sentence.empty()) continue;
    if (mapper) {
      const Words ids = mapper->map(sentence);
      for (std::size_t i = 0; i < ids.size(); ++i) sentence[i] = vocabulary.symbol(ids[i]);
    }
    trainer.add_sentence(sentence);
    ++num_sentences;
    num_words += std::ssize(sentence);
  }
  if (num_sentences == 0) {
    fail("{}: there are no sentences{}", text_file,
         options.keyed ? "; if its lines have no keys, use --keyed=false" : "");
  }
  info("{} sentences, {} words", num_sentences, num_words);
  if (mapper && mapper->oov_rate() > 0) {
    info("{:.2f}% are outside the vocabulary, most often {}", 100 * mapper->oov_rate(),
         mapper->commonest_oov_words(10));
  }
  Output output(arpa_file);
  trainer.write_arpa(output);
  output.commit();
}

}  // namespace quorum
