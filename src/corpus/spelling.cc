#include "corpus/spelling.h"

#include <climits>
#include <clocale>
#include <cwchar>
#include <cwctype>

#include "base/error.h"
#include "base/text.h"

namespace quorum {
namespace {

/// The C library has Unicode's tables, under the one locale that is the same everywhere.
std::string with_each_letter(std::string_view text, std::wint_t (*change)(std::wint_t)) {
  static const locale_t kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (kUtf8 == nullptr) fail("cannot change the case of letters: the locale C.UTF-8 is missing");
  QUORUM_ASSERT(is_valid_utf8(text));
  const locale_t before = uselocale(kUtf8);
  std::string changed;
  std::mbstate_t state{};
  while (!text.empty()) {
    wchar_t letter = 0;
    text.remove_prefix(
        std::max<std::size_t>(std::mbrtowc(&letter, text.data(), text.size(), &state), 1));
    char bytes[MB_LEN_MAX];
    changed.append(bytes, std::wcrtomb(bytes, static_cast<wchar_t>(change(letter)), &state));
  }
  uselocale(before);
  return changed;
}

}  // namespace

std::string in_lower_case(std::string_view text) { return with_each_letter(text, std::towlower); }
std::string in_upper_case(std::string_view text) { return with_each_letter(text, std::towupper); }

std::string_view without_outer_punctuation(std::string_view word) {
  static const std::vector<std::string_view> kMarks =
      split_words(". , ; : ! ? \" ( ) … “ ” „ « » ¿ ¡ — – 。 、 ， ！ ？ 「 」 ، ؟ ।");
  for (std::size_t before = 0; before != word.size();) {
    before = word.size();
    for (const std::string_view mark : kMarks) {
      if (word.starts_with(mark)) word.remove_prefix(mark.size());
      if (word.ends_with(mark)) word.remove_suffix(mark.size());
    }
  }
  return word.find_first_not_of('-') == word.npos ? "" : word;
}

}  // namespace quorum
