#include "import/manifest.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "io/text_reader.h"
#include "io/transcript_format.h"
#include "text/format/json_values.h"

namespace quorum {
namespace {

using ManifestJson = nlohmann::json;

struct ManifestEntry {
  int line;
  ManifestJson object;
};

constexpr std::size_t kLargestManifest = std::size_t{1} << 31;

/// Turns what the JSON library throws, such as for a missing member, into an Error.
template <class Action>
void on_manifest_line(const std::string& name, int line, Action action) {
  try {
    action();
  } catch (const ManifestJson::exception& error) {
    const std::string_view cause = error.what();
    fail("{}:{}: in the JSON:{}", name, line, cause.substr(cause.find(']') + 1, 200));
  } catch (const Error& error) {
    fail("{}:{}: {}", name, line, error.what());
  }
}

std::vector<ManifestEntry> manifest_entries(const std::string& name) {
  std::string text;
  for (Input input(name); !input.at_end();) {
    text.append(input.read_line()).push_back('\n');
    if (text.size() > kLargestManifest) input.reject("a manifest of over 2 GiB; split it");
  }
  std::vector<ManifestEntry> entries;
  for (const JsonValueText& source : split_json_values(text, name)) {
    on_manifest_line(name, source.line, [&] {
      ManifestJson value = ManifestJson::parse(source.text);
      if (!value.is_array()) value = ManifestJson::array({std::move(value)});
      for (ManifestJson& object : value) {
        if (!object.is_object()) fail("expected an object for each utterance");
        entries.push_back({source.line, std::move(object)});
      }
    });
  }
  return entries;
}

std::string manifest_field(const ManifestJson& object, const std::string& key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return "";
  const std::string text = found->is_string() ? found->get<std::string>() : found->dump();
  if (text.find('\0') != text.npos) fail("a zero byte in {}", excerpt(key));
  return std::string(trim(text));
}

std::vector<CsvRow> rows_of_flat_objects(const std::string& name,
                                         const std::vector<ManifestEntry>& entries) {
  constexpr std::size_t kMostHeadings = 1000;
  std::vector<std::string> headings;
  for (const ManifestEntry& entry : entries) {
    for (const auto& item : entry.object.items()) {
      if (std::ranges::count(headings, item.key()) == 0) headings.push_back(item.key());
      if (headings.size() > kMostHeadings)
        fail("{}: over {} keys in the JSON", name, kMostHeadings);
    }
  }
  std::vector<CsvRow> rows = {{0, headings}};
  for (const ManifestEntry& entry : entries) {
    CsvRow& row = rows.emplace_back(CsvRow{entry.line});
    on_manifest_line(name, entry.line, [&] {
      for (const std::string& key : headings)
        row.fields.push_back(manifest_field(entry.object, key));
    });
  }
  return rows;
}

CsvRow row_of_supervision(const ManifestJson& supervision, const ManifestJson& recording,
                          double offset, int line) {
  if (!recording.value("transforms", ManifestJson()).empty()) {
    fail("lhotse's recording has transforms, so its times are not those of the file");
  }
  ManifestJson channel = supervision.value("channel", ManifestJson(0));
  if (channel.is_array()) channel = ManifestJson(channel.at(0));
  for (const ManifestJson& source : recording.at("sources")) {
    const ManifestJson& channels = source.at("channels");
    const auto place = std::find(channels.begin(), channels.end(), channel);
    if (place == channels.end()) continue;
    if (source.at("type") != "file")
      fail("lhotse's source is a {}, not a file", source["type"].dump());
    return {line,
            {manifest_field(supervision, "id"), manifest_field(source, "source"),
             fmt::format("{}", offset + supervision.at("start").get<double>()),
             manifest_field(supervision, "duration"),
             channels.size() > 1 ? std::to_string(std::distance(channels.begin(), place)) : "",
             manifest_field(supervision, "speaker"), manifest_field(supervision, "gender"),
             supervision.at("text").get<std::string>()}};
  }
  fail("lhotse's recording has no channel {}", channel.dump());
}

std::map<std::string, ManifestJson> recordings_beside(const std::string& name) {
  constexpr std::string_view kWord = "supervisions";
  std::string file = std::filesystem::path(name).filename();
  const std::size_t place = file.rfind(kWord);
  if (place != file.npos) file.replace(place, kWord.size(), "recordings");
  const std::string path = std::filesystem::path(name).replace_filename(file);
  if (std::error_code absent; place == file.npos || !std::filesystem::exists(path, absent)) {
    fail(
        "{}: lhotse's supervisions need its recordings beside them, as in recordings.jsonl.gz and "
        "supervisions.jsonl.gz; or give cuts",
        name);
  }
  std::map<std::string, ManifestJson> recordings;
  for (ManifestEntry& entry : manifest_entries(path)) {
    const std::string id = manifest_field(entry.object, "id");
    recordings[id] = std::move(entry.object);
  }
  return recordings;
}

std::vector<CsvRow> rows_of_lhotse(const std::string& name,
                                   const std::vector<ManifestEntry>& entries, bool are_cuts) {
  std::map<std::string, ManifestJson> recordings;
  if (!are_cuts) recordings = recordings_beside(name);
  std::vector<CsvRow> rows = {
      {0, {"id", "audio", "offset", "duration", "channel", "speaker", "gender", "text"}}};
  for (const ManifestEntry& entry : entries) {
    const ManifestJson& object = entry.object;
    on_manifest_line(name, entry.line, [&] {
      if (!are_cuts) {
        const auto found = recordings.find(manifest_field(object, "recording_id"));
        if (found == recordings.end()) fail("its recording is not in the manifest of recordings");
        return rows.push_back(row_of_supervision(object, found->second, 0, entry.line));
      }
      if (!object.contains("recording")) fail("lhotse's cut is mixed, or has no recording");
      for (const ManifestJson& supervision : object.at("supervisions")) {
        rows.push_back(row_of_supervision(supervision, object["recording"],
                                          object.at("start").get<double>(), entry.line));
      }
    });
  }
  return rows;
}

}  // namespace

bool is_manifest(const std::string& name) {
  if (format_of_extension(name) == TranscriptFormat::kJson) return true;
  std::error_code absent;
  return std::filesystem::is_regular_file(name, absent) && Input(name).accept("{\"");
}

std::vector<CsvRow> read_manifest(const std::string& name) {
  const std::vector<ManifestEntry> entries = manifest_entries(name);
  if (entries.empty()) fail("{}: the list has no rows", name);
  const ManifestJson& first = entries[0].object;
  if (first.contains("sources"))
    fail("{}: these are lhotse's recordings; give its supervisions", name);
  const bool are_cuts = first.contains("supervisions") || first.contains("tracks");
  const bool are_supervisions = first.contains("recording_id") && first.contains("start") &&
                                !first.contains("audio_filepath");
  if (are_cuts || are_supervisions) return rows_of_lhotse(name, entries, are_cuts);
  return rows_of_flat_objects(name, entries);
}

}  // namespace quorum
