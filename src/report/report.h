// report.html: an experiment's evidence on one page.
#pragma once

#include <string>

#include "report/experiment.h"

namespace quorum {

struct ReportOptions {
  std::string title = "Recognition results";
  int max_utterances = 12;

  void register_with(Options& options);
};

std::string report_html(const Experiment& experiment, const ReportOptions& options);

/// The section that shows eval utterances word by word, for the combination that did best on dev.
std::string utterances_html(const Experiment& experiment, int max_utterances);

}  // namespace quorum
