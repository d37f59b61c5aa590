#include "io/symbol_table.h"

#include "io/output.h"
#include "io/text_reader.h"

namespace quorum {

SymbolTable SymbolTable::read(const std::string& name) {
  constexpr int kMostSymbols = 20'000'000;
  SymbolTable table;
  table.name_ = name;
  for (TextReader text(name); text.next();) {
    if (text.words().size() != 2) text.reject("expected a symbol and its number");
    const int number = text.number<int>(1, "a symbol's number");
    if (number < 0 || number >= kMostSymbols) text.reject("{} is out of range", number);
    if (number >= table.size()) table.symbols_.resize(number + 1);
    std::string& symbol = table.symbols_[number];
    if (!symbol.empty()) text.reject("{} is already the number of '{}'", number, symbol);
    symbol = text.words()[0];
    if (!table.numbers_.emplace(symbol, number).second) text.reject("'{}' appears twice", symbol);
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
