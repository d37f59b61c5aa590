#include "base/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <fstream>
#include <iterator>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"

namespace quorum {
namespace {

template <class T>
T parse_in_range(std::string_view text, Range range) {
  const std::optional<T> value = parse_number<T>(text);
  if (!value || std::isnan(*value)) {
    fail("expected {}", std::is_integral_v<T> ? "a whole number" : "a number");
  }
  // The ends are rounded as the value was, so that a float of 0.1 lies within "at most 0.1".
  using Bound = std::conditional_t<std::is_integral_v<T>, double, T>;
  if (*value < static_cast<Bound>(range.least)) {
    if (range.least == kPositive.least) fail("must be positive");
    fail("must be at least {}", range.least);
  }
  if (*value > static_cast<Bound>(range.most)) fail("must be at most {}", range.most);
  return *value;
}

template <class Element, class Number>
std::vector<Element> parse_list(std::string_view text, Range range) {
  std::vector<Element> values;
  for (const std::string_view item : split(text, text.find(':') != text.npos ? ':' : ',')) {
    values.push_back(static_cast<Element>(parse_in_range<Number>(trim(item), range)));
  }
  return values;
}

bool parse_truth(std::string_view text) {
  for (const char* word : {"", "true", "True", "TRUE", "t", "1"}) {
    if (text == word) return true;
  }
  for (const char* word : {"false", "False", "FALSE", "f", "0"}) {
    if (text == word) return false;
  }
  fail("expected true or false");
}

void check_argument_count(std::string_view synopsis, int count) {
  int least = 0;
  int most = 0;
  int depth = 0;
  for (const char c : synopsis) {
    depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
    most += c == '<' ? 1 : 0;
    least += c == '<' && depth == 0 ? 1 : 0;
  }
  if (count < least || (count > most && synopsis.find("...") == synopsis.npos)) {
    fail("wrong number of arguments ({})\nusage: {} [options] {}\n--help lists the options", count,
         program_name(), synopsis);
  }
}

/// A line of a file of options, without its comment, or the quotes that a shell would have removed.
std::string setting_on(std::string_view line) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  line = trim(line.substr(0, line.find('#')));
  while (line.ends_with(kNoBreakSpace)) line = trim(line.substr(0, line.rfind(kNoBreakSpace)));
  const std::size_t equals = line.find('=');
  if (equals == line.npos) return std::string(line);
  std::string_view value = trim(line.substr(equals + 1));
  if (value.size() >= 2 && value.front() == value.back() && (value[0] == '"' || value[0] == '\'')) {
    value = value.substr(1, value.size() - 2);
  }
  return fmt::format("{}={}", trim(line.substr(0, equals)), value);
}

}  // namespace

Options::Options(std::vector<std::string> words, Usage usage)
    : words_(std::move(words)), usage_(usage) {
  ignore("print-args");
  ignore("verbose");
}

void Options::add_entry(Entry entry) {
  QUORUM_ASSERT(std::ranges::find(entries_, entry.name, &Entry::name) == entries_.end());
  entries_.push_back(std::move(entry));
}

void Options::add(std::string_view name, bool& value, std::string_view help) {
  add_entry({std::string(name), fmt::to_string(value), std::string(help),
             [&value](std::string_view text) { value = parse_truth(text); }, false});
}

void Options::add(std::string_view name, int& value, std::string_view help, Range range) {
  add_entry({std::string(name), fmt::to_string(value), std::string(help),
             [&value, range](std::string_view text) { value = parse_in_range<int>(text, range); }});
}

void Options::add(std::string_view name, float& value, std::string_view help, Range range) {
  add_entry(
      {std::string(name), fmt::to_string(value), std::string(help),
       [&value, range](std::string_view text) { value = parse_in_range<float>(text, range); }});
}

void Options::add(std::string_view name, double& value, std::string_view help, Range range) {
  add_entry(
      {std::string(name), fmt::to_string(value), std::string(help),
       [&value, range](std::string_view text) { value = parse_in_range<double>(text, range); }});
}

void Options::add(std::string_view name, std::string& value, std::string_view help) {
  add_entry({std::string(name), value, std::string(help),
             [&value](std::string_view text) { value = text; }});
}

void Options::add(std::string_view name, std::vector<float>& value, std::string_view help,
                  Range range) {
  add_entry(
      {std::string(name), fmt::to_string(fmt::join(value, ",")), std::string(help),
       [&value, range](std::string_view text) { value = parse_list<float, float>(text, range); }});
}

void Options::add(std::string_view name, std::vector<PhoneId>& value, std::string_view help) {
  add_entry({std::string(name), "", std::string(help), [&value](std::string_view text) {
               value = parse_list<PhoneId, int>(text, at_least(1));
             }});
}

void Options::add_index(std::string_view name, int value, const std::vector<std::string>& choices,
                        std::string_view help, const std::function<void(int)>& store) {
  const std::string listed = fmt::to_string(fmt::join(choices, ", "));
  add_entry({std::string(name), choices.at(value), fmt::format("{} One of: {}.", help, listed),
             [=](std::string_view text) {
               const auto found = std::ranges::find(choices, text);
               if (found == choices.end()) fail("expected one of: {}", listed);
               store(static_cast<int>(found - choices.begin()));
             }});
}

void Options::ignore(std::string_view name) {
  add_entry({std::string(name), "", "", [](std::string_view) {}, false});
}

bool Options::given(std::string_view name) const {
  const auto entry = std::ranges::find(entries_, name, &Entry::name);
  QUORUM_ASSERT(entry != entries_.end());
  return entry->given;
}

void Options::apply(std::string_view word) {
  if (!word.starts_with("--")) fail("expected --name=value, found '{}'", excerpt(word));
  const std::size_t equals = word.find('=');
  std::string name(trim(word.substr(2, equals - 2)));
  std::ranges::replace(name, '_', '-');
  const auto entry = std::ranges::find(entries_, name, &Entry::name);
  if (entry == entries_.end()) fail("unknown option --{}; --help lists the options", name);
  if (equals == word.npos && entry->needs_value) fail("write --{0} as --{0}=VALUE", name);
  try {
    entry->set(equals == word.npos ? "" : trim(word.substr(equals + 1)));
  } catch (const Error& error) {
    fail("{}: {}", word, error.what());
  }
  entry->given = true;
}

void Options::read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) fail("{}: cannot open: {}", path, std::strerror(errno));
  constexpr std::size_t kLongestFile = 1 << 20;
  std::string bytes;
  for (char byte = 0; file.get(byte);) {
    bytes += byte;
    if (bytes.size() > kLongestFile) {
      fail("{}: over {} bytes; is this a file of options?", path, kLongestFile);
    }
  }
  if (file.bad()) fail("{}: cannot read: {}", path, std::strerror(errno));
  const std::string text = decode_marked_text(bytes, path);
  int line_number = 0;
  for (const std::string_view line : split(text, text.find('\n') != text.npos ? '\n' : '\r')) {
    ++line_number;
    const std::string word = setting_on(line);
    try {
      if (!word.empty()) apply(word);
    } catch (const Error& error) {
      fail("{}:{}: {}", path, line_number, error.what());
    }
  }
}

Arguments Options::parse() {
  constexpr std::string_view kConfig = "--config=";
  std::vector<std::string> settings;
  std::vector<std::string> arguments;
  bool options_ended = false;
  for (const std::string& word : words_) {
    if (options_ended || !(word.starts_with("--") || word == "-h")) {
      arguments.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else if (word == "-h" && &word != &words_.back()) {
      // To SCTK's programs it names a hypothesis, and their callers must not see success.
      fail("-h asks for help, and takes no value; options are written --name=value");
    } else if (word == "--help" || word == "-h") {
      fmt::print("{}", help_text());
      throw Answered{};
    } else if (word == "--version") {
      fmt::print("{} (Quorum) {}\n", program_name(), QUORUM_VERSION);
      throw Answered{};
    } else if (word.starts_with(kConfig)) {
      read_file(word.substr(kConfig.size()));
    } else {
      settings.push_back(word);
    }
  }
  for (const std::string& setting : settings) apply(setting);
  check_argument_count(usage_.arguments, static_cast<int>(arguments.size()));
  return Arguments(std::move(arguments));
}

std::string Options::help_text() const {
  std::string text =
      fmt::format("{1}\n\nusage:   {0} [options] {2}\nexample: {0} {3}\n\noptions:\n",
                  program_name(), usage_.summary, usage_.arguments, usage_.example);
  const auto list = [&text](std::string_view flag, std::string_view help) {
    text += fmt::format("  {:<30} {}\n", flag, help);
  };
  for (const Entry& entry : entries_) {
    if (entry.help.empty()) continue;
    list(fmt::format("--{}={}", entry.name, entry.default_value), entry.help);
  }
  list("--config=FILE", "Read options from a file, one to a line.");
  list("--help, --version", "Show this text, or the version.");
  return text;
}

}  // namespace quorum
