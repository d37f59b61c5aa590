#pragma once

#include <optional>
#include <string>

#include "base/log.h"
#include "base/options.h"
#include "io/symbol_table.h"

namespace quorum {

/// Shows each hypothesis in the log, if --word-symbol-table is given.
class WordLog {
 public:
  explicit WordLog(Options& options) {
    options.add("word-symbol-table", file_, "words.txt, to show the words in the log.");
  }

  /// Null without the option.
  const SymbolTable* symbols() {
    if (!symbols_ && !file_.empty()) symbols_ = SymbolTable::read(file_);
    return symbols_ ? &*symbols_ : nullptr;
  }

  void show(std::string key, const Words& words) {
    const SymbolTable* table = symbols();
    if (!table) return;
    for (const WordId word : words) key += ' ' + table->symbol(word);
    info("{}", key);
  }

 private:
  std::string file_;
  std::optional<SymbolTable> symbols_;
};

}  // namespace quorum
