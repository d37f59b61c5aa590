#include "gmm/tree_stats.h"

#include <algorithm>
#include <numeric>

#include "gmm/model.h"
#include "hmm/alignment.h"
#include "io/table.h"

namespace quorum {
namespace {

StateContext read_state_context(Reader& reader) {
  reader.expect("EV");
  StateContext context;
  for (auto left = reader.number<std::uint32_t>(); left > 0; --left) {
    const int key = reader.number<int>();
    if (key < kPdfClassKey || key >= StateContext::kMostPositions) {
      reader.reject("a context has position {}; windows hold up to {} phones", key,
                    StateContext::kMostPositions);
    }
    context[key] = reader.count();
  }
  return context;
}

void write_state_context(Writer& writer, const StateContext& context) {
  std::uint32_t size = 0;
  for (int key = kPdfClassKey; key < StateContext::kMostPositions; ++key) {
    size += context[key] != StateContext::kAbsent ? 1 : 0;
  }
  writer.token("EV");
  writer.number(size);
  for (int key = kPdfClassKey; key < StateContext::kMostPositions; ++key) {
    if (context[key] == StateContext::kAbsent) continue;
    writer.number(key);
    writer.number(context[key]);
  }
  writer.newline();
}

/// Kaldi stores a bool as T or F, with no space after it in binary.
bool read_truth_value(Reader& reader) {
  if (!reader.binary()) reader.input().skip_blanks();
  const char letter = reader.input().read_raw<char>();
  if (letter != 'T' && letter != 'F') reader.reject("expected T or F; the data is damaged");
  return letter == 'T';
}

/// The frames of an utterance, in runs that have one context.
struct ContextRuns {
  Matrix features;
  std::vector<StateContext> contexts;
  std::vector<int> starts;  // The first frame of each run, and then the end of the last.
};

ContextRuns find_context_runs(Matrix features, const Alignment& alignment,
                              const Transitions& transitions, ContextWindow window,
                              const std::vector<bool>& is_independent) {
  const std::vector<PhoneSegment> segments = split_into_phones(transitions, alignment);
  ContextRuns runs{std::move(features)};
  std::vector<PhoneId> phones(window.width);
  for (int i = 0; i < std::ssize(segments); ++i) {
    fill_window(segments, i, window.centre, phones);
    StateContext context;
    for (int key = 0; key < window.width; ++key) {
      if (key == window.centre || !is_independent[to_int(segments[i].phone)]) {
        context[key] = to_int(phones[key]);
      }
    }
    for (int t = segments[i].begin; t < segments[i].end; ++t) {
      if (context[kPdfClassKey] == transitions.pdf_class(alignment[t])) continue;
      context[kPdfClassKey] = transitions.pdf_class(alignment[t]);
      runs.contexts.push_back(context);
      runs.starts.push_back(t);
    }
  }
  runs.starts.push_back(runs.features.rows());
  return runs;
}

}  // namespace

std::size_t StateContext::Hash::operator()(const StateContext& context) const {
  std::size_t hash = 0;
  for (const int value : context.values_) hash = hash * 7853 + value;
  return hash;
}

void ContextWindow::register_with(Options& options) {
  options.add("context-width", width, "Phones in the window of context.",
              between(1, StateContext::kMostPositions));
  options.add("central-position", centre, "Where the modelled phone is in the window, from 0.",
              at_least(0));
}

void ContextWindow::check() const {
  if (centre >= width) fail("--central-position={} lies outside --context-width={}", centre, width);
}

void TreeStats::add(const StateContext& context, MomentsView moments) {
  if (contexts_.empty()) row_size_ = moments.size();
  QUORUM_ASSERT(moments.size() == row_size_);
  const auto [entry, is_new] = index_.try_emplace(context, size());
  const int i = entry->second;
  if (is_new) {
    contexts_.push_back(context);
    if (i % kPageRows == 0) pages_.emplace_back(kPageRows * row_size_);
  }
  pool(std::span(pages_[i / kPageRows]).subspan(i % kPageRows * row_size_, row_size_), moments);
}

std::vector<int> TreeStats::sorted_indices() const {
  std::vector<int> indices(size());
  std::iota(indices.begin(), indices.end(), 0);
  std::ranges::sort(indices, [this](int a, int b) { return contexts_[a] < contexts_[b]; });
  return indices;
}

void TreeStats::add_from(Reader& reader) {
  reader.expect("BTS");
  Moments moments;
  for (auto left = reader.number<std::uint32_t>(); left > 0; --left) {
    const StateContext context = read_state_context(reader);
    if (!read_truth_value(reader)) continue;
    reader.expect("GCL");
    moments.assign(1, reader.number<double>());
    variance_floor_ = reader.number<double>();
    const DoubleMatrix sums = reader.matrix<double>();
    moments.insert(moments.end(), sums.values().begin(), sums.values().end());
    if (sums.rows() != 2 || !all_finite(moments) || moments[0] < 0 || !(variance_floor_ > 0)) {
      reader.reject("the statistics of a context are damaged or not finite");
    }
    if (size() > 0 && sums.cols() != dim()) {
      reader.reject("statistics of dimension {} follow those of {}", sums.cols(), dim());
    }
    add(context, moments);
  }
}

TreeStats TreeStats::read(Reader& reader) {
  TreeStats stats;
  stats.add_from(reader);
  return stats;
}

void TreeStats::write(Writer& writer) const {
  writer.token("BTS");
  writer.number<std::uint32_t>(size());
  DoubleMatrix sums(2, dim());
  for (const int i : sorted_indices()) {
    write_state_context(writer, contexts_[i]);
    writer.output().write(writer.binary() ? "T" : "T ");
    writer.token("GCL");
    writer.number(moments(i)[0]);
    writer.number(variance_floor_);
    std::ranges::copy(moments(i).subspan(1), sums.data());
    writer.matrix(sums);
  }
  writer.newline();
}

TreeStats read_summed_tree_stats(std::span<const std::string> files) {
  TreeStats stats;
  for (const std::string& file : files) {
    Input input(file);
    Reader reader(input);
    stats.add_from(reader);
    input.finish();
  }
  return stats;
}

void TreeStatsOptions::register_with(Options& options) {
  window.register_with(options);
  options.add("ci-phones", ci_phones, "Phones that are modelled without context, such as silence.");
  options.add("var-floor", variance_floor, "Floor of the variances when the tree is grown.",
              kPositive);
}

TreeStats gather_tree_stats(const Transitions& transitions, const std::string& features,
                            const std::string& alignments, const TreeStatsOptions& options,
                            Batch& batch) {
  options.window.check();
  const std::vector<bool> is_independent = phone_flags(transitions.topology(), options.ci_phones);
  TableReader<Matrix> reader(features);
  TableLookup<Alignment> lookup(alignments);
  TreeStats stats(options.variance_floor);
  Moments moments;
  batch.run(
      reader,
      [&](const std::string& key, Matrix frames) {
        const Alignment alignment = lookup.take(key);
        check_features(frames, static_cast<int>(alignment.size()), frames.cols());
        return find_context_runs(std::move(frames), alignment, transitions, options.window,
                                 is_independent);
      },
      [&](const std::string& key, const ContextRuns& runs) {
        const int dim = runs.features.cols();
        if (stats.size() > 0 && dim != stats.dim()) {
          fail("{}: {} has dimension {}, but those before it {}", reader.name(), key, dim,
               stats.dim());
        }
        for (std::size_t r = 0; r < runs.contexts.size(); ++r) {
          moments.assign(1 + 2 * dim, 0);
          for (int t = runs.starts[r]; t < runs.starts[r + 1]; ++t) {
            add_frame(moments, runs.features.row(t));
          }
          stats.add(runs.contexts[r], moments);
        }
      });
  lookup.finish();
  batch.finish();
  return stats;
}

}  // namespace quorum
