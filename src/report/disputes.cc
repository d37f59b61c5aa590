#include "report/disputes.h"

#include <algorithm>
#include <functional>

#include "combine/slots.h"

namespace quorum {
namespace {

constexpr int kReferenceRow = -1;

/// The words of the reference or of one system, laid out in slots.
struct SlotRow {
  int system = kReferenceRow;
  const WordNetwork* network = nullptr;
  std::vector<int> arcs, slots;  ///< Each word's arc, and its slot.
  std::vector<bool> differs;     ///< From the running text, by slot.

  /// The number of words before a slot.
  int position(int slot) const { return std::ranges::lower_bound(slots, slot) - slots.begin(); }
  const WordOrigin& origin(int word) const { return network->origins[arcs[word]]; }
  bool begins_token(int word) const {
    return word == std::ssize(arcs) || !origin(word).written.empty();
  }

  Words words(int from, int to) const {
    Words found;
    for (int w = position(from), end = position(to); w < end; ++w)
      found.push_back((*network)[arcs[w]].word);
    return found;
  }

  /// As it was written, but in normal form where the slots hold only part of a token.
  std::string text(int from, int to, const Vocabulary& vocabulary) const {
    std::string text;
    for (int w = position(from), end = position(to); w < end;) {
      int next = w + 1;
      while (next < end && !begins_token(next)) ++next;
      const bool is_whole = begins_token(w) && begins_token(next);
      if (!text.empty()) text += ' ';
      text += is_whole ? origin(w).written : vocabulary.spelling((*network)[arcs[w]].word);
      w = is_whole ? next : w + 1;
    }
    return text;
  }

  int count_punctuation() const {
    return std::ranges::count_if(network->origins, [](const WordOrigin& word) {
      return word.written.find_last_of(".,?!") + 1 == word.written.size() && !word.written.empty();
    });
  }
};

/// A reading is spelt as by the first row that has it. A reference must be the first of all.
class SlotTable {
 public:
  SlotTable(std::vector<SlotRow> rows, std::vector<int> running_words, const Vocabulary& vocabulary)
      : rows_(std::move(rows)),
        running_words_(std::move(running_words)),
        has_reference_(rows_[0].system == kReferenceRow),
        vocabulary_(vocabulary) {}

  std::vector<TextPiece> pieces() const {
    constexpr int kMostWords = 8;
    const int num_slots = std::ssize(running_words_);
    const auto is_blank_slot = [&](int s) {
      return running_words_[s] == 0 && dissent(s) == Dissent::kNone;
    };
    std::vector<TextPiece> pieces;
    for (int from = 0, to = 1; from < num_slots; from = to++) {
      if (is_blank_slot(from)) continue;
      const Dissent level = dissent(from);
      int words = running_words_[from];
      for (; to < num_slots; words += running_words_[to++]) {
        if (is_blank_slot(to)) continue;
        const bool is_full = level == Dissent::kNone || words >= kMostWords;
        const bool can_end = running_words_[to] > 0 && rows_[0].begins_token(rows_[0].position(to));
        if (dissent(to) != level || (is_full && can_end)) break;
      }
      pieces.push_back({readings(from, to), level, words, time(from, to)});
    }
    return pieces;
  }

 private:
  Dissent dissent(int slot) const {
    const auto against =
        std::ranges::count_if(rows_, [&](const SlotRow& r) { return r.differs[slot]; });
    if (against == 0) return Dissent::kNone;
    return 3 * against < std::ssize(rows_) - has_reference_ ? Dissent::kSlight : Dissent::kStrong;
  }

  std::vector<Reading> readings(int from, int to) const {
    std::vector<Reading> readings;
    std::vector<Words> versions;
    for (const SlotRow& row : rows_) {
      // A system may be right in other words than the reference's first: it may have alternatives.
      const bool is_right =
          has_reference_ && !readings.empty() &&
          std::count(row.differs.begin() + from, row.differs.begin() + to, true) == 0;
      Words words = row.words(from, to);
      const std::size_t known =
          is_right ? 0 : std::ranges::find(versions, words) - versions.begin();
      if (known == versions.size()) {
        versions.push_back(std::move(words));
        readings.push_back({row.text(from, to, vocabulary_)});
      }
      if (row.system != kReferenceRow) readings[known].systems.push_back(row.system);
    }
    std::ranges::stable_sort(readings.begin() + has_reference_, readings.end(), std::greater(),
                             [](const Reading& reading) { return reading.systems.size(); });
    return readings;
  }

  std::optional<double> time(int from, int to) const {
    for (const SlotRow& row : rows_) {
      const int word = row.position(from);
      if (word < row.position(to) && row.origin(word).time) return row.origin(word).time;
    }
    return std::nullopt;
  }

  std::vector<SlotRow> rows_;
  std::vector<int> running_words_;  ///< How many words the running text has in each slot.
  bool has_reference_;
  const Vocabulary& vocabulary_;
};

WordId commonest_word(std::span<const TimedWord> slot) {
  const auto votes = [&](const TimedWord& w) {
    return std::ranges::count(slot, w.word, &TimedWord::word);
  };
  return std::ranges::max(slot, {}, votes).word;
}

}  // namespace

DisputedText disputes_among_systems(const TestUtterance& utterance, const Vocabulary& vocabulary) {
  std::vector<SlotRow> rows;
  for (int s = 0; s < std::ssize(utterance.hypotheses); ++s) {
    if (const auto& said = utterance.hypotheses[s]) rows.push_back({s, &*said, said->first_path()});
  }
  // The running text reads best in the writing of a system that punctuates.
  std::ranges::stable_sort(rows, std::greater(), &SlotRow::count_punctuation);
  std::vector<TimedWords> words(rows.size());
  std::vector<const TimedWords*> systems;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const int arc : rows[r].arcs) words[r].push_back({(*rows[r].network)[arc].word});
    systems.push_back(&words[r]);
  }
  const Ballots ballots = align_systems(systems, false, SlotCosts::kSumOfPairs);

  std::vector<ErrorCounts> differences(utterance.hypotheses.size());
  std::vector<int> running_words(ballots.rows());
  for (int slot = 0; slot < ballots.rows(); ++slot) {
    const WordId winner = commonest_word(ballots.row(slot));
    running_words[slot] = winner != kNoWord;
    for (int r = 0; r < ballots.cols(); ++r) {
      const WordId word = ballots(slot, r).word;
      if (word != kNoWord) rows[r].slots.push_back(slot);
      rows[r].differs.push_back(word != winner);
      ErrorCounts& counts = differences[rows[r].system];
      counts.words += winner != kNoWord;
      if (word == winner) continue;
      ++(winner == kNoWord ? counts.insertions
         : word == kNoWord ? counts.deletions
                           : counts.substitutions);
    }
  }
  return {SlotTable(std::move(rows), std::move(running_words), vocabulary).pieces(), differences};
}

DisputedText disputes_with_reference(const TestUtterance& utterance,
                                     const std::vector<const WordAlignment*>& alignments,
                                     const Vocabulary& vocabulary) {
  const WordNetwork& reference = utterance.reference;
  std::vector<int> running_words(2 * reference.num_places() + 1);
  const std::vector<bool> no_differences(running_words.size());
  std::vector<SlotRow> rows{
      {kReferenceRow, &reference, reference.first_path(), {}, no_differences}};
  for (const int arc : rows[0].arcs)
    ++running_words[rows[0].slots.emplace_back(2 * reference[arc].place + 1)];

  std::vector<ErrorCounts> differences;
  for (int s = 0; s < std::ssize(alignments); ++s) {
    const WordAlignment& alignment = *alignments[s];
    differences.push_back(count_errors(alignment));
    const std::optional<WordNetwork>& said = utterance.hypotheses[s];
    SlotRow& row = rows.emplace_back(SlotRow{s, said ? &*said : nullptr, {}, {}, no_differences});
    const std::vector<int> places = places_in_reference(reference, alignment);
    for (std::size_t w = 0; w < places.size(); ++w) {
      if (alignment[w].verdict != Verdict::kCorrect) row.differs[places[w]] = true;
      if (alignment[w].said == kNoWord) continue;
      row.arcs.push_back(alignment[w].arcs.second);
      row.slots.push_back(places[w]);
    }
  }
  return {SlotTable(std::move(rows), std::move(running_words), vocabulary).pieces(), differences};
}

}  // namespace quorum
