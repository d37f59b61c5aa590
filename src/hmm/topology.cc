#include "hmm/topology.h"

#include <algorithm>
#include <set>

namespace quorum {
namespace {

constexpr int kMostPhones = 1 << 20;
constexpr int kMostStates = 1 << 12;
constexpr std::string_view kChainModel = "separate self-loop pdfs (chain models) are not supported";

bool reaches_final_state(const Hmm& hmm) {
  std::vector<bool> seen(hmm.size());
  for (std::vector<int> open{0}; !open.empty();) {
    const int state = open.back();
    open.pop_back();
    for (const HmmTransition& transition : hmm[state].transitions) {
      if (!seen[transition.to]) open.push_back(transition.to);
      seen[transition.to] = true;
    }
  }
  return seen.back();
}

void check_hmm(const Hmm& hmm) {
  const int size = static_cast<int>(hmm.size());
  if (size < 2 || size > kMostStates) fail("an HMM has {} states", size);
  if (hmm.back().pdf_class != HmmState::kFinal || !hmm.back().transitions.empty()) {
    fail("the last state of an HMM must have no pdf class and no transitions");
  }
  std::set<int> classes;
  for (int s = 0; s + 1 < size; ++s) {
    if (hmm[s].pdf_class < 0) fail("HMM state {} has no pdf class; only the last may lack one", s);
    classes.insert(hmm[s].pdf_class);
    std::set<int> targets;
    for (const auto [to, probability] : hmm[s].transitions) {
      if (to < 0 || to >= size) fail("HMM state {} leads to state {}, which is absent", s, to);
      if (!targets.insert(to).second) fail("HMM state {} leads to state {} twice", s, to);
      if (!(probability > 0 && probability <= 1)) {
        fail("HMM state {} has a transition of probability {}", s, probability);
      }
    }
    if (targets.size() == targets.count(s)) fail("HMM state {} has no way out", s);
  }
  if (*classes.rbegin() != std::ssize(classes) - 1) {
    fail("the pdf classes of an HMM must run from 0 without a gap");
  }
  if (!reaches_final_state(hmm)) fail("no path leads through an HMM to its last state");
}

HmmState read_text_state(Reader& reader) {
  HmmState state;
  if (reader.accept("<ForwardPdfClass>")) reader.reject("{}", kChainModel);
  if (reader.accept("<PdfClass>")) state.pdf_class = reader.number<int>();
  while (reader.accept("<Transition>")) {
    state.transitions.push_back({reader.number<int>(), reader.number<float>()});
  }
  reader.expect("</State>");
  return state;
}

std::vector<Topology::Entry> read_text_entries(Reader& reader) {
  std::vector<Topology::Entry> entries;
  while (reader.accept("<TopologyEntry>")) {
    Topology::Entry& entry = entries.emplace_back();
    for (reader.expect("<ForPhones>"); !reader.accept("</ForPhones>");) {
      entry.phones.push_back(PhoneId{reader.number<int>()});
    }
    while (reader.accept("<State>")) {
      if (const int state = reader.number<int>(); state != std::ssize(entry.hmm)) {
        reader.reject("expected HMM state {}, found {}", entry.hmm.size(), state);
      }
      entry.hmm.push_back(read_text_state(reader));
    }
    reader.expect("</TopologyEntry>");
  }
  return entries;
}

std::vector<Topology::Entry> read_binary_entries(Reader& reader) {
  const std::vector<int> phones = reader.integers();
  const std::vector<int> entry_of_phone = reader.integers();
  const int size = reader.number<int>();
  if (size == -1) reader.reject("{}", kChainModel);
  if (size < 0 || size > std::ssize(phones)) reader.reject("the topology is damaged");
  std::vector<Topology::Entry> entries(size);
  for (Topology::Entry& entry : entries) {
    entry.hmm.resize(reader.count(kMostStates));
    for (HmmState& state : entry.hmm) {
      state.pdf_class = reader.number<int>();
      state.transitions.resize(reader.count(kMostStates));
      for (auto& transition : state.transitions) {
        transition = {reader.number<int>(), reader.number<float>()};
      }
    }
  }
  for (const int phone : phones) {
    const int entry = phone >= 0 && phone < std::ssize(entry_of_phone) ? entry_of_phone[phone] : -1;
    if (entry < 0 || entry >= size) reader.reject("the topology is damaged");
    entries[entry].phones.push_back(PhoneId{phone});
  }
  return entries;
}

void write_text_entry(Writer& writer, const Topology::Entry& entry) {
  Output& output = writer.output();
  output.write("<TopologyEntry>\n<ForPhones>\n");
  for (const PhoneId phone : entry.phones) writer.number(to_int(phone));
  output.write("\n</ForPhones>\n");
  for (int s = 0; const HmmState& state : entry.hmm) {
    output.print("<State> {} ", s++);
    if (state.pdf_class != HmmState::kFinal) output.print("<PdfClass> {} ", state.pdf_class);
    for (const auto [to, probability] : state.transitions) {
      output.print("<Transition> {} {} ", to, probability);
    }
    output.write("</State>\n");
  }
  output.write("</TopologyEntry>\n");
}

void write_binary_hmm(Writer& writer, const Hmm& hmm) {
  writer.number<int>(hmm.size());
  for (const HmmState& state : hmm) {
    writer.number(state.pdf_class);
    writer.number<int>(state.transitions.size());
    for (const auto [to, probability] : state.transitions) {
      writer.number(to);
      writer.number(probability);
    }
  }
}

}  // namespace

int num_pdf_classes(const Hmm& hmm) {
  int highest = HmmState::kFinal;
  for (const HmmState& state : hmm) highest = std::max(highest, state.pdf_class);
  return highest + 1;
}

Topology::Topology(std::vector<Entry> entries) : entries_(std::move(entries)) {
  if (entries_.empty()) fail("the topology is empty");
  for (int e = 0; e < std::ssize(entries_); ++e) {
    check_hmm(entries_[e].hmm);
    if (entries_[e].phones.empty()) fail("an HMM of the topology has no phones");
    std::ranges::sort(entries_[e].phones);
    for (const PhoneId phone : entries_[e].phones) {
      const int number = to_int(phone);
      if (number < 1 || number > kMostPhones) fail("{} cannot be the number of a phone", number);
      if (has(phone)) fail("phone {} is in the topology twice", number);
      if (number >= std::ssize(entry_of_phone_)) entry_of_phone_.resize(number + 1, -1);
      entry_of_phone_[number] = e;
      phones_.push_back(phone);
    }
  }
  std::ranges::sort(phones_);
}

Topology Topology::read(Reader& reader) {
  reader.expect("<Topology>");
  auto entries = reader.binary() ? read_binary_entries(reader) : read_text_entries(reader);
  reader.expect("</Topology>");
  try {
    return Topology(std::move(entries));
  } catch (const Error& error) {
    reader.reject("{}", error.what());
  }
}

void Topology::write(Writer& writer) const {
  writer.token("<Topology>");
  writer.newline();
  if (writer.binary()) {
    writer.integers(to_ints(phones_));
    writer.integers(entry_of_phone_);
    writer.number<int>(entries_.size());
    for (const Entry& entry : entries_) write_binary_hmm(writer, entry.hmm);
  } else {
    for (const Entry& entry : entries_) write_text_entry(writer, entry);
  }
  writer.token("</Topology>");
  writer.newline();
}

bool Topology::has(PhoneId phone) const {
  const int number = to_int(phone);
  return number >= 0 && number < std::ssize(entry_of_phone_) && entry_of_phone_[number] >= 0;
}

const Hmm& Topology::hmm(PhoneId phone) const {
  if (!has(phone)) {
    fail("phone {} is not in the topology; is it from another lang directory?", to_int(phone));
  }
  return entries_[entry_of_phone_[to_int(phone)]].hmm;
}

std::vector<std::int32_t> to_ints(std::span<const PhoneId> phones) {
  std::vector<std::int32_t> numbers(phones.size());
  std::ranges::transform(phones, numbers.begin(), to_int<PhoneId>);
  return numbers;
}

}  // namespace quorum
