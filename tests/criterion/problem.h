// Small random utterances, whose paths are true walks through the HMMs of a small lexicon.
#pragma once

#include <array>
#include <vector>

#include "criterion/criterion_options.h"
#include "lattice/builder.h"
#include "lattice/determinize.h"
#include "lattice/rescore.h"
#include "support/files.h"
#include "support/lattices.h"
#include "support/listed_scorer.h"
#include "support/models.h"

namespace quorum::test {

/// A little more than one block of frames, with random scores. As in real lattices, arcs end within
/// phones, and labels are apart from their frames. Odd seeds give a determinised denominator.
class Problem {
 public:
  using Name = CriterionOptions::Name;
  static constexpr int kFrames = 19;
  static constexpr PhoneId kSilence{1};
  /// It begins the one word that has two phones.
  static constexpr PhoneId kFirstOfTwo{3};

  Problem(int seed, int num_bases) : random_(seed), system_(small_system(random_, 5)) {
    const std::vector<Link> links = random_links();
    utterance.denominator = spell(links, 2);
    if (seed % 2 == 1) {
      utterance.denominator = Determinizer({.beam = 100}).run(utterance.denominator, {}).lattice;
    }
    // One transcript in four is drawn from elsewhere, and so is unlikely to be in the denominator.
    const auto draw = [&] { return transcript(random_.below(4) == 0 ? random_links() : links); };
    utterance.reference = draw();
    for (int q = 0; q < num_bases; ++q) utterance.bases.push_back(draw());

    scores = random_features(kFrames, transitions().num_pdfs(), random_);
    std::vector<Lattice*> lattices{&utterance.denominator, &utterance.reference.lattice};
    for (Transcript& base : utterance.bases) lattices.push_back(&base.lattice);
    ListedScorer scorer(scores);
    rescore(lattices, transitions(), scorer);

    divergences = Matrix(transitions().num_pdfs(), transitions().num_pdfs());
    for (float& value : divergences.values()) value = static_cast<float>(random_.uniform());
    scratch_.write("divergences", serialise(divergences));
    scratch_.write("phones/word_boundary.int",
                   "1 nonword\n2 singleton\n3 begin\n4 end\n5 singleton\n");
  }

  const Transitions& transitions() const { return system_.model.transitions; }

  /// There are three variants.
  CriterionOptions options(Name name, int variant = 0) const {
    return {.name = name,
            .scales = {.acoustic = 0.5F, .graph = 0.7F},
            .boost = variant == 1 ? 0 : 0.2F,
            .silence = {kSilence},
            .silence_error = variant == 2 ? 0.25F : 0,
            .one_silence_class = variant == 2,
            .lang = scratch_.folder(),
            .divergences = scratch_.path("divergences"),
            .rival_threshold = 0.5 + variant};
  }

  ScoredUtterance prepared_for(const Criterion& criterion) const {
    return {utterance.reference, criterion.prepare(utterance.denominator), utterance.bases};
  }

  Evaluation evaluated(const CriterionOptions& options) const {
    const Complementary criterion = make_criterion(options, transitions());
    return evaluate(criterion, prepared_for(criterion), transitions());
  }

  DoubleMatrix dense(const FrameWeights& weights) const {
    DoubleMatrix table(kFrames, transitions().num_pdfs());
    for (int t = 0; t < weights.size(); ++t) {
      for (const auto [pdf, weight] : weights[t]) table(t, to_int(pdf)) = weight;
    }
    return table;
  }

  ScoredUtterance utterance;
  Matrix scores, divergences;

 private:
  static constexpr std::array kTimes{0, 5, 8, 12, 15, kFrames};
  static constexpr int kEnd = 5;

  /// A word, or silence, between two of kTimes.
  struct Link {
    int from, to;
    WordId word;
  };

  std::vector<Link> random_links() {
    std::vector<Link> links;
    for (int from = 0; from < kEnd; ++from) {
      links.push_back({from, from + 1, WordId{random_.below(4)}});
      if (from + 2 <= kEnd) links.push_back({from, from + 2, WordId{1 + random_.below(4)}});
    }
    return links;
  }

  Alignment say(const Link& link) {
    // Words 1 and 2 sound the same. Word 4 is too long for one step.
    const std::vector<std::vector<PhoneId>> lexicon{
        {kSilence}, {PhoneId{2}}, {PhoneId{2}}, {PhoneId{5}}, {kFirstOfTwo, PhoneId{4}}};
    Alignment frames;
    while (std::ssize(frames) != kTimes.at(link.to) - kTimes.at(link.from)) {
      frames = random_alignment(system_.tree, transitions(), lexicon[to_int(link.word)], random_);
    }
    return frames;
  }

  /// Each link is said up to `most_ways` times, each as two arcs.
  Lattice spell(const std::vector<Link>& links, int most_ways) {
    LatticeBuilder builder;
    for (int state = 0; state <= kEnd; ++state) builder.add_state();
    for (const Link& link : links) {
      for (int ways = 1 + random_.below(most_ways); ways > 0; --ways) {
        const Alignment frames = say(link);
        const std::size_t cut = random_.below(frames.size());
        const bool early = random_.below(2) == 0;
        const int middle = builder.add_state();
        builder.add_arc(link.from, middle, early ? link.word : kNoWord,
                        static_cast<float>(random_.uniform(0, 2)), 0, std::span(frames).first(cut));
        builder.add_arc(middle, link.to, early ? kNoWord : link.word, 0, 0,
                        std::span(frames).subspan(cut));
      }
    }
    return builder.build(0, kEnd);
  }

  Transcript transcript(const std::vector<Link>& links) {
    std::vector<Link> walk;
    for (int at = 0; at < kEnd;) {
      const Link& link = links[random_.below(links.size())];
      if (link.from != at) continue;
      walk.push_back(link);
      at = link.to;
    }
    Lattice lattice = spell(walk, 3);
    Path best = best_path(lattice, {});
    return {std::move(lattice), std::move(best.alignment), std::move(best.words)};
  }

  Random random_;
  SmallSystem system_;
  Scratch scratch_;
};

}  // namespace quorum::test
