#include "criterion/criterion_options.h"

#include "criterion/minimum_error.h"
#include "criterion/mmi.h"

namespace quorum {
namespace {

std::unique_ptr<Criterion> make_plain_criterion(const CriterionOptions& options,
                                                const Transitions& transitions) {
  using Name = CriterionOptions::Name;
  if (options.name == Name::kMmi) {
    return std::make_unique<Mmi>(
        options.scales,
        FrameAccuracy::for_boosting(transitions, options.silence, options.silence_error),
        options.boost);
  }
  const auto unit =
      options.name == Name::kMpfe ? FrameAccuracy::Unit::kPhone : FrameAccuracy::Unit::kPdf;
  return std::make_unique<MinimumError>(
      options.scales, FrameAccuracy::for_minimum_error(transitions, unit, options.silence,
                                                       options.one_silence_class));
}

}  // namespace

void CriterionOptions::register_with(Options& options) {
  options.add_choice("criterion", name, {"mmi", "mpfe", "smbr"}, "What to maximise.");
  options.add("acoustic-scale", scales.acoustic, "Scale of acoustic costs.", kPositive);
  options.add("lm-scale", scales.graph, "Scale of graph costs.", at_least(0));
  options.add("boost", boost, "For mmi: b, which favours competitors with many wrong frames.",
              at_least(0));
  options.add("alpha", alpha, "How hard to push away from the base systems, if there are any.",
              at_least(0));
  options.add("base-boost", base_boost,
              "For mmi: b1, which favours a base's paths with many right frames.");
  options.add("silence-phones", silence, "The phones of silence and noise.");
  options.add("max-silence", silence_error, "For mmi: the error of a wrong frame of silence.",
              kShare);
  options.add(
      "one-silence-class", one_silence_class,
      "For mpfe and smbr: count any silence as right against any other, rather than never.");
}

Complementary make_criterion(const CriterionOptions& options, const Transitions& transitions) {
  return {make_plain_criterion(options, transitions), options.alpha, options.base_boost};
}

}  // namespace quorum
