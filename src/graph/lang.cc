#include "graph/lang.h"

#include "io/text_reader.h"

namespace quorum {
namespace {

template <Id T>
std::vector<T> read_id_lines(const std::string& path, std::string_view what) {
  constexpr int kHighest = 20'000'000;
  std::vector<T> ids;
  for (TextReader text(path); text.next();) {
    const int id = text.number<int>(0, what);
    if (id <= 0 || id > kHighest) text.reject("{} is not {}", id, what);
    ids.push_back(T{id});
  }
  return ids;
}

}  // namespace

WordId Lang::oov_word() const {
  const Words words = read_id_lines<WordId>(path("oov.int"), "a word's number");
  if (words.size() != 1) fail("{}: expected the number of one word", path("oov.int"));
  return words[0];
}

PhoneId Lang::optional_silence() const {
  const std::string file = path("phones/optional_silence.int");
  const std::vector<PhoneId> ids = read_id_lines<PhoneId>(file, "a phone's number");
  if (ids.size() != 1) fail("{}: expected the number of one phone", file);
  return ids[0];
}

std::vector<PhoneId> Lang::disambiguation_symbols() const {
  return read_id_lines<PhoneId>(path("phones/disambig.int"), "a phone's number");
}

}  // namespace quorum
