// Threads whose number never changes a result: work is done in any order, but used in one.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

namespace quorum {

/// One thread's part in run_ordered. Items are finished in the order in which they were fetched.
struct OrderedWork {
  using Finish = std::function<void()>;
  /// Takes the next item and returns true, or returns false at the end. One thread at a time.
  std::function<bool()> fetch;
  /// Works on the item just taken, alongside other threads, and returns how to finish it.
  std::function<Finish()> compute;
};

/// Runs `num_threads` workers until the items end. The first exception in item order is rethrown.
void run_ordered(int num_threads, const std::function<OrderedWork()>& make_worker);

/// For each item that `next()` gives until it gives nullopt, calls `use(work(item))`.
/// `work` runs in parallel, on a copy of its own in each thread, so it may carry a workspace.
/// `next` and `use` run in one thread at a time, in the items' order. Few items are held at once.
template <class Next, class Work, class Use>
void ordered_map(int num_threads, Next next, const Work& work, Use use) {
  struct Worker {
    Work work;
    std::invoke_result_t<Next> item;
  };
  run_ordered(num_threads, [&]() -> OrderedWork {
    const auto worker = std::make_shared<Worker>(Worker{work, std::nullopt});
    return {[worker, &next] { return (worker->item = next()).has_value(); },
            [worker, &use]() -> OrderedWork::Finish {
              using Result = decltype(worker->work(std::move(*worker->item)));
              auto result = std::make_shared<Result>(worker->work(std::move(*worker->item)));
              return [result, &use] { use(std::move(*result)); };
            }};
  });
}

/// Calls `body(i)` for 0 <= i < count, in any order.
void parallel_for(int num_threads, int count, const std::function<void(int)>& body);

}  // namespace quorum
