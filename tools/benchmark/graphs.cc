// Our graph algorithms beside OpenFst's, on the steps of building LG for a made-up language.
// OpenFst works on its own structures, and is not charged for converting to them.
#include <benchmark/benchmark.h>

#include "base/random.h"
#include "graph/arpa.h"
#include "graph/compose.h"
#include "graph/determinize.h"
#include "graph/kneser_ney.h"
#include "graph/lexicon.h"
#include "graph/minimize.h"
#include "graph/structure.h"
#include "support/files.h"
#include "support/openfst/peer.h"

namespace quorum::test {
namespace {

constexpr int kWords = 5'000, kPhones = 40, kSentences = 4'000;
constexpr int kBackoff = kWords + 1;

Graph made_up_lexicon(Random& random) {
  std::vector<Pronunciation> entries;
  for (int word = 1; word <= kWords; ++word) {
    std::vector<PhoneId> phones(2 + random.below(7));
    for (PhoneId& phone : phones) phone = PhoneId{2 + random.below(1 + random.below(kPhones - 1))};
    entries.push_back({WordId{word}, phones});
  }
  const std::vector<int> marks = disambiguation_marks(entries);
  for (int i = 0; i < kWords; ++i) {
    if (marks[i] > 0) entries[i].phones.push_back(PhoneId{kPhones + 1 + marks[i]});
  }
  return lexicon_graph(
      entries, {.silence = {PhoneId{1}}, .backoff = {{PhoneId{kPhones + 1}, WordId{kBackoff}}}});
}

/// A trigram model of random sentences, whose words follow Zipf's law.
Graph made_up_grammar(Random& random) {
  SymbolTable words;
  for (int word = 0; word <= kWords; ++word) words.add(std::to_string(word));
  KneserNeyTrainer trainer(3);
  for (int i = 0; i < kSentences; ++i) {
    std::vector<std::string_view> sentence(10);
    for (std::string_view& word : sentence) {
      word = words.symbol(static_cast<int>(std::pow(kWords, random.below(100'000) / 1e5)));
    }
    trainer.add_sentence(sentence);
  }
  Output arpa;
  trainer.write_arpa(arpa);
  const Scratch scratch;
  return read_arpa(scratch.write("lm", arpa.bytes()), words, {}).to_grammar(WordId{kBackoff});
}

struct Stages {
  Stages() {
    Random random(1);
    lexicon = made_up_lexicon(random);
    grammar = made_up_grammar(random);
    composed = compose(lexicon, grammar);
    determinized = determinize_graph(composed);
  }

  Graph lexicon, grammar, composed, determinized;
};

const Stages& stages() {
  static const Stages kStages;
  return kStages;
}

/// Times `work` on what `prepare` returns, which is made anew each time since work may change it.
template <class Prepare, class Work>
void add(const std::string& name, Prepare prepare, Work work) {
  benchmark::RegisterBenchmark(("graph_" + name).c_str(),
                               [=](benchmark::State& state) {
                                 while (state.KeepRunning()) {
                                   state.PauseTiming();
                                   {
                                     auto subject = prepare();
                                     state.ResumeTiming();
                                     work(subject);
                                     state.PauseTiming();
                                   }
                                   state.ResumeTiming();
                                 }
                               })
      ->Unit(benchmark::kMillisecond)
      ->Iterations(3);
}

auto ours(Graph Stages::*stage) {
  return [stage] { return stages().*stage; };
}

auto theirs(Graph Stages::*stage, PeerFst::Semiring semiring = PeerFst::Semiring::kTropical) {
  return [=] { return PeerFst(serialise(stages().*stage), semiring); };
}

/// `openfst` is its reader alone, which trusts the file. `guarded` is how we call it, and its CPU
/// time leaves out the child's. Log arcs take the same bytes, and send a file that way.
void add_reading(const std::string& type) {
  const auto file = [&type](PeerFst::Semiring semiring) {
    return [type, semiring] {
      auto scratch = std::make_unique<Scratch>();
      scratch->write("fst", PeerFst(serialise(stages().determinized), semiring).bytes(type));
      return scratch;
    };
  };
  const auto read = [](auto& in) { read_object<Graph>(in->path("fst")); };
  add("read_" + type + "/ours", file(PeerFst::Semiring::kTropical), read);
  add("read_" + type + "/openfst", file(PeerFst::Semiring::kTropical),
      [](auto& in) { peer_read_flat(in->path("fst")); });
  add("read_" + type + "/guarded", file(PeerFst::Semiring::kLog), read);
}

[[maybe_unused]] const bool kGraphsAdded = [] {
  constexpr auto kComposed = &Stages::composed, kDeterminized = &Stages::determinized;
  add("compose/ours", ours(&Stages::lexicon), [](Graph& l) { compose(l, stages().grammar); });
  add(
      "compose/openfst",
      [] { return std::pair(theirs(&Stages::lexicon)(), theirs(&Stages::grammar)()); },
      [](auto& pair) { pair.first.composed_with(pair.second); });
  add("determinize/ours", ours(kComposed), [](Graph& graph) { determinize_graph(graph); });
  add("determinize/openfst", theirs(kComposed, PeerFst::Semiring::kLog),
      [](PeerFst& fst) { fst.determinized(); });
  add("minimize/ours", ours(kDeterminized), [](Graph& graph) { minimize(graph); });
  add("minimize/openfst", theirs(kDeterminized), [](PeerFst& fst) { fst.minimize(); });
  add("trim/ours", ours(kComposed), [](Graph& graph) { trim(graph); });
  add("trim/openfst", theirs(kComposed), [](PeerFst& fst) { fst.trim(); });
  add("sort/ours", ours(kDeterminized),
      [](Graph& graph) { sort_arcs(graph, &Graph::Arc::output); });
  add("sort/openfst", theirs(kDeterminized), [](PeerFst& fst) { fst.sort_by_output(); });
  add("epsilon_cycle/ours", ours(kDeterminized),
      [](Graph& graph) { has_input_epsilon_cycle(graph); });
  add("epsilon_cycle/openfst", theirs(kDeterminized),
      [](PeerFst& fst) { fst.has_input_epsilon_cycle(); });
  add_reading("vector");
  add_reading("const");
  return true;
}();

}  // namespace
}  // namespace quorum::test
