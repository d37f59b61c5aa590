// Kaldi's files hold four kinds of integer that are easy to mix up, so each has its own type.
#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

namespace quorum {

enum class PdfId : std::int32_t {};         ///< A tied HMM state, from 0.
enum class PhoneId : std::int32_t {};       ///< From 1; 0 is the edge of the utterance.
enum class WordId : std::int32_t {};        ///< From 1; 0 is no word.
enum class TransitionId : std::int32_t {};  ///< An arc of an HMM in context, from 1.

template <class T>
concept Id = std::same_as<T, PdfId> || std::same_as<T, PhoneId> || std::same_as<T, WordId> ||
    std::same_as<T, TransitionId>;

template <Id T>
constexpr std::int32_t to_int(T id) {
  return static_cast<std::int32_t>(id);
}

inline constexpr PhoneId kNoPhone{0};
inline constexpr WordId kNoWord{0};

using Alignment = std::vector<TransitionId>;  ///< One for each frame.
using Words = std::vector<WordId>;

}  // namespace quorum
