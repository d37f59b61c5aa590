// The shape of each phone's HMM, as in a lang directory's `topo`.
#pragma once

#include <vector>

#include "base/ids.h"
#include "io/serial.h"

namespace quorum {

struct HmmTransition {
  int to;
  float probability;

  bool operator==(const HmmTransition&) const = default;
};

struct HmmState {
  static constexpr int kFinal = -1;

  /// Which of the phone's pdfs the state emits from. kFinal for the last state, and only for it.
  int pdf_class = kFinal;
  std::vector<HmmTransition> transitions;

  bool operator==(const HmmState&) const = default;
};

/// It is entered at state 0 and left on reaching the last state, which emits nothing.
using Hmm = std::vector<HmmState>;

int num_pdf_classes(const Hmm& hmm);

class Topology {
 public:
  struct Entry {
    std::vector<PhoneId> phones;
    Hmm hmm;

    bool operator==(const Entry&) const = default;
  };

  Topology() = default;
  /// Throws if an HMM is malformed or a phone has two.
  explicit Topology(std::vector<Entry> entries);

  static Topology read(Reader& reader);
  void write(Writer& writer) const;

  /// In rising order.
  const std::vector<PhoneId>& phones() const { return phones_; }
  bool has(PhoneId phone) const;
  /// Throws if the phone has none.
  const Hmm& hmm(PhoneId phone) const;

  bool operator==(const Topology&) const = default;

 private:
  std::vector<Entry> entries_;
  std::vector<PhoneId> phones_;
  std::vector<int> entry_of_phone_;  // -1 for a number that is no phone.
};

/// A list of phones as Kaldi's files hold it: `[ 1 2 3 ]`.
std::vector<std::int32_t> to_ints(std::span<const PhoneId> phones);

}  // namespace quorum
