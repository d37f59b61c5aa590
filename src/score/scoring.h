// Error counts of whole sets: by utterance, by group and in all.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/batch.h"
#include "score/edit.h"
#include "text/transcripts.h"

namespace quorum {

/// What becomes of an utterance that has no hypothesis.
enum class Missing { kRefuse, kLeaveOut, kCountAsDeleted };

struct ScoringOptions {
  Missing missing = Missing::kCountAsDeleted;
  EditCosts costs = EditCosts::kUnit;

  void register_with(Options& options);
};

void add_costs_option(Options& options, EditCosts& costs);

struct Score {
  std::vector<Keyed<ErrorCounts>> utterances;  ///< In the reference's order.
  ErrorCounts total;
  int num_missing = 0;
};

/// Warns of the keys that the hypotheses `name` lack, or throws if `missing` does not allow it.
void check_missing(const std::vector<std::string>& keys, std::size_t num_utterances,
                   const std::string& name, Missing missing);
/// Warns of the keys that the reference lacks.
void warn_of_extra(const std::vector<std::string>& keys, const std::string& name);

/// Reports the utterances that either side lacks. `name` is that of the hypotheses, for messages.
Score score(const Transcripts& reference, const Transcripts& hypotheses, const std::string& name,
            const ScoringOptions& options = {});

/// Groups come in numeric order where their names are numbers, as in utt2snr.
std::vector<Keyed<ErrorCounts>> sum_by_group(const Score& score,
                                             const std::map<std::string, std::string>& group_of);

/// Kaldi's `%WER 23.08 [ 12 / 52, 2 ins, 0 del, 10 sub ]`, with `measure` in place of WER.
std::string format_counts(const ErrorCounts& counts, std::string_view measure);
/// Kaldi's three lines.
std::string format_score(const Score& score, std::string_view measure);

class Figures;
/// Adds wer, errors and words.
void add_error_figures(Figures& figures, std::int64_t errors, std::int64_t words);

std::int64_t count_words(const Transcripts& transcripts);
/// The words under `key`, or none.
const Words& words_of(const Transcripts& transcripts, const std::string& key);

}  // namespace quorum
