// Whose written tokens stand for the winning words.
#pragma once

#include <span>
#include <vector>

#include "combine/written/panel.h"

namespace quorum {

/// How a system wrote one recording.
struct WritingStyle {
  bool punctuated = false;
  bool mixed_case = false;
  bool all_capitals = false;
};

WritingStyle style_of(const WrittenTrack& written);

/// One system's tokens for a run of winners. "$5.2 million" is one, for two normal words.
struct Wording {
  int system = 0;
  int first_winner = 0, end_winner = 0;
  /// Its tokens are from `begin` to before `end`. Those from `lead` to before `begin` gave no
  /// normal word: fillers, tags and loose punctuation.
  int lead = 0, begin = 0, end = 0;
  /// It stands for one winner, though its tokens say more. This is the last resort.
  bool in_part = false;
  bool keeps_lead = false;
};

/// Covers the winners with wordings, and ends with one for no winner, which may have a lead.
/// It prefers what most of the punctuated, mixed-case systems wrote, and seldom changes system.
/// A lead is kept only where most of those systems have one.
std::vector<Wording> choose_wordings(const Ballots& ballots, const Words& choices,
                                     const SystemWeights& weights,
                                     std::span<const WrittenTrack* const> written,
                                     std::span<const WritingStyle> styles);

}  // namespace quorum
