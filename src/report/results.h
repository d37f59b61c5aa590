// An experiment's error rates as plain tables.
#pragma once

#include <string>

#include "report/experiment.h"

namespace quorum {

/// A header, then `system set wer errors words`, separated by tabs.
std::string results_tsv(const Experiment& experiment);
/// The same, with the columns `condition value` after `set`.
std::string condition_results_tsv(const Experiment& experiment);
/// For a terminal: a table of eval for each listed condition.
std::string condition_results_text(const Experiment& experiment);
/// The condition's name, for a heading.
std::string spelled_out(const Condition& condition);
/// For a terminal.
std::string results_text(const Experiment& experiment);
/// With intervals and p-values.
std::string results_markdown(const Experiment& experiment);

}  // namespace quorum
