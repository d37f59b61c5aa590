#include "lattice/sausage.h"

namespace quorum {

Posterior sausage_posteriors(const ConfusionNetwork& network) {
  Posterior slots;
  for (const ConfusionNetwork::Slot& slot : network.slots) {
    for (const ConfusionNetwork::Entry& entry : slot.entries) {
      slots.push_back({TransitionId{to_int(entry.word)}, entry.posterior});
    }
    slots.end_row();
  }
  return slots;
}

void SausageTimes::write(Writer& writer) const {
  if (writer.binary()) writer.number(static_cast<std::int32_t>(spans.size()));
  for (const auto& span : spans) {
    if (!writer.binary() && &span != spans.data()) writer.token(";");
    writer.number(span.first);
    writer.number(span.second);
  }
  writer.newline();
}

}  // namespace quorum
