#include "graph/letter_alignment.h"

#include <algorithm>

#include "base/ragged.h"
#include "graph/numbering.h"
#include "io/symbol_table.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr int kLongestAlignedWord = 50;  // So that plain products of probabilities stay above 0.
constexpr int kAlignmentRounds = 10;

/// A letter with the phones that it makes, between two nodes of an entry's lattice.
/// The node after i letters and j phones is i * (phones + 1) + j.
struct GraphoneArc {
  std::uint16_t from, to;
  int graphone;
};

class LetterAligner {
 public:
  explicit LetterAligner(std::span<const LexiconEntry> lexicon) {
    for (const LexiconEntry& entry : lexicon) add_lattice(entry);
  }

  void reestimate() {
    std::vector<double> counts(probabilities_.size());
    std::vector<double> forward, backward;
    for (int entry = 0; entry < lattices_.size(); ++entry) {
      const std::span<const GraphoneArc> arcs = lattices_[entry];
      if (arcs.empty()) continue;
      forward.assign(arcs.back().to + 1, 0);
      backward = forward;
      forward.front() = backward.back() = 1;
      for (const auto [from, to, g] : arcs) forward[to] += forward[from] * probabilities_[g];
      for (std::size_t i = arcs.size(); i-- > 0;) {
        const auto [from, to, g] = arcs[i];
        const double onward = probabilities_[g] * backward[to];
        backward[from] += onward;
        counts[g] += forward[from] * onward / forward.back();
      }
    }
    std::vector<double> totals(letters_.size());
    for (int g = 0; g < graphones_.size(); ++g) totals[letter_of(g)] += counts[g];
    for (int g = 0; g < graphones_.size(); ++g) {
      probabilities_[g] = std::max(counts[g] / totals[letter_of(g)], 1e-6);
    }
  }

  PhoneCounts best_alignment(int entry, int num_phones) const {
    const std::span<const GraphoneArc> arcs = lattices_[entry];
    if (arcs.empty()) return {};
    std::vector<double> best(arcs.back().to + 1);
    std::vector<int> previous(best.size());
    best.front() = 1;
    for (const auto [from, to, g] : arcs) {
      // Rounding must not decide which letter of "ll" is silent, or it would vary between words.
      const double score = best[from] * probabilities_[g];
      if (score <= best[to] * (1 + 1e-9)) continue;
      best[to] = score;
      previous[to] = from;
    }
    PhoneCounts counts;
    for (int node = arcs.back().to; node > 0; node = previous[node]) {
      counts.push_back(node - previous[node] - (num_phones + 1));
    }
    std::ranges::reverse(counts);
    return counts;
  }

 private:
  int letter_of(int graphone) const { return high_half(graphones_.key(graphone)); }

  /// Arcs go in the order of their letters, and only where the word's end can be reached.
  void add_lattice(const LexiconEntry& entry) {
    const std::vector<std::string> letters = letters_of(entry.word);
    const int n = static_cast<int>(letters.size());
    const int m = static_cast<int>(entry.phones.size());
    // Two phones are enough for an alphabet's letter. Syllabaries and initials need more.
    const int most = n == 0 || 2 * m <= 3 * n ? 2 : std::min(m / n + 2, kMostPhonesOfLetter);
    std::vector<int> phones;
    for (const std::string& phone : entry.phones) phones.push_back(phones_.add(phone));
    for (int i = 0; i < n && n <= kLongestAlignedWord && m <= most * n; ++i) {
      const int letter = letters_.add(letters[i]);
      const int least_after = m - most * (n - i - 1);
      for (int j = std::max(0, least_after - most); j <= std::min(m, most * i); ++j) {
        int sequence = 0;
        for (int end = j; end <= std::min(m, j + most); ++end) {
          if (end > j) sequence = 1 + sequences_.number(pair_key(sequence, phones[end - 1]));
          if (end < least_after) continue;
          const auto [graphone, is_new] = graphones_.insert(pair_key(letter, sequence));
          if (is_new) probabilities_.push_back(end == j + 1 ? 1 : 0.1);
          lattices_.push_back({static_cast<std::uint16_t>(i * (m + 1) + j),
                               static_cast<std::uint16_t>((i + 1) * (m + 1) + end), graphone});
        }
      }
    }
    lattices_.end_row();
  }

  SymbolTable letters_, phones_;
  Numbering sequences_;  // A trie of phones. A sequence is 1 more than its node, or 0 if empty.
  Numbering graphones_;
  std::vector<double> probabilities_;
  Ragged<GraphoneArc> lattices_;
};

}  // namespace

std::vector<PhoneCounts> align_letters(std::span<const LexiconEntry> lexicon) {
  LetterAligner aligner(lexicon);
  for (int round = 0; round < kAlignmentRounds; ++round) aligner.reestimate();
  std::vector<PhoneCounts> alignments(lexicon.size());
  for (int entry = 0; entry < std::ssize(lexicon); ++entry) {
    alignments[entry] = aligner.best_alignment(entry, lexicon[entry].phones.size());
  }
  return alignments;
}

}  // namespace quorum
