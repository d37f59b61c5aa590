#include "report/comparison.h"

#include "io/figures.h"

namespace quorum {

Comparison compare_systems(const TestSet& set, const AlignedScore& a, const AlignedScore& b,
                           const BootstrapOptions& bootstrap) {
  if (set.utterances.size() < 20) {
    warn("the bootstrap draws whole utterances, and {} are too few to trust its intervals",
         set.utterances.size());
  }
  // Where the texts have alternatives, the oracle takes the reference as the better system read it.
  Transcripts reference, said_a, said_b;
  for (std::size_t u = 0; u < set.utterances.size(); ++u) {
    const std::string& key = set.utterances[u].key;
    const bool b_is_better = b.utterances[u].value.errors() < a.utterances[u].value.errors();
    reference[key] = truth_words((b_is_better ? b : a).alignments[u]);
    said_a[key] = said_words(a.alignments[u]);
    said_b[key] = said_words(b.alignments[u]);
  }
  const ErrorPlaces places_a = error_places(set, 0), places_b = error_places(set, 1);
  ErrorOverlap overlap{.oracle = error_overlap(reference, said_a, said_b).oracle};
  for (std::size_t u = 0; u < places_a.size(); ++u) {
    for (std::size_t place = 0; place < places_a[u].size(); ++place) {
      overlap.common += std::min(places_a[u][place], places_b[u][place]);
      overlap.either += std::max(places_a[u][place], places_b[u][place]);
    }
  }
  return {.a = a.total,
          .b = b.total,
          .level = bootstrap.level,
          .intervals = paired_bootstrap(a, b, bootstrap),
          .test = matched_pair_test(places_a, places_b),
          .wer_between = wer_between(reference, said_a, said_b),
          .overlap = overlap};
}

std::string Comparison::to_text() const {
  std::string text;
  const auto add_rate = [&](std::string_view name, double rate, Interval interval) {
    text += fmt::format("{:18}{:6.2f}  {:g}% interval {:.2f} to {:.2f}\n", name, rate, 100 * level,
                        interval.low, interval.high);
  };
  add_rate("WER of a", a.rate(), intervals.a);
  add_rate("WER of b", b.rate(), intervals.b);
  add_rate("b less a", difference(), intervals.difference);
  text += fmt::format("{:18}{:6.4f}  z = {:.3f} over {} segments\n", "matched-pair p", test.p,
                      test.z, test.segments);
  text += fmt::format("{:18}{:6.2f}\n", "WER between them", wer_between);
  text += fmt::format("{:18}{:6}  of {} made by either\n", "errors in common", overlap.common,
                      overlap.either);
  return text + fmt::format("{:18}{:6.2f}\n", "oracle WER", oracle_wer());
}

void Comparison::add_to(Figures& figures) const {
  const auto add_rate = [&](const std::string& name, double rate) {
    figures.add(name, std::nearbyint(100 * rate) / 100 + 0.0);  // Adding 0 turns -0 into 0.
  };
  const auto add_with_interval = [&](const std::string& name, double rate, Interval interval) {
    add_rate(name, rate);
    add_rate(name + "_low", interval.low);
    add_rate(name + "_high", interval.high);
  };
  figures.add("words", a.words);
  figures.add("errors_a", a.errors());
  figures.add("errors_b", b.errors());
  add_with_interval("wer_a", a.rate(), intervals.a);
  add_with_interval("wer_b", b.rate(), intervals.b);
  add_with_interval("difference", difference(), intervals.difference);
  figures.add("segments", test.segments);
  figures.add("z", test.z);
  figures.add("p_value", test.p);
  add_rate("wer_between", wer_between);
  figures.add("errors_common", overlap.common);
  figures.add("errors_either", overlap.either);
  add_rate("oracle_wer", oracle_wer());
}

}  // namespace quorum
