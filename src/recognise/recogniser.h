// From segments of speech to words and voices, a batch at a time.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "recognise/family_decoder.h"
#include "recognise/member_vote.h"
#include "recognise/voices.h"

namespace quorum {

struct RecognisedSegment {
  int track;
  TimeSpan time;
  std::string speaker;  ///< The user's label, if there is one.
  int voice = 0;        ///< Otherwise a number that tells the voices apart.
  TimedWords words;     ///< With their times in the track.
};

/// It holds features, not audio, and only until the batch is full. So time is linear in the
/// speech, and memory is bounded.
class Recogniser {
 public:
  Recogniser(const ModelFolder& model, const RecogniserOptions& options);

  int sample_rate() const;
  /// That of the model's front end.
  Channel channel() const { return lead().family().front_end.options().channel; }
  const SymbolTable& words() const { return words_; }

  /// Adds a segment to the batch. `name` is its track's, for warnings.
  void hold(int track, const std::string& name, const SpeechSegment& segment, std::string speaker);
  void forget_tracks_from(int first);
  bool is_full() const;

  /// Empties the batch. A segment comes back in parts if its voice changes.
  std::vector<RecognisedSegment> recognise();

 private:
  struct Held {
    RecognisedSegment result;
    std::vector<SegmentFeatures> by_family;
  };
  using Voice = std::vector<Held*>;

  /// The family whose first pass tells the voices apart.
  const FamilyDecoder& lead() const { return families_.front(); }
  int scope_of(const Held& held) const { return options_.separate ? held.result.track : 0; }

  void show_minutes_done();
  void find_voices();
  Held part_of(const Held& whole, FrameRange frames) const;
  std::vector<Voice> adaptation_groups();
  void decode(std::span<const Voice> voices) const;

  RecogniserOptions options_;
  SymbolTable words_;
  std::deque<FamilyDecoder> families_;
  MemberVote vote_;
  std::size_t num_members_;
  PhraseAnalyser analyser_;
  std::map<int, VoiceGrouper> groupers_;  // By scope: one for all tracks, or one for each.
  std::map<std::pair<int, int>, int> voice_numbers_;  // By scope and the grouper's number.
  std::vector<Held> held_;
  double seconds_found_ = 0, seconds_done_ = 0;
};

}  // namespace quorum
