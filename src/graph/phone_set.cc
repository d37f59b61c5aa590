#include "graph/phone_set.h"

#include <algorithm>
#include <array>
#include <cstdio>

#include "hmm/topology.h"
#include "io/codec.h"

namespace quorum {
namespace {

struct WordPosition {
  std::string_view suffix, name;
};
constexpr std::array<WordPosition, 5> kWordPositions{
    {{"", "nonword"}, {"_B", "begin"}, {"_E", "end"}, {"_I", "internal"}, {"_S", "singleton"}}};
constexpr int kUnmarked = 0, kBegin = 1, kEnd = 2, kInternal = 3, kSingleton = 4;

int trailing_digits(std::string_view phone) {
  return static_cast<int>(phone.size() - (phone.find_last_not_of("0123456789") + 1));
}

HmmState forward_state(int state) { return {state, {{state, 0.75F}, {state + 1, 0.25F}}}; }

Hmm speech_hmm(int num_states) {
  Hmm hmm(num_states + 1);
  for (int state = 0; state < num_states; ++state) hmm[state] = forward_state(state);
  return hmm;
}

/// The three middle states may come in any order, since noises have no fixed course.
Hmm silence_hmm() {
  Hmm hmm;
  for (int state = 0; state < 4; ++state) {
    hmm.push_back({state, {}});
    for (int i = 0; i < 4; ++i) hmm.back().transitions.push_back({state == 0 ? i : i + 1, 0.25F});
  }
  hmm.push_back(forward_state(4));
  hmm.emplace_back();
  return hmm;
}

void write_phone_lines(const std::string& stem, const std::vector<std::vector<PhoneId>>& lines,
                       const SymbolTable& symbols, std::string_view prefix = {}) {
  std::string names, numbers;
  for (const std::vector<PhoneId>& line : lines) {
    names += prefix;
    numbers += prefix;
    for (const PhoneId& phone : line) {
      const char end = &phone == &line.back() ? '\n' : ' ';
      names += symbols.symbol(phone) + end;
      numbers += std::to_string(to_int(phone)) + end;
    }
  }
  write_text(stem + ".txt", names);
  write_text(stem + ".int", numbers);
}

}  // namespace

std::string_view without_position(std::string_view phone) {
  const auto is_its_mark = [&](const WordPosition& mark) { return phone.ends_with(mark.suffix); };
  const bool is_marked =
      std::ranges::any_of(std::span(kWordPositions).subspan(kBegin), is_its_mark);
  return phone.substr(0, phone.size() - (is_marked ? 2 : 0));
}

std::set<std::string> unmarked_phones(const SymbolTable& symbols) {
  std::set<std::string> names;
  for (int id = 1; id < symbols.size(); ++id) {
    if (!symbols.symbol(id).starts_with('#')) names.emplace(without_position(symbols.symbol(id)));
  }
  return names;
}

std::vector<PhoneId> spell_phones(std::span<const std::string> phones, const SymbolTable& symbols,
                                  bool position_dependent) {
  std::vector<PhoneId> ids;
  for (std::size_t i = 0; i < phones.size(); ++i) {
    int position = i == 0 ? kBegin : kInternal;
    if (i + 1 == phones.size()) position = i == 0 ? kSingleton : kEnd;
    if (!position_dependent) position = kUnmarked;
    const auto id = symbols.find(phones[i] + std::string(kWordPositions[position].suffix));
    QUORUM_ASSERT(id);
    ids.push_back(PhoneId{*id});
  }
  return ids;
}

void write_phone_list(const std::string& stem, std::span<const PhoneId> phones,
                      const SymbolTable& symbols) {
  std::vector<std::vector<PhoneId>> lines;
  std::string joined;
  for (const PhoneId phone : phones) {
    lines.push_back({phone});
    joined += fmt::format("{}{}", joined.empty() ? "" : ":", to_int(phone));
  }
  write_phone_lines(stem, lines, symbols);
  write_text(stem + ".csl", joined + "\n");
}

PhoneSet::PhoneSet(std::set<std::string> names, PhoneSetOptions options)
    : options_(std::move(options)) {
  std::set<std::string> speech = std::move(names);
  symbols_.add("<eps>");
  for (const std::string& phone : options_.silence_phones) {
    speech.erase(phone);
    add_phone(phone, "", true);
  }
  if (speech.empty()) fail("the lexicon has only silence phones");

  // With names like p1 to p40 the digits number the phones, and mark no stress or tone.
  const bool marked = options_.share_stress &&
                      std::none_of(speech.begin(), speech.end(), [](const std::string& phone) {
                        return trailing_digits(phone) > 1;
                      });
  for (const std::string& phone : speech) {
    const std::size_t cut =
        phone.size() - (marked && phone.size() > 1 ? trailing_digits(phone) : 0);
    add_phone(phone.substr(0, cut), phone.substr(cut), false);
  }
}

void PhoneSet::add_phone(const std::string& root, const std::string& stress, bool is_silence) {
  const int first = options_.position_dependent && !is_silence ? kBegin : kUnmarked;
  const int last = options_.position_dependent ? kSingleton : kUnmarked;
  for (int position = first; position <= last; ++position) {
    const std::string name = root + stress + std::string(kWordPositions[position].suffix);
    if (symbols_.find(name)) fail("two phones would both be called {}; rename one", name);
    phones_.push_back({PhoneId{symbols_.add(name)}, root, stress, position, is_silence});
  }
}

std::vector<PhoneId> PhoneSet::select(const std::function<bool(const Phone&)>& wanted) const {
  std::vector<PhoneId> ids;
  for (const Phone& phone : phones_) {
    if (wanted(phone)) ids.push_back(phone.id);
  }
  return ids;
}

PhoneSet::Lines PhoneSet::roots() const {
  Lines lines;
  for (const Phone& first : phones_) {
    std::vector<PhoneId> line = select([&](const Phone& phone) {
      return phone.root == first.root && phone.is_silence == first.is_silence;
    });
    if (line[0] == first.id) lines.push_back(std::move(line));
  }
  return lines;
}

// Clustering cannot separate phones that share a root, so these questions do.
PhoneSet::Lines PhoneSet::extra_questions() const {
  Lines lines;
  std::set<std::string> stresses;
  for (const Phone& phone : phones_) stresses.insert(phone.stress);
  stresses.erase("");
  for (const std::string& stress : stresses) {
    lines.push_back(select([&](const Phone& phone) { return phone.stress == stress; }));
  }
  if (!options_.position_dependent) return lines;
  for (const bool is_silence : {false, true}) {
    for (int position = is_silence ? kUnmarked : kBegin; position <= kSingleton; ++position) {
      lines.push_back(select([&](const Phone& phone) {
        return phone.is_silence == is_silence && phone.position == position;
      }));
    }
  }
  return lines;
}

void PhoneSet::write_word_boundaries(const std::string& stem) const {
  if (!options_.position_dependent) {
    // Those of an earlier run would describe other phones.
    for (const char* extension : {".txt", ".int"}) std::remove((stem + extension).c_str());
    return;
  }
  std::string names, numbers;
  for (const Phone& phone : phones_) {
    const std::string_view position = kWordPositions[phone.position].name;
    names += fmt::format("{} {}\n", symbols_.symbol(phone.id), position);
    numbers += fmt::format("{} {}\n", to_int(phone.id), position);
  }
  write_text(stem + ".txt", names);
  write_text(stem + ".int", numbers);
}

void PhoneSet::write(const std::string& folder) const {
  const auto silence = select([](const Phone& phone) { return phone.is_silence; });
  const auto speech = select([](const Phone& phone) { return !phone.is_silence; });
  write_object(folder + "/topo",
               Topology({{speech, speech_hmm(options_.speech_states)}, {silence, silence_hmm()}}),
               Format::kText);

  const std::string lists = folder + "/phones/";
  write_phone_list(lists + "silence", silence, symbols_);
  write_phone_list(lists + "context_indep", silence, symbols_);
  write_phone_list(lists + "nonsilence", speech, symbols_);
  write_phone_list(lists + "optional_silence", std::array{optional_silence()}, symbols_);
  write_phone_lines(lists + "sets", roots(), symbols_);
  write_phone_lines(lists + "roots", roots(), symbols_, "shared split ");
  write_phone_lines(lists + "extra_questions", extra_questions(), symbols_);
  write_word_boundaries(lists + "word_boundary");
}

}  // namespace quorum
