#include "io/symbol_table.h"

#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {

SymbolTable SymbolTable::read(const std::string& name) {
  struct Entry {
    std::string symbol;
    int number, line;
  };
  std::vector<Entry> entries;
  for (TextReader text(name); text.next();) {
    if (text.words().size() != 2) text.reject("expected a symbol and its number");
    entries.push_back({std::string(text.words()[0]), text.number<int>(1, "a symbol's number"),
                       text.line_number()});
  }
  // Unused numbers take memory too, so a short file may not have a huge one.
  constexpr int kMostUnused = 1'000'000;
  SymbolTable table;
  table.name_ = name;
  for (auto& [spelling, number, line] : entries) {
    if (number < 0 || number >= std::ssize(entries) + kMostUnused) {
      fail("{}:{}: {} is out of range for a table of {} symbols", name, line, number,
           entries.size());
    }
    if (number >= table.size()) table.symbols_.resize(number + 1);
    std::string& symbol = table.symbols_[number];
    if (!symbol.empty())
      fail("{}:{}: {} is already the number of '{}'", name, line, number, symbol);
    symbol = std::move(spelling);
    if (!table.numbers_.emplace(symbol, number).second) {
      fail("{}:{}: '{}' appears twice", name, line, symbol);
    }
  }
  return table;
}

void SymbolTable::write(const std::string& name) const {
  Output output(name);
  for (int number = 0; number < size(); ++number) {
    if (!symbols_[number].empty()) output.print("{} {}\n", symbols_[number], number);
  }
  output.commit();
}

int SymbolTable::add(std::string_view symbol) {
  if (const auto known = find(symbol)) return *known;
  const int number = size();
  numbers_.emplace(symbols_.emplace_back(symbol), number);
  return number;
}

std::optional<int> SymbolTable::find(std::string_view symbol) const {
  const auto found = numbers_.find(symbol);
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

const std::string& SymbolTable::symbol(int number) const {
  if (number < 0 || number >= size() || symbols_[number].empty()) {
    fail("{} has no symbol {}; does it belong with this data?", name_, number);
  }
  return symbols_[number];
}

std::string SymbolTable::spell(const Words& words) const {
  std::string text;
  for (const WordId word : words) text.append(text.empty() ? "" : " ").append(symbol(word));
  return text;
}

}  // namespace quorum
