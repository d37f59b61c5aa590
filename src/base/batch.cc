#include "base/batch.h"

#include "base/log.h"

namespace quorum {

Batch::Batch(Options& options) {
  options.add("num-threads", num_threads_, "Threads; their number never changes the result.",
              between(1, 1024));
  options.add("max-failed", max_failed_,
              "Share of the utterances that may fail. Unless it is 0, one always may.", kShare);
}

void Batch::count_done() {
  ++done_;
  const auto now = std::chrono::steady_clock::now();
  if (now - last_shown_ < std::chrono::milliseconds(250)) return;
  last_shown_ = now;
  show_progress(fmt::format("{} done", done_));
}

void Batch::count_failed(std::string_view key, std::string_view cause) {
  ++failed_;
  warn("{}: left out: {}", key, cause);
}

void Batch::finish() const {
  info("{} done, {} failed", done_, failed_);
  if (max_failed_ == 1) return;
  if (done_ == 0)
    fail(fmt::runtime(failed_ == 0 ? "the input is empty" : "every utterance failed"));
  const int total = done_ + failed_;
  const bool lone_failure = failed_ == 1 && max_failed_ > 0;
  if (static_cast<float>(failed_) > max_failed_ * static_cast<float>(total) && !lone_failure) {
    fail("{} of {} utterances failed, more than --max-failed={} allows", failed_, total,
         max_failed_);
  }
}

}  // namespace quorum
