#include "combine/written/seams.h"

#include <unordered_map>

#include "combine/written/letter_case.h"
#include "normalise/spelling.h"

namespace quorum {
namespace {

/// The words that the chosen text mostly gives capitals within a sentence, such as names and "I".
class CapitalisedWords {
 public:
  void count(const WrittenWords& tokens, int t) {
    const std::string_view word = without_end_marks(tokens[t].text);
    if (!letter_case(word).has_upper) {
      --forms_[std::string(word)].lead;
    } else if (t > 0 && sentence_mark(tokens[t - 1].text).empty()) {
      Form& form = forms_[in_lower_case(word)];
      form = {std::string(word), form.lead + 1};
    }
  }

  std::string recased(std::string_view token) const {
    const std::string_view word = without_end_marks(token);
    const std::string lower = in_lower_case(word);
    const auto found = forms_.find(lower);
    std::string text = found != forms_.end() && found->second.lead > 0 ? found->second.text : lower;
    return text.append(token.substr(word.size()));
  }

 private:
  struct Form {
    std::string text;
    int lead = 0;  // Over the form with no capital.
  };
  std::unordered_map<std::string, Form> forms_;
};

/// The normal word, in the case that the tokens give it if they spell it out.
std::string part_of(std::span<const WrittenWord> tokens, const std::string& normal) {
  for (const WrittenWord& token : tokens) {
    const std::string lower = in_lower_case(token.text);
    const std::size_t place = lower.find(normal);
    const bool same_places = lower.size() == token.text.size();
    if (place != lower.npos && same_places) return token.text.substr(place, normal.size());
  }
  return normal;
}

/// The mark with which the system ended a sentence just before the wording.
std::string_view mark_before(const Wording& wording, const WrittenWords& tokens) {
  const int last = wording.keeps_lead ? wording.lead : wording.begin;
  for (int t = std::max(wording.lead, 1); t <= last; ++t) {
    if (const std::string_view mark = sentence_mark(tokens[t - 1].text); !mark.empty()) return mark;
  }
  return {};
}

}  // namespace

Ragged<std::string> mended_tokens(const std::vector<Wording>& wordings,
                                  std::span<const WrittenTrack* const> written,
                                  std::span<const WritingStyle> styles, const TimedWords& winners,
                                  const Vocabulary& vocabulary) {
  CapitalisedWords capitals;
  bool any_mixed_case = false;
  bool all_capitals = true;
  for (const Wording& wording : wordings) {
    if (wording.begin == wording.end) continue;
    all_capitals &= styles[wording.system].all_capitals;
    if (!styles[wording.system].mixed_case) continue;
    any_mixed_case = true;
    capitals.count(written[wording.system]->tokens, wording.begin);
  }

  Ragged<std::string> text;
  const Wording* previous = nullptr;
  for (const Wording& wording : wordings) {
    const WrittenWords& tokens = written[wording.system]->tokens;
    const int from = wording.keeps_lead ? wording.lead : wording.begin;
    const bool seam =
        wording.in_part || (previous == nullptr ? from > 0 || !styles[wording.system].mixed_case
                                                : previous->system != wording.system ||
                                                      previous->end != from || previous->in_part);
    const std::size_t first = text.values().size();
    for (int t = from; t < (wording.in_part ? wording.begin : wording.end); ++t) {
      text.push_back(tokens[t].text);
    }
    if (wording.in_part) {
      text.push_back(part_of(std::span(tokens).first(wording.end).subspan(wording.begin),
                             vocabulary.spelling(winners[wording.first_winner].word)));
    }
    text.end_row();
    previous = &wording;

    const std::span<std::string> all = text.values();
    if (!styles[wording.system].mixed_case && !all_capitals) {
      for (std::string& token : all.subspan(first)) token = capitals.recased(token);
    }
    if (!seam) continue;
    bool opens_sentence = first == 0 || !sentence_mark(all[first - 1]).empty();
    if (const std::string_view mark = mark_before(wording, tokens);
        !opens_sentence && !mark.empty()) {
      all[first - 1] = std::string(without_end_marks(all[first - 1])).append(mark);
      opens_sentence = true;
    }
    if (opens_sentence && any_mixed_case && first < all.size() &&
        !letter_case(all[first]).has_upper) {
      all[first] = capitalised(all[first]);
    }
  }
  return text;
}

}  // namespace quorum
