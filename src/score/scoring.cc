#include "score/scoring.h"

#include <limits>

#include "base/log.h"
#include "base/text.h"
#include "io/figures.h"

namespace quorum {

void ScoringOptions::register_with(Options& options) {
  options.add_choice("mode", missing, {"strict", "present", "all"},
                     "An utterance with no hypothesis is an error (strict), is left out "
                     "(present), or counts as deleted (all).");
  add_costs_option(options, costs);
}

void add_costs_option(Options& options, EditCosts& costs) {
  options.add_choice("costs", costs, {"unit", "sclite"},
                     "Align with a cost of 1 for each edit, or with sclite's 3, 3 and 4.");
}

void add_error_figures(Figures& figures, std::int64_t errors, std::int64_t words) {
  const ErrorCounts counts{.words = words, .substitutions = errors};
  figures.add("wer", std::nearbyint(100 * counts.rate()) / 100);
  figures.add("errors", errors);
  figures.add("words", words);
}

std::int64_t count_words(const Transcripts& transcripts) {
  std::int64_t count = 0;
  for (const auto& entry : transcripts) count += std::ssize(entry.second);
  return count;
}

const Words& words_of(const Transcripts& transcripts, const std::string& key) {
  static const Words kNone;
  const auto found = transcripts.find(key);
  return found == transcripts.end() ? kNone : found->second;
}

void check_missing(const std::vector<std::string>& keys, std::size_t num_utterances,
                   const std::string& name, Missing missing) {
  if (keys.empty()) return;
  const bool leave_out = missing == Missing::kLeaveOut;
  const std::string fault = fmt::format("{}: no hypothesis for {} of {} utterances ({})", name,
                                        keys.size(), num_utterances, list_keys(keys));
  if (missing == Missing::kRefuse) fail("{}; --mode=all counts them as deleted", fault);
  if (leave_out && keys.size() == num_utterances) fail("{}; nothing to score", fault);
  warn("{}; they {}", fault, leave_out ? "are left out" : "count as deleted");
}

void warn_of_extra(const std::vector<std::string>& keys, const std::string& name) {
  if (keys.empty()) return;
  warn("{}: no reference for {} utterances ({}); they are not scored", name, keys.size(),
       list_keys(keys));
}

Score score(const Transcripts& reference, const Transcripts& hypotheses, const std::string& name,
            const ScoringOptions& options) {
  const std::vector<std::string> missing = keys_missing(reference, hypotheses);
  check_missing(missing, reference.size(), name, options.missing);
  warn_of_extra(keys_missing(hypotheses, reference), name);

  Score result{.num_missing = static_cast<int>(missing.size())};
  for (const auto& [key, words] : reference) {
    if (options.missing == Missing::kLeaveOut && !hypotheses.contains(key)) continue;
    const ErrorCounts counts = count_errors(words, words_of(hypotheses, key), options.costs);
    result.utterances.push_back({key, counts});
    result.total += counts;
  }
  return result;
}

std::vector<Keyed<ErrorCounts>> sum_by_group(const Score& score,
                                             const std::map<std::string, std::string>& group_of) {
  std::map<std::pair<double, std::string>, ErrorCounts> sums;
  for (const auto& [key, counts] : score.utterances) {
    const auto found = group_of.find(key);
    const std::string group = found == group_of.end() ? "(none)" : found->second;
    const std::optional<double> number = parse_number<double>(group);
    const bool is_number = number && !std::isnan(*number);
    sums[{is_number ? *number : std::numeric_limits<double>::infinity(), group}] += counts;
  }
  std::vector<Keyed<ErrorCounts>> groups;
  groups.reserve(sums.size());
  for (const auto& [group, counts] : sums) groups.push_back({group.second, counts});
  return groups;
}

std::string format_counts(const ErrorCounts& counts, std::string_view measure) {
  return fmt::format("%{} {:.2f} [ {} / {}, {} ins, {} del, {} sub ]", measure, counts.rate(),
                     counts.errors(), counts.words, counts.insertions, counts.deletions,
                     counts.substitutions);
}

std::string format_score(const Score& score, std::string_view measure) {
  const auto sentences = std::ssize(score.utterances);
  const auto wrong = std::ranges::count_if(
      score.utterances, [](const auto& utterance) { return utterance.value.errors() > 0; });
  return fmt::format("{}{}\n%SER {:.2f} [ {} / {} ]\nScored {} sentences, {} not present in hyp.\n",
                     format_counts(score.total, measure), score.num_missing > 0 ? " [PARTIAL]" : "",
                     100.0 * wrong / sentences, wrong, sentences, sentences, score.num_missing);
}

}  // namespace quorum
