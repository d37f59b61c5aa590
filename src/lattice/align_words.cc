#include "lattice/align_words.h"

#include "graph/numbering.h"
#include "lattice/builder.h"
#include "lattice/prune.h"

namespace quorum {
namespace {

/// An output state is a word boundary: an input state, with the frames and labels that were read
/// on the way to it but belong after the boundary. From each, all paths are followed for one word.
class WordAligner {
 public:
  WordAligner(const Lattice& lattice, const WordFinder& finder, const AlignWordsOptions& options)
      : lattice_(merge_chains(lattice)), finder_(finder), options_(options) {
    const double growth = options.max_expand > 0 ? options.max_expand : 1000;
    steps_left_ = 1e4 + growth * static_cast<double>(lattice_.arcs.values().size());
    may_loop_.resize(lattice_.num_states());
    for (int state = lattice_.num_states() - 1; state >= 0; --state) {
      for (const Lattice::Arc& arc : lattice_.arcs[state]) {
        const auto frames = lattice_.alignment(arc);
        if (frames.empty() ? may_loop_[arc.to] : finder.transitions().is_self_loop(frames[0])) {
          may_loop_[state] = true;
        }
      }
    }
  }

  Lattice run() {
    const int end = boundary(last_state(), {}, {});
    const int start = boundary(0, {}, {});
    output_.arcs.end_row();
    for (int from = end + 1; from < std::ssize(states_); ++from) {
      add_arcs(from);
      output_.arcs.end_row();
    }
    // A free arc at the end keeps the last silence out of the final weights that are stored.
    const int new_end = output_.num_states();
    output_.add_arc(new_end + 1, kNoWord, 0, 0, {});
    output_.arcs.end_row();
    output_.arcs.end_row();
    for (Lattice::Arc& arc : output_.arcs.values()) {
      if (arc.to == end) arc.to = new_end;
    }
    return sort_and_trim(std::move(output_), start == end ? new_end : start, new_end + 1);
  }

 private:
  /// A state on the path being followed, and how much had been read on reaching it.
  struct Stop {
    int state;
    std::size_t num_frames, num_words;
    double graph_cost = 0, acoustic_cost = 0;
    std::size_t next_arc = 0;
  };

  int last_state() const { return lattice_.num_states() - 1; }

  int boundary(int state, std::span<const TransitionId> frames, std::span<const WordId> words) {
    std::uint64_t key = 0;
    for (const TransitionId id : frames) key = fingerprint(key, to_int(id));
    for (const WordId word : words) key = fingerprint(key, -std::int64_t{to_int(word)});
    const auto [index, is_new] = numbers_.insert(fingerprint(key, state));
    if (is_new) {
      states_.push_back(state);
      held_frames_.add_row(frames);
      held_words_.add_row(words);
    }
    return index;
  }

  void add_arcs(int from) {
    frames_.assign(held_frames_[from].begin(), held_frames_[from].end());
    words_.assign(held_words_[from].begin(), held_words_[from].end());
    arrive({states_[from], frames_.size(), words_.size()});
    while (!path_.empty()) {
      Stop& stop = path_.back();
      if (stop.next_arc == lattice_.arcs[stop.state].size()) {
        path_.pop_back();
        continue;
      }
      const Lattice::Arc& arc = lattice_.arcs[stop.state][stop.next_arc++];
      frames_.resize(stop.num_frames);
      words_.resize(stop.num_words);
      const auto frames = lattice_.alignment(arc);
      frames_.insert(frames_.end(), frames.begin(), frames.end());
      if (arc.word != kNoWord) words_.push_back(arc.word);
      arrive({arc.to, frames_.size(), words_.size(), stop.graph_cost + arc.graph_cost,
              stop.acoustic_cost + arc.acoustic_cost});
    }
  }

  /// Ends a word here if that can be decided, and otherwise goes on.
  void arrive(const Stop& stop) {
    if (--steps_left_ < 0) {
      fail_utterance("word alignment makes the lattice too large; determinise or prune it first");
    }
    const WordFinder::Stretch stretch{frames_, words_.empty() ? kNoWord : words_[0],
                                      may_loop_[stop.state], stop.state == last_state()};
    cuts_.clear();
    if (stretch.ends_path && frames_.empty() && words_.empty()) return add_arc(stop, kNoWord, 0, 0);
    if (!finder_.find(stretch, cuts_)) return path_.push_back(stop);
    for (const WordFinder::Cut& cut : cuts_) {
      if (cut.is_word && !words_.empty()) {
        add_arc(stop, words_[0], cut.num_frames, 1);
      } else {
        const int label = cut.is_word ? options_.partial_word_label : options_.silence_label;
        add_arc(stop, WordId{label}, cut.num_frames, 0);
      }
    }
  }

  void add_arc(const Stop& stop, WordId label, int num_frames, int num_words) {
    const int to = boundary(stop.state, std::span(frames_).subspan(num_frames),
                            std::span(words_).subspan(num_words));
    output_.add_arc(to, label, static_cast<float>(stop.graph_cost),
                    static_cast<float>(stop.acoustic_cost), std::span(frames_).first(num_frames));
  }

  const Lattice lattice_;
  const WordFinder& finder_;
  const AlignWordsOptions& options_;
  std::vector<bool> may_loop_;  ///< Whether the next frame after each state may be a self-loop.
  double steps_left_;

  Numbering numbers_;
  std::vector<int> states_;
  Ragged<TransitionId> held_frames_;
  Ragged<WordId> held_words_;
  Lattice output_;

  std::vector<Stop> path_;
  Alignment frames_;
  Words words_;
  std::vector<WordFinder::Cut> cuts_;
};

}  // namespace

void AlignWordsOptions::register_with(Options& options) {
  options.add("silence-label", silence_label, "The word to put on optional silence.", at_least(0));
  options.add("partial-word-label", partial_word_label,
              "The word to put on a last, unfinished word that has no label.", at_least(0));
  options.add("max-expand", max_expand,
              "Fail a lattice that grows by more than this factor; 0 stands for 1000.",
              at_least(0));
}

Lattice align_words(const Lattice& lattice, const WordFinder& finder,
                    const AlignWordsOptions& options) {
  require_paths(lattice);
  finder.transitions().check(lattice.transitions);
  Lattice aligned = WordAligner(lattice, finder, options).run();
  if (aligned.empty()) fail_utterance("no path of the lattice fits the lexicon");
  return aligned;
}

}  // namespace quorum
