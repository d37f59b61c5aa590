// The report on any recognisers' outputs: against a reference, or else against one another.
#pragma once

#include <string>
#include <vector>

#include "report/disputes.h"
#include "report/report.h"
#include "score/test_set.h"

namespace quorum {

/// For each path, the shortest part that tells it from the others.
std::vector<std::string> short_system_names(const std::vector<std::string>& paths);

/// The set must have the words' origins, and outlive the report.
class OutputsReport {
 public:
  /// An empty `baseline` stands for the first system. `measure` is WER or CER.
  OutputsReport(const TestSet& set, const std::string& baseline, EditCosts costs,
                std::string_view measure);

  /// By system. Empty if there is no reference.
  const std::vector<AlignedScore>& scores() const { return scores_; }

  std::string to_html(const ReportOptions& options) const;
  std::string to_text() const;
  std::string to_markdown() const;

 private:
  using Cells = std::vector<std::string>;

  /// The headings, and then a row for each system.
  std::vector<Cells> summary_rows() const;
  int best_system() const;
  std::string summary_html() const;
  std::string rates_html() const;
  std::string groups_html(Grouping grouping, const std::string& name) const;
  std::string confusions_html() const;
  std::string differences_html() const;
  /// Those with the most errors or differences, in their order in the set.
  std::vector<Keyed<DisputedText>> shown_texts(int most) const;

  const TestSet& set_;
  std::vector<std::string> names_;
  std::string measure_;
  int baseline_ = 0;
  std::vector<AlignedScore> scores_;
  std::vector<double> p_values_;
  std::vector<DisputedText> disputes_;  ///< By utterance, if there is no reference.
  std::vector<ErrorCounts> totals_;     ///< Against the reference, or else the majority.
};

}  // namespace quorum
