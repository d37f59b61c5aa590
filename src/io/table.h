// Kaldi's tables: values under keys, in an archive (ark) or listed by a script (scp).
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <variant>

#include "base/batch.h"
#include "base/log.h"
#include "io/codec.h"
#include "io/table_cursor.h"

namespace quorum {

/// Reads the value of `key` from where `open()` stands, and adds the key to any error.
template <class T, class Open>
std::optional<T> read_entry(TableCursor& table, const std::string& key, Open open) {
  try {
    Input& input = open();
    T value = read_object<T>(input);
    if (!table.specifier().script.empty()) input.finish();
    return value;
  } catch (const Error& error) {
    table.pass_over(key, error);
    return std::nullopt;
  }
}

/// Reads a table from first to last.
template <class T>
class TableReader {
 public:
  explicit TableReader(const std::string& specifier) : cursor_(specifier) {}

  std::optional<Keyed<T>> next() {
    while (cursor_.next()) {
      auto value =
          read_entry<T>(cursor_, cursor_.key(), [&]() -> Input& { return cursor_.value(); });
      if (value) return Keyed<T>{cursor_.key(), std::move(*value)};
    }
    return std::nullopt;
  }

  const std::string& name() const { return cursor_.name(); }

 private:
  TableCursor cursor_;
};

/// Reads a table by key, from any thread. It reads ahead no further than it must. Of the entries
/// that it passes it keeps only their place, unless they come from a stream.
template <class T>
class TableLookup {
 public:
  explicit TableLookup(const std::string& specifier) : cursor_(specifier) {}

  /// For a key that is wanted once, such as an utterance's: its memory is then released.
  /// Throws UtteranceError if the key is absent.
  T take(const std::string& key) { return present(fetch(key, false)); }
  /// The same for a key that may be wanted again, such as a speaker's.
  T at(const std::string& key) { return present(fetch(key, true)); }
  std::optional<T> find(const std::string& key) { return fetch(key, true); }

  /// Reads to the end, where a failed command or a truncated file shows. Call it after the loop.
  void finish() {
    while (advance()) {
      if (is_archive()) read_current();
    }
  }

  const std::string& name() const { return cursor_.name(); }

 private:
  struct Place {
    std::string location;
  };
  /// With `cs`, threads still ask a little out of order.
  static constexpr std::size_t kMostKeptIfSorted = 1024;

  bool is_archive() const { return cursor_.specifier().script.empty(); }
  bool advance() { return !(ended_ = ended_ || !cursor_.next()); }

  std::optional<T> read_current() {
    return read_entry<T>(cursor_, cursor_.key(), [&]() -> Input& { return cursor_.value(); });
  }

  T present(std::optional<T> value) const {
    if (!value) fail_utterance("no entry in {}", name());
    return std::move(*value);
  }

  std::optional<T> fetch(const std::string& key, bool keep) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = passed_.find(key); found != passed_.end()) {
      if (const auto* place = std::get_if<Place>(&found->second)) {
        return read_entry<T>(cursor_, key,
                             [&]() -> Input& { return cursor_.open(place->location); });
      }
      if (keep) return std::get<T>(found->second);
      return std::get<T>(std::move(passed_.extract(found).mapped()));
    }
    while (!(cursor_.specifier().sorted && cursor_.key() > key) && advance()) {
      const bool wanted = cursor_.key() == key;
      std::optional<T> value = wanted || is_archive() ? read_current() : std::nullopt;
      if (is_archive() && !value) break;
      if (!wanted || keep) remember(value);
      if (wanted) return value;
    }
    return std::nullopt;
  }

  void remember(const std::optional<T>& value) {
    const bool is_new = cursor_.location().empty()
                            ? passed_.emplace(cursor_.key(), *value).second
                            : passed_.emplace(cursor_.key(), Place{cursor_.location()}).second;
    if (!is_new) fail("{}: the key {} appears twice", name(), cursor_.key());
    if (cursor_.specifier().called_sorted && passed_.size() > kMostKeptIfSorted) {
      passed_.erase(passed_.begin());
    }
  }

  std::mutex mutex_;
  TableCursor cursor_;
  bool ended_ = false;
  std::map<std::string, std::variant<Place, T>> passed_;
};

/// Writes an archive, and a script for it if asked. Nothing appears until commit().
class TableWriter {
 public:
  /// An empty specifier, as from an optional argument, discards everything.
  explicit TableWriter(const std::string& specifier);

  bool is_open() const { return archive_.has_value(); }

  template <class T>
  void write(const std::string& key, const T& value) {
    if (!is_open()) return;
    begin_entry(key);
    write_object(*archive_, value, binary_if(!specifier_.text));
    if (specifier_.flush) archive_->flush();
  }

  void commit();

 private:
  void begin_entry(const std::string& key);

  TableSpecifier specifier_;
  std::optional<Output> archive_, script_;
};

/// The whole of a small table, by key.
template <class T>
std::map<std::string, T> read_table(const std::string& specifier) {
  std::map<std::string, T> table;
  TableReader<T> reader(specifier);
  while (auto entry = reader.next()) {
    if (!table.emplace(entry->key, std::move(entry->value)).second) {
      fail("{}: the key {} appears twice", reader.name(), entry->key);
    }
  }
  return table;
}

/// The loop of a program that turns one table into another by `work(key, In)`.
/// The TableLookups that `work` uses go last, to be checked before the output is committed.
template <class In, class Work, class... Lookups>
void map_table(Batch& batch, const std::string& from, const std::string& to, const Work& work,
               Lookups&... lookups) {
  TableReader<In> reader(from);
  TableWriter writer(to);
  batch.run(reader, work,
            [&](const std::string& key, const auto& value) { writer.write(key, value); });
  (lookups.finish(), ...);
  batch.finish();
  writer.commit();
}

}  // namespace quorum
