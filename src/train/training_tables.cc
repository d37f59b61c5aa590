#include "train/training_tables.h"

#include "lattice/best_path.h"
#include "lattice/rescore.h"

namespace quorum {
namespace {

/// Takes an entry and checks it, adding the table's name to any error.
template <class T, class Check>
T take_checked(TableLookup<T>& table, const std::string& key, Check check) {
  T value = table.take(key);
  try {
    check(value);
  } catch (const UtteranceError& error) {
    fail_utterance("{}: {}", table.name(), error.what());
  } catch (const Error& error) {
    fail("{}: {}", table.name(), error.what());
  }
  return value;
}

void require_frames(std::ptrdiff_t found, int of_features) {
  if (found != of_features)
    fail_utterance("{} frames, but the features have {}", found, of_features);
}

}  // namespace

TrainingTables::TrainingTables(const Specifiers& specifiers, const Transitions& transitions,
                               Scales scales)
    : transitions_(transitions),
      scales_(scales),
      alignments_(specifiers.alignments),
      numerators_(specifiers.numerators),
      denominators_(specifiers.denominators) {
  for (const std::string& base : specifiers.bases) bases_.emplace_back(base);
}

Alignment TrainingTables::take_alignment(const std::string& key, int num_frames) {
  return take_checked(alignments_, key, [&](const Alignment& alignment) {
    check_path(alignment, transitions_);
    require_frames(std::ssize(alignment), num_frames);
  });
}

ScoredUtterance TrainingTables::take(const std::string& key, Scorer& scorer) {
  const auto take_lattice = [&](TableLookup<Lattice>& table) {
    return take_checked(table, key, [&](const Lattice& lattice) {
      check_lattice(lattice, transitions_);
      require_frames(state_times(lattice).back(), scorer.num_frames());
    });
  };

  ScoredUtterance utterance;
  utterance.reference.alignment = take_alignment(key, scorer.num_frames());
  utterance.reference.lattice = take_lattice(numerators_);
  utterance.reference.words = best_path(utterance.reference.lattice, scales_).words;
  utterance.denominator = take_lattice(denominators_);
  for (TableLookup<Lattice>& table : bases_) {
    try {
      Lattice lattice = take_lattice(table);
      Path best = best_path(lattice, scales_);
      utterance.bases.push_back(
          {std::move(lattice), std::move(best.alignment), std::move(best.words)});
    } catch (const UtteranceError& error) {
      warn("{}: trained without this base: {}", key, error.what());
    }
  }

  std::vector<Lattice*> lattices{&utterance.reference.lattice, &utterance.denominator};
  for (Transcript& base : utterance.bases) lattices.push_back(&base.lattice);
  rescore(lattices, transitions_, scorer);
  return utterance;
}

void TrainingTables::finish() {
  alignments_.finish();
  numerators_.finish();
  denominators_.finish();
  for (TableLookup<Lattice>& table : bases_) table.finish();
}

}  // namespace quorum
