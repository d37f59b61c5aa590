#include "support/files.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace quorum::test {

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "quorum-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) fail("{}: cannot make the folder", folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(std::string_view name) const {
  return fmt::format("{}/{}", folder_, name);
}

std::string Scratch::write(std::string_view name, std::string_view contents) const {
  const std::filesystem::path file = path(name);
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << contents;
  return file;
}

std::string read_file(const std::string& path) { return Input::from_file(path).read_to_end(); }

}  // namespace quorum::test
