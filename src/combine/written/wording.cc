#include "combine/written/wording.h"

#include <numeric>

#include "base/ragged.h"
#include "combine/written/letter_case.h"

namespace quorum {
namespace {

// A wording that no other system shares costs up to 1 for each of its winners.
constexpr double kChangeOfSystem = 0.3;
/// For a change at which only one of the two systems has the end of a sentence.
constexpr double kBrokenSentence = 1;
constexpr double kInPart = 100;

/// Each system's say in how things are written. They add up to 1.
std::vector<double> say_in_style(const SystemWeights& weights,
                                 std::span<const WritingStyle> styles) {
  std::vector<double> say(weights.begin(), weights.end());
  for (std::size_t k = 0; k < say.size(); ++k) {
    if (!styles[k].punctuated) say[k] /= 20;
    if (!styles[k].mixed_case) say[k] /= 20;
    if (styles[k].all_capitals) say[k] /= 20;
  }
  const double sum = std::accumulate(say.begin(), say.end(), 0.0);
  for (double& share : say) share /= sum;
  return say;
}

/// For each of the system's normal words, its number among the winners, or -1 if it lost.
std::vector<int> places_among_winners(const Ballots& ballots, const Words& choices, int system) {
  std::vector<int> places;
  for (int s = 0, winner = 0; s < ballots.rows(); ++s) {
    const WordId word = ballots(s, system).word;
    if (word != kNoWord) places.push_back(word == choices[s] ? winner : -1);
    if (choices[s] != kNoWord) ++winner;
  }
  return places;
}

void add_wordings(int system, const WrittenTrack& written, const std::vector<int>& places,
                  int num_winners, std::vector<Wording>& wordings) {
  const std::vector<WordSource>& sources = written.sources;
  int lead = 0;
  for (int first = 0, end = 0; first < std::ssize(places); first = end) {
    bool whole = places[first] >= 0;
    for (end = first + 1; end < std::ssize(places) && sources[end].begin < sources[end - 1].end;
         ++end) {
      whole = whole && places[end] == places[end - 1] + 1;
    }
    if (whole) {
      wordings.push_back({system, places[first], places[end - 1] + 1, lead, sources[first].begin,
                          sources[end - 1].end});
    }
    // Even a whole one may overlap another system's, and so be of no use.
    for (int i = first; i < end && !(whole && end == first + 1); ++i) {
      if (places[i] < 0) continue;
      wordings.push_back({system, places[i], places[i] + 1, i == first ? lead : sources[i].begin,
                          sources[i].begin, sources[i].end, true});
    }
    lead = sources[end - 1].end;
  }
  const int size = static_cast<int>(written.tokens.size());
  wordings.push_back({system, num_winners, num_winners + 1, lead, size, size});
}

/// A wording as a step of the Viterbi search.
struct WordingStep {
  Wording wording;
  bool follows_sentence = false, ends_sentence = false;
  double total = std::numeric_limits<double>::infinity();
  const WordingStep* previous = nullptr;
};

bool ends_sentence(const WrittenWords& tokens, int end) {
  if (end == 0) return true;
  const std::string& token = tokens[end - 1].text;
  const bool ends_in_letter = token.back() >= 'A' && token.back() <= 'z';  // The usual, quickly.
  return !ends_in_letter && !sentence_mark(token).empty();
}

}  // namespace

WritingStyle style_of(const WrittenTrack& written) {
  int clauses = 0;
  int with_upper = 0;
  int with_lower = 0;
  for (const WordSource& source : written.sources) {
    const LetterCase letters = letter_case(written.tokens[source.begin].text);
    clauses += source.ends_clause ? 1 : 0;
    with_upper += letters.has_upper ? 1 : 0;
    with_lower += letters.has_lower ? 1 : 0;
  }
  // A stray mark or capital in a long text is no style.
  const auto usual = [&](int count) {
    return 100 * std::int64_t{count} > std::ssize(written.sources);
  };
  return {usual(clauses), usual(with_upper) && usual(with_lower),
          usual(with_upper) && !usual(with_lower)};
}

std::vector<Wording> choose_wordings(const Ballots& ballots, const Words& choices,
                                     const SystemWeights& weights,
                                     std::span<const WrittenTrack* const> written,
                                     std::span<const WritingStyle> styles) {
  const int num_winners =
      static_cast<int>(std::ssize(choices) - std::ranges::count(choices, kNoWord));
  const std::vector<double> say = say_in_style(weights, styles);
  std::vector<Wording> offered;
  for (int k = 0; k < ballots.cols(); ++k) {
    if (weights[k] == 0) continue;
    add_wordings(k, *written[k], places_among_winners(ballots, choices, k), num_winners, offered);
  }
  const auto tokens_of = [&](const Wording& w) {
    return std::span(written[w.system]->tokens).subspan(w.begin, w.end - w.begin);
  };
  // By their first winner.
  auto steps = Ragged<WordingStep>::grouped(
      num_winners + 1, offered, [](const Wording& w) { return w.first_winner; },
      [&](const Wording& w) {
        const WrittenWords& tokens = written[w.system]->tokens;
        return WordingStep{w, ends_sentence(tokens, w.lead), ends_sentence(tokens, w.end)};
      });

  for (WordingStep& step : steps[0]) step.total = 0;
  for (int winner = 0; winner <= num_winners; ++winner) {
    for (WordingStep& step : steps[winner]) {
      const Wording& own = step.wording;
      double support = say[own.system] / 100;  // It breaks ties.
      for (const WordingStep& other : steps[winner]) {
        const auto text = &WrittenWord::text;
        if (other.wording.in_part == own.in_part &&
            std::ranges::equal(tokens_of(own), tokens_of(other.wording), {}, text, text)) {
          support += say[other.wording.system];
        }
      }
      step.total += own.in_part ? kInPart - support : (own.end_winner - winner) * (1 - support);
      if (own.end_winner > num_winners) continue;
      for (WordingStep& next : steps[own.end_winner]) {
        double total = step.total;
        if (next.wording.system != own.system) {
          const bool both_punctuate =
              styles[own.system].punctuated && styles[next.wording.system].punctuated;
          total += kChangeOfSystem;
          if (both_punctuate && step.ends_sentence != next.follows_sentence)
            total += kBrokenSentence;
        }
        if (total >= next.total) continue;
        next.total = total;
        next.previous = &step;
      }
    }
  }

  std::vector<Wording> chosen;
  for (const WordingStep* step =
           &*std::ranges::min_element(steps[num_winners], {}, &WordingStep::total);
       step != nullptr; step = step->previous) {
    Wording& wording = chosen.emplace_back(step->wording);
    double with_lead = 0;
    for (const WordingStep& other : steps[wording.first_winner]) {
      const Wording& w = other.wording;
      if (w.in_part == wording.in_part && w.lead < w.begin) with_lead += say[w.system];
    }
    wording.keeps_lead = with_lead > 0.5;
  }
  std::ranges::reverse(chosen);
  chosen.back().end_winner = num_winners;
  return chosen;
}

}  // namespace quorum
