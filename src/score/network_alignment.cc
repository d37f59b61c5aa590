// The table has a row for each arc of the reference and a column for each arc of the hypothesis.
// A cell is the cost of the cheapest alignment whose paths have come as far as those two arcs.
#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "score/anchors.h"
#include "score/word_network.h"

namespace quorum {
namespace {

bool is_fragment(std::string_view word) {
  return word.size() > 1 && (word.front() == '-' || word.back() == '-');
}

bool completes(std::string_view fragment, std::string_view word) {
  if (fragment.front() == '-') return word.ends_with(fragment.substr(1));
  return word.starts_with(fragment.substr(0, fragment.size() - 1));
}

/// One of the two networks, with what the table asks of each arc.
struct NetworkSide {
  const WordNetwork& network;
  std::vector<float> gap;
  std::vector<bool> fragment;
  std::vector<bool> unavoidable;  ///< Whether every path takes the arc.

  NetworkSide(const WordNetwork& words, EditCosts costs, const Vocabulary* spellings)
      : network(words), gap(words.size()), fragment(words.size()), unavoidable(words.size()) {
    const bool unit = costs == EditCosts::kUnit;
    int earliest = words.size();
    for (int arc = words.size() - 1; arc >= 0; --arc) {
      earliest = std::min(earliest, std::ranges::min(words.before(arc + 1)));
      unavoidable[arc] = earliest == arc;
      if (words[arc].word == kNoWord) {
        gap[arc] = unit ? 0 : 0.001F;
      } else {
        gap[arc] = !words[arc].optional ? gap_cost(costs) : unit ? 0 : 2;
        fragment[arc] = spellings != nullptr && is_fragment(spellings->spelling(words[arc].word));
      }
    }
  }

  bool has_fragments() const { return std::ranges::count(fragment, true) > 0; }
  /// The arcs on which a piece may end. An arc past the last stands for the end of the text.
  std::span<const int> last_arcs(const int& arc) const {
    return arc < network.size() ? std::span(&arc, 1) : network.before(arc);
  }
};

class NetworkAligner {
 public:
  NetworkAligner(const WordNetwork& reference, const WordNetwork& hypothesis, EditCosts costs,
                 const Vocabulary* fragments)
      : truth_(reference, costs, fragments),
        said_(hypothesis, costs, fragments),
        costs_(costs),
        spellings_(fragments) {}

  WordAlignment align() {
    WordAlignment alignment;
    if (truth_.network.is_plain() && said_.network.is_plain() && !truth_.has_fragments() &&
        !said_.has_fragments()) {
      const auto arc_of = [](int word) { return word == Link::kGap ? word : word + 1; };
      for (const Link link :
           align_words(truth_.network.first_words(), said_.network.first_words(), costs_)) {
        append({arc_of(link.first), arc_of(link.second)}, alignment);
      }
      return alignment;
    }
    const std::vector<Anchor> cuts = anchors();
    for (std::size_t a = 1; a < cuts.size(); ++a) {
      for (const Link link : align_piece(cuts[a - 1], cuts[a])) append(link, alignment);
    }
    return alignment;
  }

 private:
  /// The cell that a step comes from. Totals are floats, as sclite's ties depend on their rounding.
  struct Step {
    float total = std::numeric_limits<float>::infinity();
    int row = 0, column = 0;
  };

  bool matches(int row, int column) const {
    const WordId truth = truth_.network[row].word, said = said_.network[column].word;
    if (truth == said || !(truth_.fragment[row] || said_.fragment[column])) return truth == said;
    const std::string &a = spellings_->spelling(truth), &b = spellings_->spelling(said);
    return truth_.fragment[row] ? completes(a, b) : completes(b, a);
  }

  void append(Link link, WordAlignment& alignment) const {
    const WordNetwork::Arc truth = truth_.network[std::max(link.first, 0)];
    const WordNetwork::Arc said = said_.network[std::max(link.second, 0)];
    if (truth.word == kNoWord && said.word == kNoWord) return;
    Verdict verdict = Verdict::kCorrect;
    if (link.first == Link::kGap) {
      if (!said.optional) verdict = Verdict::kInsertion;
    } else if (link.second == Link::kGap) {
      if (!truth.optional) verdict = Verdict::kDeletion;
    } else if (!matches(link.first, link.second)) {
      verdict = Verdict::kSubstitution;
    }
    alignment.push_back({verdict, truth.word, said.word, link});
  }

  float& total(int row, int column) {
    return totals_(row - corner_.first, column - corner_.second);
  }

  Step cheapest(std::span<const int> rows, std::span<const int> columns, float cost) {
    Step best;
    for (const int row : rows) {
      for (const int column : columns) {
        if (total(row, column) < best.total) best = {total(row, column), row, column};
      }
    }
    best.total += cost;
    return best;
  }

  Step step_to(int row, int column) {
    const std::span<const int> rows = truth_.network.before(row);
    const std::span<const int> columns = said_.network.before(column);
    const bool down = row > corner_.first, across = column > corner_.second;
    Step gap;
    if (across) gap = cheapest({&row, 1}, columns, said_.gap[column]);
    if (down) {
      const Step deletion = cheapest(rows, {&column, 1}, truth_.gap[row]);
      if (deletion.total < gap.total) gap = deletion;
    }
    if (!down || !across) return gap;
    if (truth_.network[row].word == kNoWord || said_.network[column].word == kNoWord) return gap;
    const Step pair = cheapest(rows, columns, matches(row, column) ? 0 : substitution_cost(costs_));
    return pair.total < gap.total || (pair.total == gap.total && costs_ == EditCosts::kSclite)
               ? pair
               : gap;
  }

  /// Computes the rows after `top`, whose totals are given, as far as `bottom`.
  void fill_block(int top, int bottom, const std::vector<float>& top_totals) {
    corner_.first = top;
    totals_ = Matrix(bottom - top + 1, std::ssize(top_totals));
    std::ranges::copy(top_totals, totals_.data());
    for (int row = top + 1; row <= bottom; ++row) {
      for (int column = corner_.second; column < corner_.second + totals_.cols(); ++column) {
        total(row, column) = step_to(row, column).total;
      }
    }
  }

  /// A large table is computed in blocks of rows, and each again on the way back.
  std::vector<Link> align_piece(Anchor from, Anchor to) {
    const int last_row = std::min(to.first, truth_.network.size() - 1);
    const int width = std::min(to.second, said_.network.size() - 1) - from.second + 1;
    const int height = std::max((1 << 22) / width, static_cast<int>(std::sqrt(last_row)));
    std::vector<int> tops{from.first};
    std::vector<std::vector<float>> top_totals(1, std::vector<float>(width));
    corner_ = from;
    totals_ = Matrix(1, width);
    for (int c = 1; c < width; ++c) {
      top_totals[0][c] = totals_(0, c) = step_to(from.first, from.second + c).total;
    }
    for (int row = from.first + height; row < last_row; ++row) {
      if (row < tops.back() + height || !truth_.unavoidable[row]) continue;
      fill_block(tops.back(), row, top_totals.back());
      const std::span<const float> bottom = totals_.row(row - tops.back());
      top_totals.emplace_back(bottom.begin(), bottom.end());
      tops.push_back(row);
    }

    fill_block(tops.back(), last_row, top_totals.back());
    Step at = cheapest(truth_.last_arcs(to.first), said_.last_arcs(to.second), 0);
    piece_cost_ = at.total;
    std::vector<Link> links;
    while (Anchor{at.row, at.column} != from) {
      if (at.row == tops.back() && tops.size() > 1) {
        tops.pop_back();
        fill_block(tops.back(), at.row, top_totals[tops.size() - 1]);
      }
      const Step next = step_to(at.row, at.column);
      links.push_back({next.row == at.row ? Link::kGap : at.row,
                       next.column == at.column ? Link::kGap : at.column});
      at = next;
    }
    std::ranges::reverse(links);
    return links;
  }

  /// The words of the reference that only an equal word can pass without a whole edit's cost.
  Words firm_words() const {
    std::set<WordId> fragments;
    for (int arc = 1; arc < said_.network.size(); ++arc) {
      if (said_.fragment[arc]) fragments.insert(said_.network[arc].word);
    }
    Words words(truth_.network.size());
    for (int arc = 1; arc < truth_.network.size(); ++arc) {
      const WordId word = truth_.network[arc].word;
      if (word == kNoWord || !truth_.unavoidable[arc] || truth_.network[arc].optional) continue;
      const bool is_loose = truth_.fragment[arc] || std::ranges::any_of(fragments, [&](WordId f) {
                              return completes(spellings_->spelling(f), spellings_->spelling(word));
                            });
      if (!is_loose) words[arc - 1] = word;
    }
    return words;
  }

  /// An anchor is a pair of arcs, and the last is the pair of sizes.
  std::vector<Anchor> anchors() {
    const WordNetwork& said = said_.network;
    if (std::int64_t{truth_.network.size()} * said.size() < 1 << 20) {
      return {{}, {truth_.network.size(), said.size()}};
    }
    std::vector<std::pair<int, NextWord>> arcs;
    for (int arc = 1; arc <= said.size(); ++arc) {
      const bool is_end = arc == said.size();
      for (const int from : said.before(arc)) {
        arcs.push_back({from, {is_end ? kNoWord : said[arc].word, arc}});
        if (!is_end && said[arc].optional) arcs.push_back({from, {kNoWord, arc}});
      }
    }
    const NextWords next = NextWords::grouped(
        said.size(), arcs, [](const auto& arc) { return arc.first; },
        [](const auto& arc) { return arc.second; });
    return find_anchors(firm_words(), next, 1000 * gap_cost(costs_), [&](Anchor from, Anchor to) {
      align_piece(from, to);
      return std::llround(1000.0 * piece_cost_);
    });
  }

  NetworkSide truth_, said_;
  EditCosts costs_;
  const Vocabulary* spellings_;
  Matrix totals_;
  Anchor corner_;  ///< The arcs of the first row and column of `totals_`.
  float piece_cost_ = 0;
};

}  // namespace

WordAlignment align_networks(const WordNetwork& reference, const WordNetwork& hypothesis,
                             EditCosts costs, const Vocabulary* fragments) {
  return NetworkAligner(reference, hypothesis, costs, fragments).align();
}

}  // namespace quorum
