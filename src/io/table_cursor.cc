#include "io/table_cursor.h"

#include "base/log.h"
#include "io/script_range.h"

namespace quorum {

bool is_table_specifier(const std::string& name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string::npos) return false;
  return std::ranges::any_of(split(std::string_view(name).substr(0, colon), ','),
                             [](std::string_view flag) { return flag == "ark" || flag == "scp"; });
}

TableSpecifier TableSpecifier::parse(const std::string& specifier) {
  if (!is_table_specifier(specifier)) {
    fail("'{0}' is not the name of a table; write ark:{0} or scp:{0}", specifier);
  }
  const std::size_t colon = specifier.find(':');
  const std::string target = specifier.substr(colon + 1);
  if (target.empty()) fail("'{}' names no file; '-' is the standard stream", specifier);
  TableSpecifier result;
  for (const std::string_view flag : split(std::string_view(specifier).substr(0, colon), ',')) {
    if (flag == "ark" || flag == "scp") {
      (flag == "ark" ? result.archive : result.script) = target;
    } else if (flag == "t" || flag == "b") {
      result.text = flag == "t";
    } else if (flag == "f" || flag == "nf") {
      result.flush = flag == "f";
    } else if (flag == "s" || flag == "ns") {
      result.sorted = flag == "s";
    } else if (flag == "cs" || flag == "ncs") {
      result.called_sorted = flag == "cs";
    } else if (flag == "p" || flag == "np") {
      result.permissive = flag == "p";
    } else if (flag != "o" && flag != "no" && flag != "bg") {
      fail("'{}': unknown table option '{}'", specifier, flag);
    }
  }
  if (!result.archive.empty() && !result.script.empty()) {
    // A folder's name may hold commas too, and then it usually does so in both halves.
    const auto commas = std::ranges::count(target, ',');
    if (commas == 0) fail("'{}': expected ark,scp:ARCHIVE,SCRIPT", specifier);
    std::size_t comma = target.find(',');
    for (int i = 0; i < (commas - 1) / 2; ++i) comma = target.find(',', comma + 1);
    result.archive = target.substr(0, comma);
    result.script = target.substr(comma + 1);
  }
  return result;
}

TableCursor::TableCursor(const std::string& specifier)
    : specifier_(TableSpecifier::parse(specifier)) {
  if (specifier_.script.empty()) {
    archive_.emplace(specifier_.archive);
  } else if (specifier_.archive.empty()) {
    script_.emplace(specifier_.script);
  } else {
    fail("'{}': read either the archive or the script", specifier);
  }
}

bool TableCursor::next() {
  if (script_) {
    if (!script_->next()) return false;
    key_ = script_->words()[0];
    location_ = script_->rest(1);
    if (location_.empty()) script_->reject("'{}' has no file name after it", key_);
    return true;
  }
  if (damaged_) return false;
  key_ = archive_->read_word();
  if (key_.empty()) return false;
  if (std::ranges::any_of(key_, [](char c) { return c >= 0 && c < ' '; })) {
    archive_->reject("'{}' is not a key; is this an archive, and of this kind?", excerpt(key_));
  }
  if (!archive_->accept(" ")) archive_->accept("\t");
  if (archive_->can_seek()) location_ = fmt::format("{}:{}", name(), archive_->position());
  return true;
}

void TableCursor::pass_over(const std::string& key, const Error& error) {
  if (!specifier_.permissive) fail("{} (at key {})", error.what(), key);
  damaged_ = archive_.has_value();
  warn("{}: left out{}: {}", key, damaged_ ? ", with the rest of the archive" : "", error.what());
}

Input& TableCursor::value() { return script_ ? open(location_) : *archive_; }

Input& TableCursor::open(const std::string& location) {
  if (const auto ranged = split_range(location)) {
    std::string part = read_range(open(ranged->location), ranged->range);
    opened_path_.clear();
    return opened_.emplace(Input::from_bytes(std::move(part), location));
  }
  const FileOffset place = split_offset(location);
  if (place.offset < 0) {
    opened_path_.clear();
    return opened_.emplace(location);
  }
  if (place.path != opened_path_) {
    opened_ = Input::from_file(place.path);
    opened_path_ = place.path;
  }
  opened_->seek(place.offset);
  return *opened_;
}

}  // namespace quorum
