#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/ids.h"

namespace quorum {

/// Names and their numbers, as in words.txt and phones.txt.
class SymbolTable {
 public:
  SymbolTable() = default;
  SymbolTable(SymbolTable&&) = default;
  SymbolTable& operator=(SymbolTable&&) = default;

  static SymbolTable read(const std::string& name);
  void write(const std::string& name) const;

  /// The symbol's number; a new symbol gets the next one.
  int add(std::string_view symbol);
  std::optional<int> find(std::string_view symbol) const;

  /// Throws if the number has no symbol.
  const std::string& symbol(int number) const;
  template <Id T>
  const std::string& symbol(T id) const {
    return symbol(to_int(id));
  }

  /// The words, with a space between them.
  std::string spell(const Words& words) const;

  /// One more than the highest number.
  int size() const { return static_cast<int>(symbols_.size()); }

 private:
  std::string name_ = "the symbol table";
  std::deque<std::string> symbols_;  // They never move, so the keys below can point into them.
  std::unordered_map<std::string_view, int> numbers_;
};

}  // namespace quorum
