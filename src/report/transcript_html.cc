#include "report/transcript_html.h"

#include <algorithm>
#include <functional>

#include "base/text.h"
#include "report/html.h"

namespace quorum {
namespace {

using html::element;
using html::escape;

struct Passage {
  const std::string* key = nullptr;
  std::span<const TextPiece> pieces;
  int number = 0;      ///< In the whole page.
  int first_word = 0;  ///< In its utterance.
  int disputes = 0;
  int votes_against = 0;

  /// A time if there is one, and else the number of its first word.
  std::string position() const {
    for (const TextPiece& piece : pieces) {
      if (!piece.time) continue;
      const auto seconds = static_cast<std::int64_t>(std::max(*piece.time, 0.0));
      if (seconds < 3600) return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
      return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    return fmt::format("word {}", first_word + 1);
  }
  std::string link() const { return fmt::format(R"(<a href="#p{}">{}</a>)", number, position()); }
};

/// A passage ends with a sentence if it can.
void append_passages(const Keyed<DisputedText>& text, std::vector<Passage>& passages) {
  constexpr int kFewestWords = 30, kMostWords = 60;
  const std::span<const TextPiece> pieces = text.value.pieces;
  for (int from = 0, to = 0, words = 0; from < std::ssize(pieces); from = to) {
    Passage passage{&text.key, {}, static_cast<int>(passages.size()) + 1, words};
    for (bool ends = false; to < std::ssize(pieces) && !ends; ++to) {
      const TextPiece& piece = pieces[to];
      const std::string& shown = piece.readings[0].text;
      words += piece.words;
      const bool ends_sentence =
          shown.ends_with('.') || shown.ends_with('?') || shown.ends_with('!');
      ends = words - passage.first_word >= (ends_sentence ? kFewestWords : kMostWords);
      if (piece.dissent != Dissent::kStrong) continue;
      ++passage.disputes;
      for (const Reading& other : std::span(piece.readings).subspan(1)) {
        passage.votes_against += std::ssize(other.systems);
      }
    }
    passage.pieces = pieces.subspan(from, to - from);
    passages.push_back(passage);
  }
}

/// A system that loops may give thousands of words in one place.
std::string shortened(std::string_view text, std::size_t most_words) {
  const std::vector<std::string_view> words = split_words(text);
  if (words.size() <= most_words) return escape(text);
  return escape(text.substr(0, words[most_words].data() - text.data())) + "…";
}

std::string reading_text(const Reading& reading) {
  return reading.text.empty() ? "∅" : shortened(reading.text, 24);
}

std::string names_of(const Reading& reading, const std::vector<std::string>& systems) {
  std::string names;
  for (const int s : reading.systems) (names += names.empty() ? "" : ", ") += escape(systems[s]);
  return names.empty() ? "none" : names;
}

/// Few systems are named. Of many the number is given, and the names show on hovering.
std::string readings_item(const TextPiece& piece, const std::vector<std::string>& systems) {
  constexpr std::size_t kMostNamed = 3;
  std::string item;
  for (const Reading& reading : piece.readings) {
    const std::string names = names_of(reading, systems);
    const std::string support =
        systems.size() <= kMostNamed ? names : std::to_string(reading.systems.size());
    item += fmt::format(R"(<span title="{}"><bdi>{}</bdi>&nbsp;<small>{}</small></span>)", names,
                        reading_text(reading), support);
  }
  return element("li", item);
}

std::string passage_html(const Passage& passage, const std::vector<std::string>& systems) {
  std::string text, notes;
  int num_notes = 0;
  for (const TextPiece& piece : passage.pieces) {
    const std::string shown = escape(piece.readings[0].text);
    if (piece.dissent == Dissent::kStrong) {
      text += element("mark", shown.empty() ? "∅" : shown) +
              element("sup", std::to_string(++num_notes));
      notes += readings_item(piece, systems);
    } else if (shown.empty()) {
      continue;
    } else if (piece.dissent == Dissent::kSlight) {
      std::string others;
      for (const Reading& other : std::span(piece.readings).subspan(1)) {
        others += fmt::format("{}: {}\n", names_of(other, systems), reading_text(other));
      }
      text += fmt::format(R"(<abbr title="{}">{}</abbr>)", trim(others), shown);
    } else {
      text += shown;
    }
    text += ' ';
  }
  return fmt::format(R"(<div class="passage" id="p{}">{}<div dir="auto">{}</div>{}</div>)",
                     passage.number, passage.link(), text, element("ol", notes));
}

std::string worst_passages_html(std::vector<Passage> passages) {
  constexpr std::size_t kMostListed = 10;
  if (passages.size() <= 2 * kMostListed) return {};
  std::ranges::stable_sort(passages, std::greater(), &Passage::votes_against);
  std::string rows;
  for (const Passage& passage : std::span(passages).first(kMostListed)) {
    if (passage.disputes == 0) break;
    std::string text;
    for (const TextPiece& piece : passage.pieces) text += piece.readings[0].text + ' ';
    rows += element("tr", element("th", escape(*passage.key)) + element("td", passage.link()) +
                              element("td", std::to_string(passage.disputes)) +
                              element("td", shortened(text, 10), "soft"));
  }
  if (rows.empty()) return {};
  return html::table(html::header_cells({"recording", "from", "disputes", "first words"}), rows,
                     "full prose");
}

}  // namespace

TranscriptSections transcripts_html(const std::vector<Keyed<DisputedText>>& texts,
                                    const std::vector<std::string>& systems) {
  constexpr std::size_t kMostUnfolded = 5;
  std::vector<Passage> passages;
  std::string page;
  for (const Keyed<DisputedText>& text : texts) {
    const std::size_t first = passages.size();
    append_passages(text, passages);
    std::string body;
    int disputes = 0;
    for (const Passage& passage : std::span(passages).subspan(first)) {
      body += passage_html(passage, systems);
      disputes += passage.disputes;
    }
    const bool is_open = texts.size() == 1 || passages.size() - first <= kMostUnfolded;
    page += fmt::format("<details{}><summary>{} <span>{} dispute{}</span></summary>{}</details>\n",
                        is_open ? " open" : "", escape(text.key), disputes,
                        disputes == 1 ? "" : "s", body);
  }
  return {worst_passages_html(std::move(passages)), page};
}

}  // namespace quorum
