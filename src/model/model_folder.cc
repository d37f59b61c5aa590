#include "model/model_folder.h"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <cstdio>
#include <filesystem>

#include "io/output.h"
#include "model/work_folder.h"

namespace quorum {
namespace {

namespace fs = std::filesystem;

FileDigest digest_of(const std::string& path) {
  Input input = Input::from_file(path);
  FileDigest digest;
  while (!input.at_end()) {
    const std::string_view bytes = input.look_ahead(1);
    digest.size += std::ssize(bytes);
    digest.crc32 =
        crc32_z(digest.crc32, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    input.skip(bytes.size());
  }
  return digest;
}

void copy_bytes(Input input, const std::string& path) {
  Output output(path);
  while (!input.at_end()) {
    const std::string_view bytes = input.look_ahead(1);
    output.write(bytes);
    input.skip(bytes.size());
  }
  output.commit();
}

/// Relative paths, without a step's logs and records.
std::vector<std::string> files_below(const fs::path& folder, bool with_records) {
  std::vector<std::string> files;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != end(entry); ++entry) {
    const fs::path name = entry->path().filename();
    if (!with_records && (name == "log" || name == ".step" || name == "by-condition")) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory()) {
      files.push_back(entry->path().lexically_relative(folder));
    }
  }
  return files;
}

bool is_exported(const std::string& folder) { return fs::exists(folder + "/manifest"); }

Manifest read_manifest_of(const std::string& folder) {
  return Manifest::read(Input::from_file(folder + "/manifest"));
}

void check_replaceable(const std::string& folder) {
  if (!fs::exists(folder) || (fs::is_directory(folder) && fs::is_empty(folder))) return;
  if (!is_exported(folder)) {
    fail("{} exists and is not an exported model; it will not be replaced", folder);
  }
  const Manifest manifest = read_manifest_of(folder);
  for (const std::string& file : files_below(folder, true)) {
    if (file != "manifest" && !manifest.files.contains(file)) {
      fail("{} holds {}, which is no part of the model; it will not be replaced", folder, file);
    }
  }
}

/// What was at `destination` is left at `staging`.
void replace_folder(const std::string& destination, const std::string& staging) {
  if (!fs::exists(destination)) return fs::rename(staging, destination);
#ifdef RENAME_EXCHANGE
  // In one step where the file system can, so that a kill leaves one model or the other.
  if (renameat2(AT_FDCWD, staging.c_str(), AT_FDCWD, destination.c_str(), RENAME_EXCHANGE) == 0)
    return;
#endif
  fs::rename(destination, staging + ".old");
  fs::rename(staging, destination);
  fs::rename(staging + ".old", staging);
}

}  // namespace

ModelFolder ModelFolder::open(const std::string& folder, const std::string& system) {
  if (!fs::is_directory(folder)) fail("{}: there is no such folder", folder);
  const bool takes_default = system.empty() || system == "best";
  // Kaldi's names of files take a bar for a command.
  const std::string root = folder.starts_with('|') ? "./" + folder : folder;
  if (!is_exported(root)) return open_work_folder(root, takes_default ? "" : system);

  const Manifest manifest = read_manifest_of(root);
  ModelFolder model{root, manifest.description};
  if (!takes_default && system != model.description.system) {
    fail("{} holds the system '{}', not '{}'", folder, model.description.system, system);
  }
  for (const auto& [file, digest] : manifest.files) {
    if (digest_of(model.path(file)) == digest) continue;
    fail("{}: it is damaged, or not the file that was exported with the others; export again",
         model.path(file));
  }
  return model;
}

ModelWriter::ModelWriter(const std::string& destination) {
  if (destination.empty()) fail("the name of the model's folder is empty");
  check_replaceable(destination);
  fs::path whole = fs::weakly_canonical(fs::absolute(destination));
  if (!whole.has_filename()) whole = whole.parent_path();
  destination_ = whole;
  staging_ = fmt::format("{}.partial.{}", destination_, getpid());
  std::error_code fault;
  if (!fs::create_directories(staging_, fault)) {
    fail("{}: cannot make the folder: {}", staging_, fault ? fault.message() : "it exists");
  }
}

ModelWriter::~ModelWriter() {
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
}

void ModelWriter::copy_parts(const ModelFolder& source) const {
  std::vector<std::string> files = source.description.named_files();
  files.emplace_back("grammar/G.fst");
  for (const std::string& file : files_below(source.path("lang"), false)) {
    files.push_back("lang/" + file);
  }
  for (const FamilyParts& family : source.description.families) {
    const std::string transform = fs::path(family.pipeline).replace_filename("final.mat");
    if (fs::exists(source.path(transform))) files.push_back(transform);
  }
  for (const std::string& file : files) {
    fs::create_directories(fs::path(path(file)).parent_path());
    copy_bytes(Input::from_file(source.path(file)), path(file));
  }
}

/// Drops or compresses the large files that decoding does not read.
void ModelWriter::shrink() const {
  fs::remove(path("lang/L_disambig.fst"));  // These follow from L.fst.
  fs::remove(path("lang/phones/align_lexicon.txt"));
  if (fs::exists(path("lang/phones/word_boundary.int"))) {
    fs::remove(path("lang/phones/align_lexicon.int"));
  }
  for (const std::string& file : {path("lang/L.fst"), path("grammar/G.fst")}) {
    copy_bytes(Input(file), file + ".gz");
    fs::rename(file + ".gz", file);
  }
}

std::int64_t ModelWriter::commit(const ModelDescription& description) {
  shrink();
  Manifest manifest{description};
  std::int64_t size = 0;
  for (const std::string& file : files_below(staging_, true)) {
    size += (manifest.files[file] = digest_of(path(file))).size;
  }
  write_text(path("manifest"), manifest.to_text());
  read_manifest_of(staging_);  // Nothing is published that would not open.

  check_replaceable(destination_);
  replace_folder(destination_, staging_);
  return size;
}

}  // namespace quorum
