#include "hmm/phone_sets.h"

#include <algorithm>
#include <set>

#include "io/text_reader.h"

namespace quorum {
namespace {

/// The phones of the line from word `first` on. They must be new to `seen`, and are added to it.
std::vector<PhoneId> read_line_of_phones(const TextReader& reader, int first,
                                         const Topology& topology, std::set<PhoneId>& seen) {
  std::vector<PhoneId> phones;
  for (int i = first; phones.empty() || i < std::ssize(reader.words()); ++i) {
    const PhoneId phone{reader.number<int>(i, "a phone's number")};
    if (!topology.has(phone)) reader.reject("phone {} is not in the topology", to_int(phone));
    if (!seen.insert(phone).second) reader.reject("phone {} is listed twice", to_int(phone));
    phones.push_back(phone);
  }
  std::ranges::sort(phones);
  return phones;
}

PhoneSets read_lines_of_phones(const std::string& file, const Topology& topology, bool disjoint) {
  PhoneSets sets;
  std::set<PhoneId> seen;
  for (TextReader reader(file); reader.next();) {
    if (!disjoint) seen.clear();
    sets.push_back(read_line_of_phones(reader, 0, topology, seen));
  }
  return sets;
}

/// Whether word `i` is `name` and not its negation.
bool read_root_flag(const TextReader& reader, int i, const std::string& name) {
  const std::string_view word = i < std::ssize(reader.words()) ? reader.words()[i] : "";
  if (word != name && word != "not-" + name) {
    reader.reject("expected {0} or not-{0}, found '{1}'", name, excerpt(word));
  }
  return word == name;
}

}  // namespace

PhoneSets read_phone_sets(const std::string& file, const Topology& topology) {
  return read_lines_of_phones(file, topology, false);
}

PhoneSets read_disjoint_phone_sets(const std::string& file, const Topology& topology) {
  return read_lines_of_phones(file, topology, true);
}

std::vector<PhoneId> parse_phone_list(std::string_view text, const Topology& topology) {
  std::vector<PhoneId> phones;
  for (const std::string_view piece : split(trim(text), ':')) {
    const std::optional<int> number = parse_number<int>(piece);
    if (!number) fail("expected phone numbers like 1:2:3, found '{}'", excerpt(text));
    if (!topology.has(PhoneId{*number})) fail("the model has no phone {}", *number);
    phones.push_back(PhoneId{*number});
  }
  return phones;
}

std::vector<TreeRoot> read_tree_roots(const std::string& file, const Topology& topology) {
  std::vector<TreeRoot> roots;
  std::set<PhoneId> seen;
  for (TextReader reader(file); reader.next();) {
    const bool shared = read_root_flag(reader, 0, "shared");
    const bool split = read_root_flag(reader, 1, "split");
    roots.push_back({read_line_of_phones(reader, 2, topology, seen), shared, split});
  }
  for (const PhoneId phone : topology.phones()) {
    if (!seen.contains(phone)) fail("{}: phone {} has no root", file, to_int(phone));
  }
  return roots;
}

}  // namespace quorum
