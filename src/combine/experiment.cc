#include "combine/experiment.h"

#include <unistd.h>

#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr std::string_view kBestName = "best";

bool is_present(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

std::vector<std::string> read_system_names(const std::string& path) {
  std::vector<std::string> names;
  TextReader reader(path);
  while (reader.next()) {
    const std::string name(reader.line());
    if (reader.words().size() > 1 || name.find('/') != name.npos) {
      reader.reject("expected the name of one system, found '{}'", excerpt(name));
    }
    if (std::ranges::count(names, name) > 0) reader.reject("{} is listed twice", name);
    names.push_back(name);
  }
  if (names.empty()) fail("{}: no system is named", path);
  return names;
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

SetResults read_set(const std::string& folder, const std::string& name, Experiment& experiment) {
  const auto groups = [&](std::string_view file) {
    const std::string path = fmt::format("{}/data/{}/{}", folder, name, file);
    return is_present(path) ? read_groups(path) : std::map<std::string, std::string>();
  };
  SetResults set{name, read_reference(folder + "/ref/" + name + ".txt", experiment.vocabulary),
                 groups("utt2snr"), groups("utt2spk")};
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
