// Command lines in Kaldi's style: --name=value, then the arguments.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"

namespace quorum {

/// The values that a numeric option may take, both ends included.
struct Range {
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
};

constexpr Range at_least(double least) { return {.least = least}; }
constexpr Range between(double least, double most) { return {least, most}; }
inline constexpr Range kPositive = at_least(std::numeric_limits<float>::min());
inline constexpr Range kShare = between(0, 1);

/// What --help says about a program.
struct Usage {
  std::string_view summary;
  /// Like "<model> <in>... [<out>]". It also sets how many arguments are accepted.
  std::string_view arguments;
  /// The options and arguments of a typical call, without the program's name.
  std::string_view example;
};

/// The arguments that are not options.
class Arguments {
 public:
  explicit Arguments(std::vector<std::string> values) : values_(std::move(values)) {}

  int size() const { return static_cast<int>(values_.size()); }
  /// An optional argument that was left out is empty.
  std::string operator[](int i) const { return i < size() ? values_[i] : std::string(); }
  const std::string& back() const { return values_.back(); }
  /// All but the first `skip_front` and the last `skip_back`.
  std::vector<std::string> rest(int skip_front, int skip_back = 0) const {
    return {values_.begin() + skip_front, values_.end() - skip_back};
  }

 private:
  std::vector<std::string> values_;
};

/// Binds option names to variables, whose values at that moment are the defaults.
/// A struct of options adds its own members, in a method `register_with(Options&)`.
class Options {
 public:
  /// Thrown by parse() once it has answered --help or --version.
  struct Answered {};

  explicit Options(std::vector<std::string> words = {}, Usage usage = {});

  void add(std::string_view name, bool& value, std::string_view help);
  void add(std::string_view name, int& value, std::string_view help, Range range = {});
  void add(std::string_view name, float& value, std::string_view help, Range range = {});
  void add(std::string_view name, double& value, std::string_view help, Range range = {});
  void add(std::string_view name, std::string& value, std::string_view help);
  /// Lists are separated by colons or commas.
  void add(std::string_view name, std::vector<float>& value, std::string_view help,
           Range range = {});
  void add(std::string_view name, std::vector<PhoneId>& value, std::string_view help);

  /// An enumeration, whose values from 0 upwards are called `choices`.
  template <class Enum>
  void add_choice(std::string_view name, Enum& value, const std::vector<std::string>& choices,
                  std::string_view help) {
    add_index(name, static_cast<int>(value), choices, help,
              [&value](int chosen) { value = static_cast<Enum>(chosen); });
  }

  /// Takes a flag of Kaldi's that has no bearing on our result, so that users' scripts still run.
  void ignore(std::string_view name);

  /// Sets the variables, first from each --config file and then from the command line.
  Arguments parse();

  /// Sets the variables from a file of options, one to a line, with `#` comments.
  void read_file(const std::string& path);

  /// Whether the option was set, rather than left at its default.
  bool given(std::string_view name) const;

 private:
  using Setter = std::function<void(std::string_view)>;
  struct Entry {
    std::string name, default_value, help;
    Setter set;
    bool needs_value = true;
    bool given = false;
  };

  void add_entry(Entry entry);
  void add_index(std::string_view name, int value, const std::vector<std::string>& choices,
                 std::string_view help, const std::function<void(int)>& store);
  void apply(std::string_view word);
  std::string help_text() const;

  std::vector<std::string> words_;
  Usage usage_;
  std::vector<Entry> entries_;
};

}  // namespace quorum
