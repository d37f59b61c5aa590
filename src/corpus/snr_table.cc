#include "corpus/snr_table.h"

#include <cmath>
#include <set>

#include "base/text.h"
#include "corpus/noisy_set.h"
#include "score/scoring.h"

namespace quorum {
namespace {

using ErrorsByCondition = std::map<NoiseCondition, ErrorCounts>;

ErrorsByCondition errors_by_noise_condition(const std::string& folder, const std::string& file) {
  Vocabulary vocabulary;
  const Transcripts reference = read_reference(folder + "/text", vocabulary);
  std::map<std::string, NoiseCondition> conditions;
  const auto read_column = [&](const std::string& name, std::string NoiseCondition::*column) {
    const auto values = read_groups(name);
    const std::vector<std::string> missing = keys_missing(reference, values);
    if (!missing.empty()) fail("{}: there is no line for {}", name, list_keys(missing));
    for (const auto& [key, value] : values) conditions[key].*column = value;
  };
  read_column(folder + "/utt2set", &NoiseCondition::set);
  read_column(folder + "/utt2noise", &NoiseCondition::noise);
  read_column(folder + "/utt2snr", &NoiseCondition::snr);

  ErrorsByCondition errors;
  const Score scored = score(reference, read_transcripts(file, vocabulary), file);
  for (const auto& [key, counts] : scored.utterances) errors[conditions[key]] += counts;
  return errors;
}

/// Clean speech counts as the highest SNR.
double decibels_of(const std::string& snr) {
  const std::optional<double> number = parse_number<double>(snr);
  if (snr != kCleanSnr && !(number && std::isfinite(*number))) {
    fail("utt2snr: '{}' is neither a number nor '{}'", excerpt(snr), kCleanSnr);
  }
  return number.value_or(HUGE_VAL);
}

/// An empty `set` stands for all.
std::string mean_rate_cell(const ErrorsByCondition& errors, const std::string& set, double lowest,
                           double highest) {
  double sum = 0;
  int count = 0;
  for (const auto& [condition, counts] : errors) {
    const double db = decibels_of(condition.snr);
    if ((!set.empty() && condition.set != set) || db < lowest || db > highest) continue;
    sum += counts.rate();
    ++count;
  }
  return count > 0 ? fmt::format("\t{:.2f}", sum / count) : "\t-";
}

}  // namespace

std::string snr_table(const std::string& data_folder, const std::string& hypothesis_file) {
  const ErrorsByCondition errors = errors_by_noise_condition(data_folder, hypothesis_file);
  std::set<std::string> sets;
  std::map<double, std::string, std::greater<>> snrs;
  for (const auto& [condition, counts] : errors) {
    sets.insert(condition.set);
    snrs[decibels_of(condition.snr)] = condition.snr;
  }

  std::string table = "set";
  for (const auto& [db, name] : snrs) table += "\t" + name;
  table += "\t0-20\n";
  const auto add_row = [&](const std::string& set) {
    table += set.empty() ? "all" : set;
    for (const auto& [db, name] : snrs) table += mean_rate_cell(errors, set, db, db);
    table += mean_rate_cell(errors, set, 0, 20) + "\n";
  };
  for (const std::string& set : sets) add_row(set);
  add_row({});
  return table;
}

}  // namespace quorum
