#include "corpus/kana.h"

#include <array>
#include <map>

#include "base/text.h"

namespace quorum {
namespace {

constexpr std::string_view kKanaVowels = "aiueo";
constexpr std::size_t kKanaBytes = 3;

/// A consonant, and the syllables in which it goes before a, i, u, e and o.
struct KanaRow {
  std::string_view consonant, syllables;
};
constexpr auto kKanaRows = std::to_array<KanaRow>({
    {"", "ア イ ウ エ オ"},
    {"", "- - - - ヲ"},
    {"k", "カ キ ク ケ コ"},
    {"g", "ガ ギ グ ゲ ゴ"},
    {"s", "サ - ス セ ソ"},
    {"z", "ザ - ズ ゼ ゾ"},
    {"z", "- - ヅ - -"},
    {"t", "タ ティ トゥ テ ト"},
    {"d", "ダ ディ ドゥ デ ド"},
    {"d", "- - デュ - -"},
    {"n", "ナ ニ ヌ ネ ノ"},
    {"n", "- - - ニェ -"},
    {"h", "ハ ヒ - ヘ ホ"},
    {"h", "- - - ヒェ -"},
    {"b", "バ ビ ブ ベ ボ"},
    {"b", "ヴァ ヴィ ヴ ヴェ ヴォ"},
    {"b", "- ブィ - - -"},
    {"p", "パ ピ プ ペ ポ"},
    {"m", "マ ミ ム メ モ"},
    {"m", "- - - ミェ -"},
    {"y", "ヤ - ユ - ヨ"},
    {"r", "ラ リ ル レ ロ"},
    {"w", "ワ ウィ - ウェ ウォ"},
    {"w", "ヮ - - - -"},
    {"f", "ファ フィ フ フェ フォ"},
    {"ts", "ツァ ツィ ツ ツェ ツォ"},
    {"ts", "- - テュ - -"},
    {"sh", "シャ シ シュ シェ ショ"},
    {"sh", "- スィ - - -"},
    {"ch", "チャ チ チュ チェ チョ"},
    {"j", "ジャ ジ ジュ ジェ ジョ"},
    {"j", "ジァ ヂ - - -"},
    {"j", "- ズィ - - -"},
    {"ky", "キャ - キュ - キョ"},
    {"gy", "ギャ - ギュ - ギョ"},
    {"ny", "ニャ - ニュ - ニョ"},
    {"hy", "ヒャ - ヒュ - ヒョ"},
    {"hy", "- - フュ - フョ"},
    {"by", "ビャ - ビュ - ビョ"},
    {"py", "ピャ - ピュ - ピョ"},
    {"my", "ミャ - ミュ - ミョ"},
    {"ry", "リャ - リュ - リョ"},
    {"dy", "- - ヂュ - -"},
    {"i", "- - - イェ -"},
});

std::map<std::string_view, std::string> make_kana_table() {
  std::map<std::string_view, std::string> table{{"ン", "N"}, {"ッ", "q"}};
  for (const auto& [consonant, syllables] : kKanaRows) {
    const std::string onset = consonant.empty() ? "" : std::string(consonant) + ' ';
    for (int v = 0; const std::string_view syllable : split_words(syllables)) {
      if (syllable != "-") table[syllable] = onset + kKanaVowels[v];
      ++v;
    }
  }
  return table;
}

}  // namespace

std::optional<std::string> katakana_to_phones(std::string_view katakana) {
  static const auto table = make_kana_table();
  std::string phones;
  while (!katakana.empty()) {
    if (katakana.starts_with("ー") && !phones.empty()) {
      // Only a short vowel can be lengthened.
      if (kKanaVowels.find(phones.back()) != std::string_view::npos) phones += ':';
      katakana.remove_prefix(kKanaBytes);
      continue;
    }
    auto syllable = table.find(katakana.substr(0, 2 * kKanaBytes));
    if (syllable == table.end()) syllable = table.find(katakana.substr(0, kKanaBytes));
    if (syllable == table.end()) return std::nullopt;
    if (!phones.empty()) phones += ' ';
    phones += syllable->second;
    katakana.remove_prefix(syllable->first.size());
  }
  if (phones.empty()) return std::nullopt;
  return phones;
}

}  // namespace quorum
