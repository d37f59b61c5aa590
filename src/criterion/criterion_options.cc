#include "criterion/criterion_options.h"

#include "criterion/divergence_accuracy.h"
#include "criterion/mce.h"
#include "criterion/minimum_error.h"
#include "criterion/mmi.h"
#include "criterion/overlap_accuracy.h"
#include "criterion/rival.h"

namespace quorum {
namespace {

std::unique_ptr<Criterion> make_plain_criterion(const CriterionOptions& options,
                                                const Transitions& transitions) {
  const auto expected = [&]<class Kind>(Kind accuracy) {
    return std::make_unique<MinimumError>(options.scales,
                                          std::make_unique<Kind>(std::move(accuracy)));
  };
  const auto frames_with_right = [&](FrameAccuracy::Unit unit) {
    return FrameAccuracy::for_minimum_error(transitions, unit, options.silence,
                                            options.one_silence_class);
  };
  using Name = CriterionOptions::Name;
  switch (options.name) {
    case Name::kMmi:
      return std::make_unique<Mmi>(
          options.scales,
          FrameAccuracy::for_boosting(transitions, options.silence, options.silence_error),
          options.boost);
    case Name::kMce:
      return std::make_unique<Mce>(options.scales);
    case Name::kMwe:
      if (options.lang.empty()) fail("--criterion=mwe needs --lang, to find where words end");
      return expected(OverlapAccuracy::of_words(options.lang, transitions));
    case Name::kMpe:
      return expected(OverlapAccuracy::of_phones(transitions, options.silence));
    case Name::kMpfe:
      return expected(frames_with_right(FrameAccuracy::Unit::kPhone));
    case Name::kSmbr:
      return expected(frames_with_right(FrameAccuracy::Unit::kPdf));
    case Name::kMd:
      if (options.divergences.empty()) {
        fail("--criterion=md needs --divergences, which gmm-compute-divergences writes");
      }
      return expected(DivergenceAccuracy(options.divergences, transitions));
    case Name::kCorrective:
      return std::make_unique<Rival>(options.scales, 0);
    case Name::kRival:
      return std::make_unique<Rival>(options.scales, options.rival_threshold);
  }
  report_bug("every criterion has a case", __FILE__, __LINE__);
}

}  // namespace

void CriterionOptions::register_with(Options& options) {
  options.add_choice("criterion", name,
                     {"mmi", "mce", "mwe", "mpe", "mpfe", "smbr", "md", "corrective", "rival"},
                     "What to maximise.");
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
  options.add("lang", lang, "For mwe: the lang directory, which says where words end.");
  options.add("divergences", divergences, "For md: the table from gmm-compute-divergences.");
  options.add("rival-threshold", rival_threshold,
              "For rival: a correct sentence counts if its margin is under this.", at_least(0));
}

Complementary make_criterion(const CriterionOptions& options, const Transitions& transitions) {
  return {make_plain_criterion(options, transitions), options.alpha, options.base_boost};
}

}  // namespace quorum
