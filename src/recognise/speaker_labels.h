// Who speaks when, as far as the user knows.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/input.h"
#include "text/time_span.h"

namespace quorum {

struct SpeakerTurn {
  TimeSpan time;
  std::string speaker;  ///< Empty if unknown.
};

class SpeakerLabels {
 public:
  SpeakerLabels() = default;
  /// Lines of `recording speaker`, as in utt2spk, or RTTM.
  explicit SpeakerLabels(Input input);

  /// Parts that cover `span`, cut where the speaker changes. A pause between two turns is shared
  /// between them, and so is their overlap. `channel` counts from 1, and 0 takes any.
  std::vector<SpeakerTurn> divide(const std::string& recording, int channel, TimeSpan span) const;

  std::vector<std::string> recordings() const;
  bool has_speaker(const std::string& name) const;

 private:
  struct Label {
    SpeakerTurn turn;
    int channel;
  };

  std::map<std::string, std::vector<Label>> labels_;  // In order of their beginnings.
};

}  // namespace quorum
