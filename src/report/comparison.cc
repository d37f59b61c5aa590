#include "report/comparison.h"

#include "io/figures.h"

namespace quorum {

Comparison compare_systems(const Transcripts& reference, const Keyed<Transcripts>& a,
                           const Keyed<Transcripts>& b, const BootstrapOptions& bootstrap) {
  const Score score_a = score(reference, a.value, a.key);
  const Score score_b = score(reference, b.value, b.key);
  if (reference.size() < 20) {
    warn("the bootstrap draws whole utterances, and {} are too few to trust its intervals",
         reference.size());
  }
  return {.a = score_a.total,
          .b = score_b.total,
          .level = bootstrap.level,
          .intervals = paired_bootstrap(score_a, score_b, bootstrap),
          .test = matched_pair_test(reference, a.value, b.value),
          .wer_between = wer_between(reference, a.value, b.value),
          .overlap = error_overlap(reference, a.value, b.value)};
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
