#include "base/parallel.h"

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace quorum {
namespace {

/// There is no dispatcher: each thread fetches, computes, and finishes whatever has come due.
class OrderedRun {
 public:
  explicit OrderedRun(int num_threads) : window_(std::int64_t{8} * num_threads) {}

  void serve(const OrderedWork& worker) {
    while (true) {
      std::unique_lock fetching(fetch_mutex_);
      if (exhausted_ || !wait_for_room()) return;
      const std::int64_t turn = fetched_++;
      OrderedWork::Finish finish = [] {};
      try {
        exhausted_ = true;  // Stays so if fetch() throws.
        if (worker.fetch()) {
          exhausted_ = false;
          fetching.unlock();
          finish = worker.compute();
        }
      } catch (...) {
        finish = [error = std::current_exception()] { std::rethrow_exception(error); };
      }
      hand_in(turn, std::move(finish));
    }
  }

  void rethrow_any_error() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  /// Bounds memory when one slow item holds up the finishing of those after it.
  bool wait_for_room() {
    std::unique_lock lock(mutex_);
    progressed_.wait(lock, [&] { return error_ || fetched_ - finished_ < window_; });
    return !error_;
  }

  void hand_in(std::int64_t turn, OrderedWork::Finish finish) {
    std::unique_lock lock(mutex_);
    waiting_.emplace(turn, std::move(finish));
    // While one thread finishes an item, that item is out of the map and nothing else is due.
    while (!error_ && waiting_.contains(finished_)) {
      const OrderedWork::Finish due = std::move(waiting_.extract(finished_).mapped());
      std::exception_ptr error;
      lock.unlock();
      try {
        due();
      } catch (...) {
        error = std::current_exception();
      }
      lock.lock();
      error_ = error;
      ++finished_;
      progressed_.notify_all();
    }
  }

  const std::int64_t window_;

  std::mutex fetch_mutex_;
  std::int64_t fetched_ = 0;
  bool exhausted_ = false;

  std::mutex mutex_;
  std::condition_variable progressed_;
  std::map<std::int64_t, OrderedWork::Finish> waiting_;
  std::int64_t finished_ = 0;
  std::exception_ptr error_;
};

}  // namespace

void run_ordered(int num_threads, const std::function<OrderedWork()>& make_worker) {
  OrderedRun run(num_threads);
  {
    const OrderedWork own = make_worker();
    std::vector<std::jthread> helpers;
    for (int i = 1; i < num_threads; ++i) {
      helpers.emplace_back([&run, worker = make_worker()] { run.serve(worker); });
    }
    run.serve(own);
  }
  run.rethrow_any_error();
}

void parallel_for(int num_threads, int count, const std::function<void(int)>& body) {
  ordered_map(
      std::clamp(count, 1, num_threads),
      [i = 0, count]() mutable { return i < count ? std::optional(i++) : std::nullopt; },
      [&body](int i) {
        body(i);
        return i;
      },
      [](int) {});
}

}  // namespace quorum
