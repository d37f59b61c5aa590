#include "lattice/word_finder.h"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "io/text_reader.h"

namespace quorum {
namespace {

class BoundaryFinder : public WordFinder {
 public:
  BoundaryFinder(const std::string& file, Transitions model, bool reordered)
      : WordFinder(std::move(model), reordered), file_(file) {
    const std::map<int, Place> listed = read_places();
    for (const Transitions::State& state : transitions().states()) {
      const auto found = listed.find(to_int(state.phone));
      if (found == listed.end()) {
        fail("{}: the model's phone {} is missing; is it from another lang directory?", file,
             to_int(state.phone));
      }
      places_.resize(found->first + 1);  // The states come in order of phone.
      places_.back() = found->second;
    }
  }

  bool find(const Stretch& stretch, std::vector<Cut>& cuts) const override {
    const int size = static_cast<int>(stretch.frames.size());
    for (int frame = 0; frame < size;) {
      const int phone = to_int(transitions().phone(stretch.frames[frame]));
      const Place place = places_[phone];
      if ((frame > 0) != (place == Place::kInternal || place == Place::kEnd)) {
        fail_utterance("phone {} is out of place, by {}; was the lattice made with this model?",
                       phone, file_);
      }
      frame = phone_end(stretch, frame);
      if (frame == kUnknown) return false;
      if (place == Place::kBegin || place == Place::kInternal) continue;
      const bool is_word = place != Place::kNonword;
      if (is_word && stretch.word == kNoWord && !stretch.ends_path) return false;
      cuts.push_back({frame, is_word});
      return true;
    }
    if (stretch.ends_path) cuts.push_back({size, true});
    return stretch.ends_path;
  }

 private:
  enum class Place : char { kNonword, kBegin, kInternal, kEnd, kSingleton };

  std::map<int, Place> read_places() const {
    static constexpr std::array<std::string_view, 5> kNames{"nonword", "begin", "internal", "end",
                                                            "singleton"};
    std::map<int, Place> listed;
    for (TextReader reader(file_); reader.next();) {
      const int phone = reader.number<int>(0, "a phone's number");
      const auto index = std::ranges::find(kNames, reader.words().back()) - kNames.begin();
      if (reader.words().size() != 2 || index == std::ssize(kNames)) {
        reader.reject("expected a phone, then nonword, begin, internal, end or singleton");
      }
      const auto place = static_cast<Place>(index);
      if (listed.emplace(phone, place).first->second != place) {
        reader.reject("phone {} already has another place", phone);
      }
    }
    return listed;
  }

  std::string file_;
  std::vector<Place> places_;  ///< By phone.
};

class LexiconFinder : public WordFinder {
 public:
  LexiconFinder(const std::string& file, Transitions model) : WordFinder(std::move(model), true) {
    for (TextReader reader(file); reader.next();) {
      const WordId word{reader.number<int>(0, "a word's number")};
      reader.number<int>(1, "a word's number");
      Phones phones;
      for (int i = 2; i < std::ssize(reader.words()); ++i) {
        phones.push_back(PhoneId{reader.number<int>(i, "a phone's number")});
      }
      if (word == kNoWord && phones.empty()) reader.reject("optional silence has no phones");
      std::vector<Phones>& known = pronunciations_[word];
      if (std::ranges::find(known, phones) == known.end()) known.push_back(std::move(phones));
    }
    if (pronunciations_.empty()) fail("{}: the lexicon is empty", file);
  }

  bool find(const Stretch& stretch, std::vector<Cut>& cuts) const override {
    if (stretch.word == kNoWord && !stretch.ends_path) return false;
    return match(stretch, kNoWord, cuts) &&
           (stretch.word == kNoWord || match(stretch, stretch.word, cuts));
  }

 private:
  using Phones = std::vector<PhoneId>;
  static constexpr int kMismatch = -2;

  bool match(const Stretch& stretch, WordId word, std::vector<Cut>& cuts) const {
    const auto found = pronunciations_.find(word);
    if (found == pronunciations_.end()) return true;
    for (const Phones& phones : found->second) {
      const int end = end_of(stretch, phones);
      if (end == kUnknown) return false;
      if (end != kMismatch) cuts.push_back({end, word != kNoWord});
    }
    return true;
  }

  int end_of(const Stretch& stretch, const Phones& phones) const {
    int frame = 0;
    for (const PhoneId phone : phones) {
      if (frame == std::ssize(stretch.frames)) return stretch.ends_path ? kMismatch : kUnknown;
      if (transitions().phone(stretch.frames[frame]) != phone) return kMismatch;
      frame = phone_end(stretch, frame);
      if (frame == kUnknown) break;
    }
    return frame;
  }

  std::unordered_map<WordId, std::vector<Phones>> pronunciations_;
};

}  // namespace

int WordFinder::phone_end(const Stretch& stretch, int first) const {
  const int size = static_cast<int>(stretch.frames.size());
  int frame = first;
  while (frame < size && !transitions_.ends_phone(stretch.frames[frame])) ++frame;
  if (frame++ == size) return stretch.ends_path ? size : kUnknown;
  if (!reordered_) return frame;
  while (frame < size && transitions_.is_self_loop(stretch.frames[frame])) ++frame;
  return frame == size && stretch.may_loop ? kUnknown : frame;
}

std::unique_ptr<WordFinder> read_word_boundaries(const std::string& file, Transitions transitions,
                                                 bool reordered) {
  return std::make_unique<BoundaryFinder>(file, std::move(transitions), reordered);
}

std::unique_ptr<WordFinder> read_align_lexicon(const std::string& file, Transitions transitions) {
  return std::make_unique<LexiconFinder>(file, std::move(transitions));
}

}  // namespace quorum
