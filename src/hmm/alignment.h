// Alignments seen as sequences of phones.
#pragma once

#include <span>
#include <vector>

#include "hmm/transitions.h"

namespace quorum {

struct PhoneSegment {
  PhoneId phone;
  int begin, end;  ///< Frames; `end` is one past the last.

  bool operator==(const PhoneSegment&) const = default;
};

/// The alignment may be reordered or not, and may start or stop within a phone. Throws Error on an
/// id that the model lacks, and UtteranceError if the ids are no path through its HMMs.
std::vector<PhoneSegment> split_into_phones(const Transitions& transitions,
                                            std::span<const TransitionId> alignment);

/// The phones around segment `i`, with kNoPhone beyond the ends.
void fill_window(std::span<const PhoneSegment> segments, int i, int central_position,
                 std::span<PhoneId> window);

std::vector<PhoneId> phone_sequence(std::span<const PhoneSegment> segments);
std::vector<PhoneId> frame_phones(std::span<const PhoneSegment> segments);
/// A line `key 1 start duration phone` for each segment.
std::string phone_ctm(std::string_view key, std::span<const PhoneSegment> segments,
                      double frame_shift);

std::vector<PdfId> frame_pdfs(const Transitions& transitions, const Alignment& alignment);

/// Kaldi's table value for phones and their lengths: `12 7 ; 30 5`.
struct PhoneLengths {
  std::vector<PhoneSegment> segments;

  void write(Writer& writer) const;
};

}  // namespace quorum
