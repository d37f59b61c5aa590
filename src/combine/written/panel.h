// The systems' transcripts as they were written, beside the normal words that are voted on.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "combine/rover.h"
#include "normalise/normaliser.h"
#include "text/formats.h"

namespace quorum {

/// Where a normal word came from.
struct WordSource {
  int begin = 0, end = 0;  ///< Its tokens.
  int segment = 0;
  bool ends_clause = false;
  /// Its share of its segment's time, or kNoTime. Only words with no time of their own have one.
  TimeSpan rough_time = kNoTime;
};

struct WrittenTrack {
  const TextTrack* track = nullptr;  ///< Null if the system lacks the key.
  WrittenWords tokens;
  std::vector<WordSource> sources;  ///< One for each normal word.
};

struct PanelOptions {
  TranscriptReading reading;
  NormaliserOptions normal_form;

  void register_with(Options& options);
  /// What a tuning file must repeat: the normal form, with a full path to any file of rules.
  std::string to_config() const;
};

class Panel {
 public:
  /// Reads the systems, after the reference if that has a name.
  Panel(const std::string& reference, const std::vector<std::string>& systems,
        const PanelOptions& options, Vocabulary& vocabulary);
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;

  /// In normal form. A word with no time of its own has kNoTime.
  const std::vector<Ctm>& systems() const { return systems_; }
  /// Its scored words, in normal form.
  const std::optional<Transcripts>& reference() const { return reference_; }
  const WrittenTrack& written(int system, const std::string& key) const;

  bool is_normalised() const { return is_normalised_; }
  bool is_all_ctm() const;
  bool is_keyless() const;
  /// CTMs that are compared as they stand, which is the work of SCTK's methods.
  bool is_plain_ctm() const { return is_all_ctm() && !is_normalised_; }

 private:
  std::vector<Transcription> inputs_;
  std::vector<Ctm> systems_;
  std::vector<std::map<std::string, WrittenTrack>> written_;
  std::optional<Transcripts> reference_;
  bool is_normalised_ = false;
};

/// Warns if case and punctuation explain much of the disagreement between the systems.
void suggest_normalising(const Election& election, const Vocabulary& vocabulary);

}  // namespace quorum
