#include "model/work_folder.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/options.h"
#include "feat/cmvn.h"
#include "io/table.h"
#include "io/text_reader.h"
#include "model/acoustic_model.h"
#include "model/spelling_check.h"

namespace quorum {
namespace {

// The acoustic scales of the recipes' searches. A network's log-likelihoods lie closer together.
constexpr float kGmmSearchScale = 0.083333F, kNetworkSearchScale = 0.12F;

constexpr std::string_view kRunAgain =
    "a run of the recipe has stopped early, so run it again to its end";

class WorkFolder {
 public:
  explicit WorkFolder(const std::string& work) : model_{work} {}

  ModelFolder open(std::string system) {
    if (!has("best.txt")) fail("{} holds no finished recipe, and no exported model", model_.folder);
    if (system.empty()) system = trim(contents("best.txt"));
    const std::vector<std::string> systems = entries("tuning");
    if (std::ranges::count(systems, system) == 0 || !has("tuning/" + system + "/conf")) {
      fail("{} has no system '{}'; it has: {}", model_.folder, system, fmt::join(systems, " "));
    }
    model_.description.system = system;
    if (system.starts_with("rover-") || system.starts_with("cnc-")) {
      add_combination(system);
    } else {
      add_member(system);
    }
    check_graphs();
    return std::move(model_);
  }

 private:
  bool has(const std::string& path) const { return std::filesystem::exists(model_.path(path)); }

  /// Empty for a file that is absent.
  std::string contents(const std::string& path) const {
    return has(path) ? Input::from_file(model_.path(path)).read_to_end() : "";
  }

  /// In order, without the folders of unfinished steps.
  std::vector<std::string> entries(const std::string& folder) const {
    std::vector<std::string> names;
    if (!has(folder)) return names;
    for (const auto& entry : std::filesystem::directory_iterator(model_.path(folder))) {
      std::string name = entry.path().filename();
      if (name.find('.') == name.npos) names.push_back(std::move(name));
    }
    std::ranges::sort(names);
    return names;
  }

  void add_combination(const std::string& system) {
    ModelDescription& description = model_.description;
    const std::size_t dash = system.find('-');
    description.vote = system.substr(0, dash);
    const auto members = split(std::string_view(system).substr(dash + 1), '+');
    const std::string conf = model_.path("tuning/" + system + "/conf");

    constexpr std::string_view kWeights = "--weights=";
    std::vector<float> weights(members.size(), 1);
    for (TextReader text(conf); text.next();) {
      const std::string setting(trim(text.line().substr(0, text.line().find('#'))));
      if (setting.starts_with(kWeights)) {
        Options options({setting});
        options.add("weights", weights, "", at_least(0));
        options.parse();
      } else if (!setting.empty()) {
        description.vote_options.push_back(setting);
      }
    }
    if (weights.size() != members.size() || std::ranges::max(weights) == 0) {
      fail("{}: expected {} weights, not all 0", conf, members.size());
    }
    for (std::size_t k = 0; k < members.size(); ++k) {
      if (weights[k] > 0) add_member(std::string(members[k]));
    }
    std::erase(weights, 0);
    description.vote_options.push_back(fmt::format("{}{}", kWeights, fmt::join(weights, ",")));
  }

  void add_member(const std::string& name) {
    MemberParts member{name};
    Options scales;
    scales.add("lm-weight", member.lm_weight, "", kPositive);
    scales.add("word-penalty", member.word_penalty, "");
    scales.read_file(model_.path("tuning/" + name + "/conf"));

    const std::string own = "exp/" + name;
    const bool by_gender = has(own + "/f/final.mdl");
    member.models = by_gender ? std::vector{own + "/f/final.mdl", own + "/m/final.mdl"}
                              : std::vector{own + "/final.mdl"};
    const std::string ml = ml_system_of(by_gender ? own + "/f" : own);
    // On a new task the unadapted model's lattices lack too much, so a ported one makes its own.
    const bool ported = name.starts_with("from_");
    member.family = add_family(ported ? name : ml, ml);

    const ModelKind kind = AcousticModel(model_.path(member.models[0])).kind();
    if (kind == ModelKind::kNetwork) {
      member.search_scale = kNetworkSearchScale;
    } else if (kind == ModelKind::kFmmi ||
               (has_whole_words() && name != ml && !ported && !by_gender)) {
      member.search_scale = kGmmSearchScale;
    }
    model_.description.members.push_back(std::move(member));
  }

  /// Such phones are called word@condition. Their graph is so small that every model searches it.
  bool has_whole_words() const {
    const std::string list = contents("lang/phones/nonsilence.txt");
    const auto phones = split_words(list);
    return !phones.empty() && std::ranges::all_of(phones, [](std::string_view phone) {
      return phone.find('@') != phone.npos;
    });
  }

  /// The system with a graph whose tree and features are those of the model in `folder`.
  std::string ml_system_of(const std::string& folder) const {
    if (!has(folder + "/final.mdl")) fail("{} is missing", model_.path(folder + "/final.mdl"));
    std::vector<std::string> fitting = entries("graph");
    std::erase_if(fitting, [&](const std::string& ml) {
      const auto differs = [&](const char* file) {
        return contents(folder + file) != contents("exp/" + ml + file);
      };
      return contents(folder + "/tree") != contents("graph/" + ml + "/tree") ||
             std::ranges::any_of(
                 std::array{"/tree", "/front-end.conf", "/pipeline.conf", "/final.mat"}, differs);
    });
    if (fitting.empty())
      fail("{}: no graph has its tree and features; {}", model_.path(folder), kRunAgain);
    // Should two fit, the family's name is the longer start of the system's name.
    return std::ranges::max(fitting, {}, [&](const std::string& ml) {
      const std::string start = "exp/" + ml;
      return std::ranges::mismatch(start, folder).in1 - start.begin();
    });
  }

  /// `lead` makes the lattices, on the graph of `ml`.
  int add_family(const std::string& lead, const std::string& ml) {
    std::vector<FamilyParts>& families = model_.description.families;
    const auto known = std::ranges::find(families, lead, &FamilyParts::name);
    if (known != families.end()) return static_cast<int>(known - families.begin());

    const std::string folder = "exp/" + lead + "/";
    FamilyParts family{.name = lead,
                       .front_end = folder + "front-end.conf",
                       .pipeline = folder + "pipeline.conf",
                       .tree = folder + "tree",
                       .graph = "graph/" + ml + "/HCLG.fst",
                       .model = folder + "final.mdl"};
    if (has(folder + "final.alimdl")) {
      family.first_pass_model = folder + "final.alimdl";
      family.adaptation_model =
          has(folder + "adaptation.mdl") ? folder + "adaptation.mdl" : family.model;
    }
    family.cmvn_prior = training_moments(contents(family.front_end));
    families.push_back(std::move(family));
    return static_cast<int>(families.size()) - 1;
  }

  /// The CMVN statistics of the training features from this front end, if they are still there.
  DoubleMatrix training_moments(std::string front_end) const {
    // A twin's features have lost their means, but those that it was derived from have not.
    constexpr std::string_view kSubtractMean = "--subtract-mean=true\n";
    if (front_end.ends_with(kSubtractMean))
      front_end.resize(front_end.size() - kSubtractMean.size());
    if (front_end.find(kSubtractMean) != front_end.npos) return {};
    DoubleMatrix total;
    for (const std::string& name : entries("features")) {
      const std::string folder = "features/" + name;
      if (!name.ends_with("train") || contents(folder + "/front-end.conf") != front_end) continue;
      for (const std::string& job : entries(folder)) {
        const std::string table = fmt::format("{}/{}/cmvn.ark", folder, job);
        if (!has(table)) continue;
        for (const auto& entry : read_table<DoubleMatrix>("ark:" + model_.path(table))) {
          add_cmvn_stats(total, entry.second);
        }
      }
      break;
    }
    if (total.empty()) return total;
    const double count = total(0, total.cols() - 1);
    // Rounded as in a manifest, so that exporting changes no result.
    for (double& value : total.values()) value = static_cast<float>(value / count);
    return total;
  }

  void check_graphs() const {
    const auto lexicon = read_object<Graph>(model_.lang().path("L.fst"));
    for (const FamilyParts& family : model_.description.families) {
      const std::string graph = model_.path(family.graph);
      // Release 0.1.0 kept no list of words beside a graph.
      const std::string words = std::filesystem::path(family.graph).replace_filename("words.txt");
      if ((!has(words) || contents(words) == contents("lang/words.txt")) &&
          spells_as(read_object<Graph>(graph), read_transitions(model_.path(family.model)),
                    lexicon)) {
        continue;
      }
      fail("{} was not made from {} and {}; {}", graph, model_.path("lang"),
           model_.path(family.model), kRunAgain);
    }
  }

  ModelFolder model_;
};

}  // namespace

ModelFolder open_work_folder(const std::string& work, std::string system) {
  return WorkFolder(work).open(std::move(system));
}

}  // namespace quorum
