#include "model/vocabulary_change.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <set>

#include "base/log.h"
#include "graph/arpa.h"
#include "graph/grammar_editing.h"
#include "graph/graph_file.h"
#include "graph/hclg.h"
#include "graph/pronouncer.h"
#include "io/codec.h"
#include "model/model_folder.h"

namespace quorum {
namespace {

constexpr std::size_t kMostGuessesShown = 20;

/// A lang directory's dictionary, while words are added to it.
class GrowingLexicon {
 public:
  GrowingLexicon(const Lang& lang, bool guess)
      : dictionary_(Dictionary::read(lang)),
        pronouncer_(lang, dictionary_),
        spelling_(dictionary_.words),
        guess_(guess) {}

  /// The old words keep their numbers, so the old grammar stays valid.
  const SymbolTable& words() const { return dictionary_.words; }
  const LexiconSpelling& spelling() const { return spelling_; }

  /// Returns the file's words, as the lexicon now spells them.
  std::set<std::string> add_file(const std::string& file) {
    std::set<std::string> listed;
    for (LexiconEntry& entry : read_lexicon(file, BareWords::kKeep)) {
      entry.word = std::string(spelling_.find(entry.word).value_or(entry.word));
      listed.insert(entry.word);
      for (std::string& phone : entry.phones) phone = model_phone(phone, entry.word, file);
      if (!entry.phones.empty()) add(std::move(entry));
    }
    for (const std::string& word : listed) require(word, file);
    return listed;
  }

  /// The word's number, whatever its case. A new word gets one if its pronunciation can be guessed.
  std::optional<int> find_or_guess(std::string_view word) {
    if (const auto known = spelling_.find(word)) return words().find(*known);
    if (!guess_ || unpronounced_.contains(word)) return std::nullopt;
    const auto [entries, guessed] = pronouncer_.pronounce(std::string(word));
    for (const LexiconEntry& entry : entries) add(entry);
    if (entries.empty()) unpronounced_.emplace(word);
    if (guessed && num_guessed_++ < kMostGuessesShown) {
      info("guessed: {} {}", word, fmt::join(entries[0].phones, " "));
    }
    return words().find(word);
  }

  void require(const std::string& word, const std::string& file) {
    if (find_or_guess(word)) return;
    fail(
        "{}: '{}' has no pronunciation, and none could be guessed; in the file of --add-words, "
        "write its phones after it. The model has: {}",
        file, word, fmt::join(pronouncer_.phones(), " "));
  }

  void write(const Lang& lang) {
    std::vector<LexiconEntry>& entries = dictionary_.entries;
    const std::size_t old_size = entries.size();
    // First, so that a pronunciation that is given again takes its new probability.
    entries.insert(entries.begin(), added_.begin(), added_.end());
    sort_lexicon(entries);
    dictionary_.write(lang);
    info("the lexicon gains {} pronunciations, of which {} are guessed", entries.size() - old_size,
         num_guessed_);
  }

 private:
  void add(LexiconEntry entry) {
    dictionary_.words.add(entry.word);
    added_.push_back(std::move(entry));
  }

  std::string model_phone(const std::string& phone, const std::string& word,
                          const std::string& file) const {
    if (const auto matched = pronouncer_.match_phone(phone)) return *matched;
    fail("{}: '{}' has the phone {}, which the model lacks; it has {}", file, word, phone,
         fmt::join(pronouncer_.phones(), " "));
  }

  Dictionary dictionary_;
  Pronouncer pronouncer_;
  const LexiconSpelling spelling_;
  const bool guess_;
  std::vector<LexiconEntry> added_;
  std::set<std::string, std::less<>> unpronounced_;
  std::size_t num_guessed_ = 0;
};

/// That of an average word, but no less than that of a fairly common one in a large vocabulary.
/// A long list must share a fifth of the probability.
double usual_word_probability(std::size_t num_added, std::size_t num_known) {
  constexpr double kLeast = 1e-4, kMostInAll = 0.2;
  return std::min(std::max(1.0 / static_cast<double>(num_known + num_added), kLeast),
                  kMostInAll / static_cast<double>(num_added));
}

/// A new language model already has its say on the words that it holds.
void admit_listed_words(Graph& grammar, const std::set<std::string>& listed,
                        const SymbolTable& words, const VocabularyChange& change) {
  const std::vector<int> known = words_of_grammar(grammar);
  const bool is_new_model = !change.lm.empty() || !change.text.empty();
  std::vector<int> admitted;
  for (const std::string& word : listed) {
    const int id = *words.find(word);
    if (!is_new_model || !std::ranges::binary_search(known, id)) admitted.push_back(id);
  }
  if (admitted.empty()) return;
  const double probability = change.word_probability > 0
                                 ? change.word_probability
                                 : usual_word_probability(admitted.size(), known.size());
  if (probability * static_cast<double>(admitted.size()) > 0.9) {
    fail("--word-probability: {} words at {} each would leave nothing for the others",
         admitted.size(), probability);
  }
  if (admit_words(grammar, admitted, probability)) {
    return info("{} words have a probability of at least {:.2g}", admitted.size(), probability);
  }
  for (const int id : admitted) {
    if (std::ranges::binary_search(known, id)) continue;
    fail("{}: the model's grammar has fixed phrases, and no place for '{}'; give --phrases too",
         change.added_words, words.symbol(id));
  }
}

Graph grammar_of_phrases(const VocabularyChange& change, GrowingLexicon& lexicon, WordId backoff) {
  const WrittenText text = WrittenText::read(change.phrases, WrittenText::Layout::kLines,
                                             lexicon.spelling(), change.mixing.language);
  for (int id = 0; id < text.words.size(); ++id) lexicon.require(text.words.symbol(id), text.name);
  return phrase_grammar(text.numbered_by(lexicon.words()), change.repeat_phrases, backoff);
}

Graph changed_language_model(const ModelFolder& model, const VocabularyChange& change,
                             GrowingLexicon& lexicon, WordId backoff) {
  Graph grammar;
  if (change.lm.empty() || change.lm.ends_with(".fst")) {
    grammar =
        read_grammar(change.lm.empty() ? model.path("grammar/G.fst") : change.lm, lexicon.words());
  } else {
    const auto find_word = [&](std::string_view word) { return lexicon.find_or_guess(word); };
    grammar = read_arpa(Input(change.lm), find_word).to_grammar(backoff);
    if (grammar.num_states() == 0) fail("{}: every sentence has probability zero", change.lm);
  }
  if (change.text.empty()) return grammar;
  const WrittenText text = WrittenText::read(change.text, WrittenText::Layout::kProse,
                                             lexicon.spelling(), change.mixing.language);
  for (int id = 0; id < text.words.size(); ++id) lexicon.find_or_guess(text.words.symbol(id));
  return mix_in_texts(std::move(grammar), {&text, 1}, lexicon.words(), change.mixing);
}

void rebuild_graphs(const ModelDescription& description, const ModelWriter& writer,
                    const Graph& grammar) {
  const Lang lang(writer.path("lang"));
  const SymbolTable words = lang.words();
  const Graph lg = make_lg(read_graph(lang.path("L_disambig.fst"), lang.phones(), words), grammar);
  std::set<std::string> built;
  for (const FamilyParts& family : description.families) {
    if (!built.insert(family.graph).second) continue;
    const Transitions transitions = read_transitions(writer.path(family.model));
    const Graph hclg =
        make_hclg(lg, lang.disambiguation_symbols(),
                  read_object<ContextTree>(writer.path(family.tree)), transitions, {});
    report_size(family.graph, hclg);
    write_decoding_graph(writer.path(family.graph), hclg, transitions, words);
  }
}

/// A vote goes word by word, and so could join parts of two phrases into one that is not listed.
void keep_first_member(ModelDescription& description) {
  if (description.members.size() == 1) return;
  MemberParts member = description.members.front();
  info("a vote could mix phrases, so of {} only {} is kept", description.system, member.name);
  const FamilyParts family = description.families[member.family];
  member.family = 0;
  description = {.system = member.name, .families = {family}, .members = {member}};
}

void check_choices(const VocabularyChange& change) {
  if (!change.phrases.empty() && !(change.lm + change.text).empty()) {
    fail("--phrases replaces the language model, so it cannot go with --lm or --text");
  }
  if ((change.added_words + change.lm + change.text + change.phrases).empty()) {
    fail("there is nothing to change; give --add-words, --lm, --text or --phrases");
  }
}

}  // namespace

void VocabularyChange::register_with(Options& options) {
  options.add("add-words", added_words,
              "A file with lines of `word phone...`, or just `word`. They join the lexicon and the "
              "language model.");
  options.add("word-probability", word_probability,
              "The least unigram probability of each of those words; 0 chooses by the vocabulary.",
              between(0, 0.9));
  options.add("lm", lm,
              "Replace the language model by this ARPA file, or by a grammar in a *.fst.");
  options.add("text", text, "Mix a model of this plain text into the language model.");
  mixing.register_with(options);
  options.add("phrases", phrases, "Recognise nothing but this file's lines.");
  options.add("repeat-phrases", repeat_phrases, "Let phrases follow one another without a pause.");
  options.add("guess", guess, "Guess the pronunciations that are not given.");
}

void change_vocabulary(const std::string& source, const std::string& destination,
                       const VocabularyChange& change) {
  check_choices(change);
  ModelFolder model = ModelFolder::open(source);
  if (!change.phrases.empty()) keep_first_member(model.description);
  ModelWriter writer(destination);

  GrowingLexicon lexicon(model.lang(), change.guess);
  std::set<std::string> listed;
  if (!change.added_words.empty()) listed = lexicon.add_file(change.added_words);
  const WordId backoff{*lexicon.words().find(kBackoffSymbol)};
  Graph grammar;
  if (change.phrases.empty()) {
    grammar = changed_language_model(model, change, lexicon, backoff);
    admit_listed_words(grammar, listed, lexicon.words(), change);
  } else {
    grammar = grammar_of_phrases(change, lexicon, backoff);
  }
  report_size("G", grammar);

  writer.copy_parts(model);
  lexicon.write(Lang(writer.path("lang")));
  write_grammar(writer.path("grammar/G.fst"), grammar, lexicon.words());
  rebuild_graphs(model.description, writer, grammar);
  info("{} takes {:.1f} MB", destination,
       static_cast<double>(writer.commit(model.description)) / 1e6);
}

}  // namespace quorum
