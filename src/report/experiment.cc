#include "report/experiment.h"

#include <unistd.h>

#include <cmath>
#include <set>

#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::string_view kBestName = "best";

bool is_present(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

std::vector<std::string> read_names(const std::string& path, std::string_view what) {
  std::vector<std::string> names;
  TextReader reader(path);
  while (reader.next()) {
    const std::string name(reader.line());
    if (reader.words().size() > 1 || name.find('/') != name.npos) {
      reader.reject("expected the name of one {}, found '{}'", what, excerpt(name));
    }
    if (std::ranges::count(names, name) > 0) reader.reject("{} is listed twice", name);
    names.push_back(name);
  }
  if (names.empty()) fail("{}: no {} is named", path, what);
  return names;
}

std::vector<std::string> read_system_names(const std::string& path) {
  return read_names(path, "system");
}

/// The columns that have these names in the header. Nothing if the file is absent or has no rows.
Columns read_columns(const std::string& path, const std::vector<std::string_view>& names) {
  if (!is_present(path)) return {};
  TextReader reader(path);
  if (!reader.next()) return {};
  std::vector<int> places;
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(reader.words(), name);
    if (found == reader.words().end()) reader.reject("the header has no column '{}'", name);
    places.push_back(static_cast<int>(found - reader.words().begin()));
  }
  Columns columns;
  while (reader.next()) {
    columns.resize(names.size());
    for (std::size_t c = 0; c < names.size(); ++c) {
      const auto value = reader.number<double>(places[c], fmt::format("a value of {}", names[c]));
      if (!(std::abs(value) < 1e30)) reader.reject("{} is {}", names[c], value);
      columns[c].push_back(value);
    }
  }
  return columns;
}

std::string hypothesis_path(const std::string& folder, std::string_view system,
                            std::string_view set) {
  return fmt::format("{}/hyp/{}.{}.txt", folder, system, set);
}

using Groups = std::map<std::string, std::string>;

Groups read_groups_if_present(const std::string& path) {
  return is_present(path) ? read_groups(path) : Groups();
}

/// Noise added at a random level gives each utterance its own SNR, so those go in 5 dB bands.
void band_snrs(Groups& utt2snr) {
  constexpr std::size_t kMostValues = 12;
  std::set<std::string> values;
  for (const auto& entry : utt2snr) values.insert(entry.second);
  if (values.size() <= kMostValues) return;
  for (auto& [key, value] : utt2snr) {
    const std::optional<double> snr = parse_number<double>(value);
    if (snr) value = fmt::format("{:g}", 5 * std::floor(*snr / 5 + 0.5));
  }
}

/// From the data directory's utt2NAME, or else its spk2NAME. Empty if it has neither.
Groups read_condition(const std::string& data, const std::string& name, const Groups& utt2spk) {
  Groups value_of = read_groups_if_present(fmt::format("{}/utt2{}", data, name));
  if (value_of.empty()) {
    const Groups of_speaker = read_groups_if_present(fmt::format("{}/spk2{}", data, name));
    for (const auto& [key, speaker] : utt2spk) {
      if (of_speaker.contains(speaker)) value_of[key] = of_speaker.at(speaker);
    }
  }
  if (name == "snr") band_snrs(value_of);
  return value_of;
}

/// Those of conditions.txt, which eval must have and dev may, and the SNR wherever it is known.
std::vector<Condition> read_conditions(const std::string& folder, const SetResults& set) {
  const std::string list = folder + "/conditions.txt", data = folder + "/data/" + set.name;
  std::vector<std::string> names;
  if (is_present(list)) names = read_names(list, "condition");
  const std::size_t num_listed = names.size();
  if (std::ranges::count(names, "snr") == 0) names.emplace_back("snr");

  std::vector<Condition> conditions;
  for (std::size_t i = 0; i < names.size(); ++i) {
    Condition condition{names[i], read_condition(data, names[i], set.utt2spk), i < num_listed};
    if (!condition.value_of.empty()) {
      conditions.push_back(std::move(condition));
    } else if (condition.is_listed && set.name == "eval") {
      fail("{0}: {1} has neither utt2{2} nor spk2{2}", list, data, names[i]);
    }
  }
  return conditions;
}

SetResults read_set(const std::string& folder, const std::string& name, Experiment& experiment) {
  SetResults set{name, read_reference(folder + "/ref/" + name + ".txt", experiment.vocabulary),
                 read_groups_if_present(folder + "/data/" + name + "/utt2spk")};
  set.conditions = read_conditions(folder, set);
  for (const std::string& system : experiment.systems) {
    std::string path = hypothesis_path(folder, system, name);
    if (system == kBestName && !experiment.best.empty() && !is_present(path)) {
      path = hypothesis_path(folder, experiment.best, name);
    }
    SystemResult& result = set.systems.emplace_back();
    result.hypotheses = read_transcripts(path, experiment.vocabulary);
    result.score = score(set.reference, result.hypotheses, path);
  }
  const SystemResult& baseline = set.systems[experiment.baseline];
  for (SystemResult& result : set.systems) {
    result.intervals = paired_bootstrap(baseline.score, result.score);
    result.test = matched_pair_test(set.reference, baseline.hypotheses, result.hypotheses);
  }
  return set;
}

bool names_combination(std::string_view name) {
  return name.starts_with("rover-") || name.starts_with("cnc-");
}

}  // namespace

int Experiment::find(std::string_view system) const {
  const auto found = std::ranges::find(systems, system);
  return found == systems.end() ? -1 : static_cast<int>(found - systems.begin());
}

bool Experiment::is_single(int system) const {
  return systems[system] != kBestName && !names_combination(systems[system]);
}

std::vector<int> Experiment::members(int system) const {
  const std::string_view name = systems[system];
  if (!names_combination(name)) return {};
  std::vector<int> found;
  for (const std::string_view member : split(name.substr(name.find('-') + 1), '+')) {
    if (found.emplace_back(find(member)) < 0) return {};
  }
  return found;
}

std::string Experiment::label(int system) const {
  const std::string& name = systems[system];
  return name == kBestName && !best.empty() ? fmt::format("{} ({})", name, best) : name;
}

void check_work_directory(const std::string& folder, const Options& options) {
  if (!is_present(folder + "/systems.txt")) {
    fail(
        "{}/systems.txt is missing, so this is no recipe's work directory; one system's outputs "
        "need --reference, or other systems beside them",
        folder);
  }
  for (const std::string_view name :
       {"input-format", "merge-channels", "tier", "normalize", "normalise", "ignore-case", "glm",
        "split-hyphens", "optional-words", "cer", "whole-ascii-words", "fragments", "by-segment",
        "costs"}) {
    if (options.given(name)) {
      fail(
          "--{0} does not apply to a work directory; give it with --reference={1}/ref/eval.txt "
          "and files of {1}/hyp",
          name, folder);
    }
  }
}

Experiment read_experiment(const std::string& folder, Vocabulary vocabulary,
                           const std::string& baseline) {
  Experiment experiment{std::move(vocabulary), read_system_names(folder + "/systems.txt")};
  experiment.baseline = baseline.empty() ? std::max(0, experiment.find("bmmi"))  //
                                         : experiment.find(baseline);
  if (experiment.baseline < 0) fail("{}/systems.txt does not list {}", folder, baseline);
  if (is_present(folder + "/best.txt")) {
    experiment.best = read_system_names(folder + "/best.txt").front();
  }
  experiment.dev = read_set(folder, "dev", experiment);
  experiment.eval = read_set(folder, "eval", experiment);
  for (const std::string& system : experiment.systems) {
    Columns columns = read_columns(fmt::format("{}/exp/{}/objective.tsv", folder, system),
                                   {"iteration", "objective"});
    if (!columns.empty()) experiment.objectives.push_back({system, std::move(columns)});
  }
  experiment.alpha_sweep =
      read_columns(folder + "/alpha.tsv", {"alpha", "wer", "diversity", "combined_wer"});
  return experiment;
}

std::string choose_best(const std::string& folder, Vocabulary vocabulary) {
  const std::vector<std::string> systems = read_system_names(folder + "/systems.txt");
  const Transcripts reference = read_reference(folder + "/ref/dev.txt", vocabulary);
  std::string best;
  std::int64_t fewest = 0;
  for (const std::string& system : systems) {
    if (system == kBestName) continue;
    const std::string path = hypothesis_path(folder, system, "dev");
    const auto errors = score(reference, read_transcripts(path, vocabulary), path).total.errors();
    if (best.empty() || errors < fewest) {
      best = system;
      fewest = errors;
    }
  }
  if (best.empty()) fail("{}/systems.txt lists no system but best", folder);
  return best;
}

}  // namespace quorum
