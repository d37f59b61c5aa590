// The part of reading a table that does not depend on the type of its values.
#pragma once

#include <optional>
#include <string>

#include "io/input.h"
#include "io/text_reader.h"

namespace quorum {

/// A table's name, such as `ark,t:-`, `scp,p:feats.scp` or `ark,scp:feats.ark,feats.scp`.
struct TableSpecifier {
  std::string archive, script;  ///< At least one is set.
  bool text = false;            ///< t: write as text.
  bool flush = false;           ///< f: flush after each entry.
  bool sorted = false;          ///< s: the keys are in order.
  bool called_sorted = false;   ///< cs: the keys will be asked for in order.
  bool permissive = false;      ///< p: what cannot be read counts as absent.

  static TableSpecifier parse(const std::string& specifier);
};

/// Whether a name stands for a table, and not for a single file.
bool is_table_specifier(const std::string& name);

/// Steps through the keys of an archive or a script.
class TableCursor {
 public:
  explicit TableCursor(const std::string& specifier);

  const TableSpecifier& specifier() const { return specifier_; }
  const std::string& name() const { return script_ ? script_->name() : archive_->name(); }

  /// Moves to the next key. In an archive, the value before it must have been read.
  bool next();
  const std::string& key() const { return key_; }
  /// The input, standing at the current key's value.
  Input& value();

  /// Throws for a value that could not be read, unless the table is permissive. Then it warns, and
  /// an archive ends here, since nothing shows where its next entry starts.
  void pass_over(const std::string& key, const Error& error);

  /// A name by which open() finds the current value again; empty if the table is a stream.
  const std::string& location() const { return location_; }
  /// The input, standing at a location. It does not disturb the cursor.
  Input& open(const std::string& location);

 private:
  TableSpecifier specifier_;
  std::optional<Input> archive_;
  std::optional<TextReader> script_;
  std::string key_, location_;
  bool damaged_ = false;

  std::optional<Input> opened_;
  std::string opened_path_;  // Neighbours in a script mostly share a file, which stays open.
};

}  // namespace quorum
