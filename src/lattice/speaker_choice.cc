#include "lattice/speaker_choice.h"

#include <algorithm>
#include <cctype>
#include <deque>
#include <map>

#include "io/table.h"
#include "io/text_reader.h"
#include "lattice/forward_backward.h"

namespace quorum {
namespace {

using TableLabels = std::vector<std::string>;

TableLabels table_labels(const std::string& list, std::size_t num_tables) {
  TableLabels labels;
  for (const std::string_view label : split(list, ',')) labels.emplace_back(label);
  if (labels.size() != num_tables) {
    fail("--labels={} names {} tables of lattices, but there are {}", list, labels.size(),
         num_tables);
  }
  return labels;
}

/// Each speaker's table, by its number. Corpora write both `m` and `M`, so case is ignored.
std::map<std::string, std::size_t> read_known_tables(const std::string& file,
                                                     const TableLabels& labels) {
  std::map<std::string, std::size_t> known;
  if (file.empty()) return known;
  const auto fold = [](unsigned char c) { return std::tolower(c); };
  for (TextReader reader(file); reader.next();) {
    if (reader.words().size() != 2) reader.reject("expected a speaker and a label");
    const std::string speaker(reader.words()[0]);
    const auto label = std::ranges::find_if(labels, [&](const std::string& name) {
      return std::ranges::equal(name, reader.words()[1], {}, fold, fold);
    });
    if (label == labels.end()) {
      warn("{}:{}: '{}' is none of --labels, so {} goes by likelihood", file, reader.line_number(),
           excerpt(reader.words()[1]), speaker);
    } else if (!known.emplace(speaker, label - labels.begin()).second) {
      reader.reject("{} is listed twice", speaker);
    }
  }
  return known;
}

/// One speaker's lattices from one table.
struct SpeakerLattices {
  std::vector<Keyed<Lattice>> lattices;
  double log_likelihood = 0;
};

/// An utterance counts in all the tables or in none, so that their sums compare.
std::vector<SpeakerLattices> take_speaker(const std::vector<std::string>& utterances,
                                          std::deque<TableLookup<Lattice>>& tables, Scales scales,
                                          Batch& batch) {
  std::vector<SpeakerLattices> candidates(tables.size());
  for (const std::string& key : utterances) {
    try {
      std::vector<std::pair<Lattice, double>> taken;
      for (TableLookup<Lattice>& table : tables) {
        Lattice lattice = table.take(key);
        const double total = forward_backward(lattice, scales).log_total;
        if (total == kLogZero) fail_utterance("its lattice in {} has no path", table.name());
        taken.emplace_back(std::move(lattice), total);
      }
      for (std::size_t i = 0; i < taken.size(); ++i) {
        candidates[i].lattices.push_back({key, std::move(taken[i].first)});
        candidates[i].log_likelihood += taken[i].second;
      }
      batch.count_done();
    } catch (const UtteranceError& error) {
      batch.count_failed(key, error.what());
    }
  }
  return candidates;
}

}  // namespace

void SpeakerChoiceOptions::register_with(Options& options) {
  options.add("labels", labels, "A name for each table of lattices, separated by commas.");
  options.add("known", known,
              "Lines of `speaker label`, such as spk2gender, that settle a choice.");
  options.add("choices", choices, "Write every speaker's label to this file, in the same form.");
  options.add("acoustic-scale", acoustic_scale, "Scale of the log-likelihoods.", kPositive);
}

void choose_by_speaker(const std::string& spk2utt, const std::vector<std::string>& tables,
                       const std::string& output, const SpeakerChoiceOptions& options,
                       Batch& batch) {
  const TableLabels labels = table_labels(options.labels, tables.size());
  const auto known = read_known_tables(options.known, labels);
  TableReader<std::vector<std::string>> speakers(spk2utt);
  std::deque<TableLookup<Lattice>> lookups(tables.begin(), tables.end());
  TableWriter writer(output);
  std::string choices;
  while (const auto speaker = speakers.next()) {
    const auto candidates = take_speaker(speaker->value, lookups, {options.acoustic_scale}, batch);
    const auto likeliest =
        std::ranges::max_element(candidates, {}, &SpeakerLattices::log_likelihood);
    const std::size_t chosen = known.contains(speaker->key)
                                   ? known.at(speaker->key)
                                   : static_cast<std::size_t>(likeliest - candidates.begin());
    for (const auto& [key, lattice] : candidates[chosen].lattices) writer.write(key, lattice);
    choices += fmt::format("{} {}\n", speaker->key, labels[chosen]);
  }
  for (TableLookup<Lattice>& lookup : lookups) lookup.finish();
  batch.finish();
  writer.commit();
  write_text(options.choices, choices);
}

}  // namespace quorum
