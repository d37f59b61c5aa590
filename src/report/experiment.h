// What a recipe leaves in its work directory, read and scored.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "score/significance.h"

namespace quorum {

/// One system on one set.
struct SystemResult {
  Transcripts hypotheses;
  Score score;
  /// Against the baseline, which is their `a`.
  BootstrapIntervals intervals;
  MatchedPairs test;
};

/// A way to divide a set, such as by SNR.
struct Condition {
  std::string name;
  std::map<std::string, std::string> value_of;  ///< By utterance.
  bool is_listed = false;                       ///< Whether conditions.txt names it.
};

struct SetResults {
  std::string name;
  Transcripts reference;
  std::map<std::string, std::string> utt2spk;  ///< May be empty.
  std::vector<Condition> conditions;
  std::vector<SystemResult> systems;
};

/// The columns of a file such as objective.tsv.
using Columns = std::vector<std::vector<double>>;

struct Experiment {
  Vocabulary vocabulary;
  std::vector<std::string> systems;
  int baseline = 0;
  std::string best;  ///< The name that `best` stands for, if known.
  SetResults dev, eval;
  std::vector<Keyed<Columns>> objectives;  ///< By system: iteration, objective.
  Columns alpha_sweep;                     ///< alpha, wer, diversity, combined_wer; or none.

  /// The system's place in `systems`, or -1.
  int find(std::string_view system) const;
  /// Whether it is one recogniser: neither a combination nor `best`.
  bool is_single(int system) const;
  /// The systems that a combination's name lists, if all are in the experiment.
  std::vector<int> members(int system) const;
  /// The name, with what it stands for if it is `best`.
  std::string label(int system) const;
  /// The system's error rate less the baseline's.
  double difference(const SetResults& set, int system) const {
    return set.systems[system].score.total.rate() - set.systems[baseline].score.total.rate();
  }
};

/// Throws if the folder is not a recipe's, or if an option was given that only loose outputs take.
void check_work_directory(const std::string& folder, const Options& options);

/// An empty `baseline` stands for bmmi, or else the first system.
Experiment read_experiment(const std::string& folder, Vocabulary vocabulary,
                           const std::string& baseline = "");

/// The system with the fewest errors on dev, and the earliest of those that tie. Eval is not read.
std::string choose_best(const std::string& folder, Vocabulary vocabulary);

}  // namespace quorum
