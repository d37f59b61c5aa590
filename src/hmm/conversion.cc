#include "hmm/conversion.h"

#include <algorithm>

#include "hmm/alignment.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

bool have_same_arcs(const Hmm& a, const Hmm& b) {
  return std::ranges::equal(a, b, [](const HmmState& x, const HmmState& y) {
    return std::ranges::equal(x.transitions, y.transitions, {}, &HmmTransition::to,
                              &HmmTransition::to);
  });
}

/// Moves the transition that ends each visit to a state in front of the visit's self-loops,
/// or behind them.
void place_exits(const Transitions& transitions, std::span<TransitionId> ids, bool in_front) {
  for (auto visit = ids.begin(); visit != ids.end();) {
    const auto end = std::find_if(visit, ids.end(), [&](TransitionId id) {
      return transitions.hmm_state(id) != transitions.hmm_state(*visit);
    });
    if (transitions.is_self_loop(*visit) == in_front) std::iter_swap(visit, end - 1);
    visit = end;
  }
}

PhoneId mapped_phone(PhoneId phone, const PhoneMap& map) {
  if (map.empty()) return phone;
  const auto found = map.find(phone);
  if (found == map.end()) fail("phone {} is not in --phone-map", to_int(phone));
  return found->second;
}

}  // namespace

PhoneMap read_phone_map(const std::string& file) {
  PhoneMap map;
  for (TextReader reader(file); reader.next();) {
    const int from = reader.number<int>(0, "the old phone's number");
    const int to = reader.number<int>(1, "the new phone's number");
    if (reader.words().size() != 2 || from <= 0 || to <= 0) {
      reader.reject("expected two phone numbers above 0, the old and the new");
    }
    if (!map.emplace(PhoneId{from}, PhoneId{to}).second)
      reader.reject("phone {} is mapped twice", from);
  }
  if (map.empty()) fail("{}: the phone map is empty", file);
  return map;
}

Alignment convert_alignment(Alignment alignment, const Transitions& from, const Transitions& to,
                            const ContextTree& tree, const ConversionOptions& options) {
  std::vector<PhoneSegment> segments = split_into_phones(from, alignment);
  for (PhoneSegment& segment : segments)
    segment.phone = mapped_phone(segment.phone, options.phone_map);
  std::vector<PhoneId> window(tree.context_width());
  for (int i = 0; i < std::ssize(segments); ++i) {
    const auto [phone, begin, end] = segments[i];
    const Hmm& hmm = to.topology().hmm(phone);
    if (!have_same_arcs(hmm, from.topology().hmm(from.phone(alignment[begin])))) {
      fail("phone {} has another topology in the new model; align the data again", to_int(phone));
    }
    fill_window(segments, i, tree.central_position(), window);
    const std::span ids = std::span(alignment).subspan(begin, end - begin);
    place_exits(from, ids, options.reorder);
    int state = -1;
    int first = 0;
    for (TransitionId& id : ids) {
      if (from.hmm_state(id) != state) {
        state = from.hmm_state(id);
        const std::optional<PdfId> pdf = tree.pdf(window, hmm[state].pdf_class);
        if (!pdf) fail("the tree has no pdf for phone {} in its context", to_int(phone));
        first = to_int(to.first_id(phone, state, *pdf));
      }
      const auto& arcs = hmm[state].transitions;
      const auto arc = std::ranges::find(arcs, from.next_hmm_state(id), &HmmTransition::to);
      id = TransitionId{first + static_cast<int>(arc - arcs.begin())};
    }
  }
  return alignment;
}

}  // namespace quorum
