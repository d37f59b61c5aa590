#include "corpus/csj_tags.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/log.h"

namespace quorum {
namespace {

bool is_csj_markup(char c) { return static_cast<unsigned char>(c) < 0x80; }

bool starts_with_numeral(std::string_view text) {
  constexpr std::array kNumerals{"ゼロ", "０", "零", "一", "二", "三", "四", "五",
                                 "六",   "七", "八", "九", "十", "百", "千", "．"};
  return std::ranges::any_of(kNumerals, [&](const char* start) { return text.starts_with(start); });
}

class CsjTagParser {
 public:
  CsjTagParser(std::span<const TaggedText> rows, const std::string& name)
      : rows_(rows), name_(name), result_(rows.size()) {}

  std::vector<UntaggedText> parse() && {
    open("");  // It holds whatever is in no tag.
    for (; row_ < rows_.size(); ++row_) {
      for (std::string_view rest = rows_[row_].text; !rest.empty();) rest.remove_prefix(read(rest));
    }
    for (const Tag& tag : open_) {
      if (&tag != &open_.front())
        complain(tag.sides.front().row, "a tag is never closed; all its text is kept");
      for (const Side& side : tag.sides) {
        for (const Piece& piece : side.pieces) result_[piece.row].text += piece.text;
      }
    }
    return std::move(result_);
  }

 private:
  struct Piece {
    std::size_t row;
    std::string_view text;
  };
  struct Side {
    std::size_t row;  ///< Where it starts.
    std::vector<Piece> pieces;
  };
  struct Tag {
    std::string_view name;
    std::vector<Side> sides;
  };

  /// Reads one token, and returns its length.
  std::size_t read(std::string_view text) {
    switch (text[0]) {
      case '(': {
        const std::size_t end = std::min(text.find_first_of(" ()<", 1), text.size());
        open(text.substr(1, end - 1));
        return end;
      }
      case ')':
        close();
        return 1;
      case '<':
        if (const std::size_t end = text.find('>'); end != text.npos) return end + 1;
        complain(row_, "an event is never closed by >");
        return text.size();
      case ';':
      case ',':
        if (text[0] == (open_.back().name == "?" ? ',' : ';')) open_.back().sides.push_back({row_});
        return 1;
      default: {
        const std::size_t length = std::ranges::find_if(text, is_csj_markup) - text.begin();
        if (length > 0) pieces().push_back({row_, text.substr(0, length)});
        return std::max<std::size_t>(length, 1);
      }
    }
  }

  void open(std::string_view name) {
    constexpr std::size_t kMostDepth = 100;
    if (open_.size() > kMostDepth) {
      fail("{}:{}: over {} tags are open; is the file damaged?", name_, rows_[row_].line,
           kMostDepth);
    }
    open_.push_back({name, {Side{row_}}});
  }

  void close() {
    if (open_.size() == 1) return complain(row_, "a ) closes no tag");
    const Tag tag = std::move(open_.back());
    open_.pop_back();
    const Side& left = tag.sides.front();
    const bool is_numeral =
        tag.name == "A" && !left.pieces.empty() && starts_with_numeral(left.pieces[0].text);
    const Side& kept = is_numeral || tag.name == "?" ? left : tag.sides.back();
    for (std::size_t r = left.row; is_numeral && r <= row_; ++r) result_[r].is_numeral = true;
    for (std::size_t r = left.row; r < kept.row; ++r) result_[r].joins_next = true;
    pieces().insert(pieces().end(), kept.pieces.begin(), kept.pieces.end());
  }

  std::vector<Piece>& pieces() { return open_.back().sides.back().pieces; }

  void complain(std::size_t row, std::string_view fault) const {
    warn("{}:{}: {}", name_, rows_[row].line, fault);
  }

  std::span<const TaggedText> rows_;
  const std::string& name_;
  std::vector<UntaggedText> result_;
  std::vector<Tag> open_;
  std::size_t row_ = 0;
};

}  // namespace

std::vector<UntaggedText> resolve_csj_tags(std::span<const TaggedText> rows,
                                           const std::string& name) {
  return CsjTagParser(rows, name).parse();
}

}  // namespace quorum
