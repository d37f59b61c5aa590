// A program's pass over many utterances: its threads, its progress, and its count of failures.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/error.h"
#include "base/options.h"
#include "base/parallel.h"

namespace quorum {

/// A value under the name of its utterance or speaker.
template <class T>
struct Keyed {
  std::string key;
  T value;
};

class Batch {
 public:
  Batch() = default;
  /// Adds --num-threads and --max-failed.
  explicit Batch(Options& options);

  int num_threads() const { return num_threads_; }
  int num_done() const { return done_; }

  /// Calls `use(key, work(key, value))` for each Keyed item of `source.next()`, with the threading
  /// of ordered_map. If `work` throws UtteranceError the item is named, counted and left out.
  template <class Source, class Work, class Use>
  void run(Source& source, const Work& work, Use use) {
    run_on(num_threads_, source, work, std::move(use));
  }
  /// The same on fewer threads, for when `use` has threads of its own.
  template <class Source, class Work, class Use>
  void run_on(int num_threads, Source& source, const Work& work, Use use);

  void count_done();
  void count_failed(std::string_view key, std::string_view cause);

  /// Logs the counts, and throws if too many failed. Call it before committing any output.
  void finish() const;

 private:
  int num_threads_ = 1;
  float max_failed_ = 0.1F;
  int done_ = 0;
  int failed_ = 0;
  std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
};

template <class Source, class Work, class Use>
void Batch::run_on(int num_threads, Source& source, const Work& work, Use use) {
  using Item = typename decltype(source.next())::value_type;
  using Result = std::invoke_result_t<Work&, const std::string&, decltype(Item::value)>;
  struct Outcome {
    std::string key;
    std::optional<Result> result;
    std::string fault;
  };
  ordered_map(
      num_threads, [&source] { return source.next(); },
      [own_work = work](Item item) mutable {
        Outcome outcome{std::move(item.key)};
        try {
          outcome.result = own_work(std::as_const(outcome.key), std::move(item.value));
        } catch (const UtteranceError& error) {
          outcome.fault = error.what();
        } catch (const Error& error) {
          fail("{}: {}", outcome.key, error.what());
        }
        return outcome;
      },
      [&](Outcome outcome) {
        if (!outcome.result) return count_failed(outcome.key, outcome.fault);
        use(std::as_const(outcome.key), std::move(*outcome.result));
        count_done();
      });
}

}  // namespace quorum
