#include "hmm/alignment.h"

#include <algorithm>

namespace quorum {

std::vector<PhoneSegment> split_into_phones(const Transitions& transitions,
                                            std::span<const TransitionId> alignment) {
  transitions.check(alignment);
  std::vector<PhoneSegment> segments;
  TransitionId exit{};  // The last transition that was not a self-loop; 0 before the first.
  for (int t = 0; t < std::ssize(alignment); ++t) {
    const TransitionId id = alignment[t];
    const PhoneId phone = transitions.phone(id);
    const int state = transitions.hmm_state(id);
    const bool is_loop = transitions.is_self_loop(id);
    bool starts_phone = t == 0;
    if (exit != TransitionId{}) {
      const bool same_phone = phone == segments.back().phone;
      const bool trails_exit = is_loop && same_phone && state == transitions.hmm_state(exit) &&
                               transitions.pdf(id) == transitions.pdf(exit);
      starts_phone = !trails_exit && transitions.ends_phone(exit);
      const bool follows =
          starts_phone ? state == 0 : same_phone && state == transitions.next_hmm_state(exit);
      if (!trails_exit && !follows) {
        fail_utterance(
            "at frame {} the alignment is no path through the HMMs; was it made with another "
            "model?",
            t);
      }
      if (starts_phone) exit = {};
    }
    if (starts_phone) segments.push_back({phone, t, t});
    if (phone != segments.back().phone) {
      fail_utterance("phone {} never ends in the alignment; was it made with another model?",
                     to_int(segments.back().phone));
    }
    ++segments.back().end;
    if (!is_loop) exit = id;
  }
  return segments;
}

void fill_window(std::span<const PhoneSegment> segments, int i, int central_position,
                 std::span<PhoneId> window) {
  for (int j = i - central_position; PhoneId & phone : window) {
    phone = j >= 0 && j < std::ssize(segments) ? segments[j].phone : kNoPhone;
    ++j;
  }
}

std::vector<PhoneId> phone_sequence(std::span<const PhoneSegment> segments) {
  std::vector<PhoneId> phones(segments.size());
  std::ranges::transform(segments, phones.begin(), &PhoneSegment::phone);
  return phones;
}

std::vector<PhoneId> frame_phones(std::span<const PhoneSegment> segments) {
  std::vector<PhoneId> phones;
  for (const PhoneSegment& segment : segments) phones.resize(segment.end, segment.phone);
  return phones;
}

std::string phone_ctm(std::string_view key, std::span<const PhoneSegment> segments,
                      double frame_shift) {
  std::string lines;
  for (const auto [phone, begin, end] : segments) {
    lines += fmt::format("{} 1 {:.3f} {:.3f} {}\n", key, begin * frame_shift,
                         (end - begin) * frame_shift, to_int(phone));
  }
  return lines;
}

std::vector<PdfId> frame_pdfs(const Transitions& transitions, const Alignment& alignment) {
  transitions.check(alignment);
  std::vector<PdfId> pdfs(alignment.size());
  std::ranges::transform(alignment, pdfs.begin(),
                         [&](TransitionId id) { return transitions.pdf(id); });
  return pdfs;
}

void PhoneLengths::write(Writer& writer) const {
  if (writer.binary()) writer.number<int>(segments.size());
  for (const PhoneSegment& segment : segments) {
    if (!writer.binary() && &segment != segments.data()) writer.token(";");
    writer.number(to_int(segment.phone));
    writer.number(segment.end - segment.begin);
  }
  writer.newline();
}

}  // namespace quorum
