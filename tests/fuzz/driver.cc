// libFuzzer's entry points. It passes over flags that start with two dashes, which are ours:
// --list names the targets, --target=NAME picks one, and --seed=FOLDER writes its seeds there.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <span>

#include "base/error.h"
#include "fuzz/target.h"
#include "io/output.h"

namespace {

quorum::fuzz::Target chosen_target;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  std::vector<quorum::fuzz::Target> targets = quorum::fuzz::targets();
  for (const auto& target : quorum::fuzz::transcript_targets()) targets.push_back(target);
  targets.push_back(quorum::fuzz::glm_target());
  for (const auto& target : quorum::fuzz::word_targets()) targets.push_back(target);
  for (const auto& target : quorum::fuzz::model_targets()) targets.push_back(target);
  for (const std::string_view word : std::span(*argv, *argc)) {
    for (const auto& target : targets) {
      if (word == "--list") fmt::print("{}\n", target.name);
      if (word == fmt::format("--target={}", target.name)) chosen_target = target;
    }
    if (word == "--list") std::exit(EXIT_SUCCESS);
    if (!word.starts_with("--seed=")) continue;
    for (int i = 0; const std::string& seed : chosen_target.seeds) {
      const std::string file = fmt::format("{}/seed-{}", word.substr(word.find('=') + 1), i++);
      quorum::write_text(file, seed);
      chosen_target.parse(file);  // A seed that has gone stale would only test the first check.
    }
  }
  if (chosen_target.parse == nullptr) quorum::fail("give --target=NAME; --list shows the names");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const int memory = memfd_create("input", 0);
  static const std::string file = fmt::format("/proc/self/fd/{}", memory);
  if (ftruncate(memory, 0) != 0 || pwrite(memory, bytes, size, 0) < 0) std::abort();
  try {
    chosen_target.parse(file);
  } catch (const quorum::Error&) {
    // A refusal is a right answer. Any other exception is a finding.
  }
  return 0;
}
