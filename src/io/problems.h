// Faults of an input. A reader that reports them here can stop at the first, or list them all.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/options.h"
#include "io/text_reader.h"

namespace quorum {

class Problems {
 public:
  /// Stops at the first error.
  Problems() = default;
  /// Collects them all, for finish(). Adds --max-shown.
  explicit Problems(Options& options);

  /// These throw and log at once, unless they collect. Problems of one `group`, such as a file or
  /// a kind of fault, are listed together.
  void error(const std::string& group, std::string message);
  void warning(const std::string& group, std::string message);

  /// Calls `action`, and reports an Error that it throws. Returns whether there was none.
  bool attempt(const std::string& group, const std::function<void()>& action);

  /// Calls `use` for each line of a file. A line that the reader or `use` refuses is reported and
  /// handed to `refused`. Returns false if the file could not be read to its end.
  bool for_each_line(const std::string& name, const std::function<void(const TextReader&)>& use,
                     const std::function<void(std::string_view)>& refused = {});

  int num_errors() const;

  /// Logs what was collected, errors last, and throws if there is any.
  void finish() const;

 private:
  struct Group {
    std::string name;
    bool is_error;
    std::vector<std::string> messages;
  };

  void add(const std::string& group, bool is_error, std::string message);

  bool collects_ = false;
  int most_shown_ = 20;
  std::vector<Group> groups_;
};

}  // namespace quorum
