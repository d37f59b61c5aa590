// The normaliser with its rules, and pronunciation models.
#include "fuzz/target.h"
#include "graph/g2p.h"
#include "io/text_reader.h"
#include "normalise/normaliser.h"
#include "normalise/spoken.h"

namespace quorum::fuzz {
namespace {

void normalise_lines(const std::string& file, const TextNormaliser& normaliser) {
  for (TextReader reader(file); reader.next();) normaliser(reader.words());
}

void speak_lines(const std::string& file) {
  for (TextReader reader(file); reader.next();) {
    for (const char* language : {"en", "de"}) spoken_phrases(reader.words(), language);
  }
}

}  // namespace

std::vector<Target> word_targets() {
  const std::string prose =
      "Um, it’s $5.2m [laughs] on Jan. 21st at 10:05 a.m., two thousand and five point one 1½%\n";
  return {{"english",
           [](const std::string& file) { normalise_lines(file, TextNormaliser("english")); },
           {prose}},
          {"spoken", speak_lines, {prose}},
          {"normaliser-rules",
           [](const std::string& file) { normalise_lines(file, TextNormaliser(file)); },
           {"# c\nversion 1\nbase english\nCOVID-19 => covid\nyou know =>\n"}},
          {"g2p",
           [](const std::string& file) { G2pModel::read(file).pronounce("ox"); },
           {"quorum-g2p 1 2\nbox 1 112 B AA K S\n[hum] 0.5 - NSN\n"}}};
}

}  // namespace quorum::fuzz
