#include "lattice/confusion_network.h"

#include <cmath>

namespace quorum {
namespace {

constexpr std::int32_t kConfusionNetworkVersion = 1;

ConfusionNetwork::Slot read_confusion_slot(Reader& reader) {
  ConfusionNetwork::Slot slot;
  slot.begin = reader.number<float>();
  slot.end = reader.number<float>();
  if (!(0 <= slot.begin && slot.begin <= slot.end && std::isfinite(slot.end))) {
    reader.reject("a slot runs from frame {} to frame {}", slot.begin, slot.end);
  }
  for (int left = reader.count(); left > 0; --left) {
    const auto word = reader.number<std::int32_t>();
    const auto posterior = reader.number<float>();
    if (word < 0 || !(posterior >= 0 && posterior <= 1.001F)) {
      reader.reject("a slot gives word {} the posterior {}", word, posterior);
    }
    if (!slot.entries.empty() && posterior > slot.entries.back().posterior) {
      reader.reject("the words of a slot are not in order of posterior");
    }
    slot.entries.push_back({WordId{word}, posterior});
  }
  if (slot.entries.empty()) reader.reject("a slot has no words");
  return slot;
}

}  // namespace

ConfusionNetwork ConfusionNetwork::read(Reader& reader) {
  reader.expect("<ConfusionNetwork>");
  const auto version = reader.number<std::int32_t>();
  if (version != kConfusionNetworkVersion) {
    reader.reject("a confusion network of version {}; this program reads version {}", version,
                  kConfusionNetworkVersion);
  }
  ConfusionNetwork network;
  for (int left = reader.count(); left > 0; --left) {
    network.slots.push_back(read_confusion_slot(reader));
  }
  reader.expect("</ConfusionNetwork>");
  return network;
}

void ConfusionNetwork::write(Writer& writer) const {
  writer.token("<ConfusionNetwork>");
  writer.number(kConfusionNetworkVersion);
  writer.number(static_cast<std::int32_t>(slots.size()));
  writer.newline();
  for (const Slot& slot : slots) {
    writer.number(slot.begin);
    writer.number(slot.end);
    writer.number(static_cast<std::int32_t>(slot.entries.size()));
    for (const Entry& entry : slot.entries) {
      writer.number(to_int(entry.word));
      writer.number(entry.posterior);
    }
    writer.newline();
  }
  writer.token("</ConfusionNetwork>");
  writer.newline();
}

}  // namespace quorum
