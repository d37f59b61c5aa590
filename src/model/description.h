// What a recogniser is made of, and the manifest of an exported folder, which records that.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/matrix.h"
#include "io/input.h"

namespace quorum {

/// What the systems that descend from one ML model share. Paths are relative to the folder.
struct FamilyParts {
  std::string name;
  std::string front_end, pipeline, tree, graph;
  std::string model;  ///< The GMM that makes the family's lattices.
  /// The GMMs for unadapted features and for estimating fMLLR. Both empty without SAT.
  std::string first_pass_model, adaptation_model;
  /// CMVN statistics of the training data, scaled to one frame. Empty if they are not known.
  DoubleMatrix cmvn_prior;

  bool operator==(const FamilyParts&) const = default;
};

/// One system of a combination, or the only system.
struct MemberParts {
  std::string name;
  int family = 0;
  /// One model, or one for each gender, of which each voice gets the likelier.
  std::vector<std::string> models;
  /// The acoustic scale of its own search, or 0 if it rescores the family's lattices.
  float search_scale = 0;
  float lm_weight = 10, word_penalty = 0;

  bool operator==(const MemberParts&) const = default;
};

struct ModelDescription {
  std::string system;
  std::vector<FamilyParts> families;
  std::vector<MemberParts> members;
  std::string vote;                       ///< "rover", "cnc", or empty for a single system.
  std::vector<std::string> vote_options;  ///< Those of rover-combine or cnc-combine.

  /// The files that the families and members name, each once.
  std::vector<std::string> named_files() const;

  bool operator==(const ModelDescription&) const = default;
};

struct FileDigest {
  std::int64_t size = 0;
  std::uint32_t crc32 = 0;

  bool operator==(const FileDigest&) const = default;
};

struct Manifest {
  ModelDescription description;
  std::map<std::string, FileDigest> files;

  /// Checks that the description is whole, and names only listed files inside the folder.
  static Manifest read(Input input);
  std::string to_text() const;
};

}  // namespace quorum
