// The lists of phone numbers in a lang directory's phones/ folder.
#pragma once

#include <string>
#include <vector>

#include "hmm/topology.h"

namespace quorum {

using PhoneSets = std::vector<std::vector<PhoneId>>;

/// A set on each line, as in extra_questions.int. Each comes back sorted.
PhoneSets read_phone_sets(const std::string& file, const Topology& topology);
/// The same where no phone may be on two lines, as in sets.int.
PhoneSets read_disjoint_phone_sets(const std::string& file, const Topology& topology);

/// An argument like `1:2:3`, which may be empty.
std::vector<PhoneId> parse_phone_list(std::string_view text, const Topology& topology);

/// A line of roots.int: phones whose pdfs grow from one root of the tree.
struct TreeRoot {
  std::vector<PhoneId> phones;
  bool shared = true;  ///< If not, each pdf class has a root of its own.
  bool split = true;
};

/// Each phone of the topology must be on exactly one line.
std::vector<TreeRoot> read_tree_roots(const std::string& file, const Topology& topology);

}  // namespace quorum
