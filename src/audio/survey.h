// What the headers of a data directory's audio say.
#pragma once

#include <map>
#include <string>

#include "base/batch.h"
#include "io/data_dir.h"

namespace quorum {

struct Survey {
  DataDir data;                             ///< The readable utterances, each with its duration.
  std::map<std::string, int> sample_rates;  ///< By utterance, for those that were opened.
};

/// Opens the audio of every utterance, and fills in the durations that are missing. Commands are
/// slow, so of those whose duration is known only a few are run.
Survey survey_audio(const DataDir& data, Batch& batch);

/// The rate of the most utterances, the higher one in a tie. It warns if there are several.
int commonest_sample_rate(const Survey& survey);

}  // namespace quorum
