#include "io/table.h"

namespace quorum {

TableWriter::TableWriter(const std::string& specifier) {
  if (specifier.empty()) return;
  specifier_ = TableSpecifier::parse(specifier);
  if (specifier_.archive.empty()) {
    fail("'{}': a script needs an archive to point into; write ark,scp:ARCHIVE,SCRIPT", specifier);
  }
  archive_.emplace(specifier_.archive);
  if (specifier_.script.empty()) return;
  if (!archive_->is_plain_file()) {
    fail("'{}': a script can only point into an uncompressed file", specifier);
  }
  script_.emplace(specifier_.script);
}

void TableWriter::begin_entry(const std::string& key) {
  if (key.empty() || std::ranges::any_of(key, is_blank)) fail("'{}' cannot be a key", key);
  archive_->print("{} ", key);
  if (script_) script_->print("{} {}:{}\n", key, specifier_.archive, archive_->position());
}

void TableWriter::commit() {
  if (archive_) archive_->commit();
  if (script_) script_->commit();
}

}  // namespace quorum
