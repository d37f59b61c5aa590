// CMVN statistics or transforms: one for all, one for each speaker, or one for each utterance.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "base/matrix.h"

namespace quorum {

template <class T>
class TableLookup;

/// utt2spk, from a table. Without one, each utterance is its own speaker.
class SpeakerMap {
 public:
  explicit SpeakerMap(const std::string& specifier);

  /// Throws UtteranceError if the table lacks the utterance.
  const std::string& speaker_of(const std::string& utterance) const;

 private:
  std::string specifier_;
  std::map<std::string, std::string> speakers_;
};

/// Matrices from a table, or one matrix from a file. Any thread may use it.
class SpeakerMatrices {
 public:
  SpeakerMatrices(const std::string& name, const SpeakerMap& speakers);
  ~SpeakerMatrices();

  const std::string& name() const { return name_; }
  /// The key of an utterance's matrix: its speaker, or empty if there is only one matrix.
  std::string key_of(const std::string& utterance) const;
  /// Throws UtteranceError if the key is absent.
  DoubleMatrix at(const std::string& key);
  /// As TableLookup::finish.
  void finish();

 private:
  std::string name_;
  const SpeakerMap& speakers_;
  std::unique_ptr<TableLookup<DoubleMatrix>> table_;
  DoubleMatrix global_;
};

/// What one thread made of its last speaker's matrix, kept since utterances mostly come by speaker.
template <class T>
class SpeakerCache {
 public:
  explicit SpeakerCache(SpeakerMatrices& matrices) : matrices_(&matrices) {}

  /// Returns `use(make(matrix))` for the utterance's matrix, and adds its source to any Error.
  template <class Make, class Use>
  auto with(const std::string& utterance, Make make, Use use) {
    try {
      if (std::string key = matrices_->key_of(utterance); key != key_) {
        value_ = make(matrices_->at(key));
        key_ = std::move(key);
      }
      return use(value_);
    } catch (const UtteranceError&) {
      throw;
    } catch (const Error& error) {
      fail("{}: {}", matrices_->name(), error.what());
    }
  }

 private:
  SpeakerMatrices* matrices_;
  std::optional<std::string> key_;
  T value_;
};

}  // namespace quorum
