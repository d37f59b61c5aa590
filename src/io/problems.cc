#include "io/problems.h"

#include "base/log.h"

namespace quorum {

Problems::Problems(Options& options) : collects_(true) {
  options.add("max-shown", most_shown_, "Problems of one kind that are listed; 0 lists all.",
              at_least(0));
}

void Problems::error(const std::string& group, std::string message) {
  if (!collects_) throw Error(message);
  add(group, true, std::move(message));
}

void Problems::warning(const std::string& group, std::string message) {
  if (!collects_) return warn("{}", message);
  add(group, false, std::move(message));
}

bool Problems::attempt(const std::string& group, const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const Error& fault) {
    error(group, fault.what());
    return false;
  }
}

bool Problems::for_each_line(const std::string& name,
                             const std::function<void(const TextReader&)>& use,
                             const std::function<void(std::string_view)>& refused) {
  constexpr int kMostRefused = 1'000'000;
  std::optional<TextReader> reader;
  if (!attempt(name, [&] { reader.emplace(name); })) return false;
  bool more = true;
  for (int num_refused = 0; more;) {
    const int last_line = reader->line_number();
    const auto read_next = [&] {
      more = reader->next();
      if (more) use(*reader);
    };
    if (attempt(name, read_next)) continue;
    // If the reader has not moved, the fault is the stream's, and would only come again.
    if (reader->line_number() == last_line || ++num_refused == kMostRefused) return false;
    if (refused && !reader->line().empty()) refused(reader->line());
  }
  return true;
}

void Problems::finish() const {
  for (const bool errors : {false, true}) {
    const std::string_view prefix = errors ? "error: " : "warning: ";
    for (const Group& group : groups_) {
      if (group.is_error != errors) continue;
      if (errors && num_errors() == 1) throw Error(group.messages[0]);
      const int size = static_cast<int>(group.messages.size());
      const int shown = most_shown_ > 0 ? std::min(most_shown_, size) : size;
      for (int i = 0; i < shown; ++i) log_line(prefix, group.messages[i]);
      if (shown < size) log_line(prefix, fmt::format("{}: and {} more", group.name, size - shown));
    }
  }
  if (num_errors() > 0) fail("{} errors in all", num_errors());
}

void Problems::add(const std::string& group, bool is_error, std::string message) {
  auto found = std::ranges::find_if(groups_, [&](const Group& known) {
    return known.name == group && known.is_error == is_error;
  });
  if (found == groups_.end()) found = groups_.insert(found, {group, is_error});
  found->messages.push_back(std::move(message));
}

int Problems::num_errors() const {
  std::size_t total = 0;
  for (const Group& group : groups_) total += group.is_error ? group.messages.size() : 0;
  return static_cast<int>(total);
}

}  // namespace quorum
