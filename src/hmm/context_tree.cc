#include "hmm/context_tree.h"

#include <algorithm>
#include <set>

#include "base/text.h"

namespace quorum {
namespace {

using Kind = TreeNode::Kind;

constexpr int kWidestContext = 15;
constexpr int kDeepestTree = 3000;  // Far beyond any real tree, and well within the stack.
constexpr int kHighestLeaf = 1 << 24;

/// The child that a value of the node's key leads to, if any.
const TreeNode* follow(const TreeNode& node, int value) {
  if (node.kind == Kind::kSplit) {
    return &node.children[std::ranges::binary_search(node.values, value) ? 0 : 1];
  }
  return value >= 0 && value < std::ssize(node.children) ? &node.children[value] : nullptr;
}

int count_pdfs(const TreeNode& node) {
  int count = node.kind == Kind::kLeaf ? to_int(node.pdf) + 1 : 0;
  for (const TreeNode& child : node.children) count = std::max(count, count_pdfs(child));
  return count;
}

TreeNode read_node(Reader& reader, int width, int depth) {
  if (depth > kDeepestTree) reader.reject("the tree is over {} levels deep", kDeepestTree);
  const std::string type = reader.token();
  if (type == "NULL") return {};
  if (type == "CE") return TreeNode::leaf(PdfId{reader.count(kHighestLeaf)});
  if (type != "SE" && type != "TE") {
    reader.reject("expected a node of a tree, found '{}'", excerpt(type));
  }
  const int key = reader.number<int>();
  if (key < kPdfClassKey || key >= width) {
    reader.reject("the tree asks about position {} of a window of {}", key, width);
  }
  std::vector<TreeNode> children;
  const auto read_children = [&](std::string_view open, std::uint32_t size, std::string_view end) {
    reader.expect(open);
    while (children.size() < size) children.push_back(read_node(reader, width, depth + 1));
    reader.expect(end);
  };
  if (type == "TE") {
    read_children("(", reader.number<std::uint32_t>(), ")");
    return TreeNode::table(key, std::move(children));
  }
  std::vector<int> values = reader.integers();
  read_children("{", 2, "}");
  return TreeNode::split(key, std::move(values), std::move(children[0]), std::move(children[1]));
}

void write_node(Writer& writer, const TreeNode& node) {
  if (node.kind == Kind::kNothing) return writer.token("NULL");
  if (node.kind == Kind::kLeaf) {
    writer.token("CE");
    return writer.number(to_int(node.pdf));
  }
  const bool is_split = node.kind == Kind::kSplit;
  writer.token(is_split ? "SE" : "TE");
  writer.number(node.key);
  if (is_split) {
    writer.integers(node.values);
  } else {
    writer.number<std::uint32_t>(node.children.size());
  }
  writer.token(is_split ? "{" : "(");
  for (const TreeNode& child : node.children) write_node(writer, child);
  writer.token(is_split ? "}" : ")");
  writer.newline();
}

}  // namespace

TreeNode TreeNode::split(int key, std::vector<int> values, TreeNode yes, TreeNode no) {
  std::ranges::sort(values);
  TreeNode node{.kind = Kind::kSplit, .key = key, .values = std::move(values)};
  node.children.reserve(2);
  node.children.push_back(std::move(yes));
  node.children.push_back(std::move(no));
  return node;
}

TreeNode TreeNode::table(int key, std::vector<TreeNode> children) {
  return {.kind = Kind::kTable, .key = key, .children = std::move(children)};
}

TreeNode choose_by_phone(int key, std::span<const std::vector<PhoneId>> sets,
                         std::span<TreeNode> subtrees) {
  if (sets.size() == 1) return std::move(subtrees[0]);
  const std::size_t half = sets.size() / 2;
  std::vector<int> values;
  for (const auto& set : sets.first(half)) {
    for (const PhoneId phone : set) values.push_back(to_int(phone));
  }
  return TreeNode::split(key, std::move(values),
                         choose_by_phone(key, sets.first(half), subtrees.first(half)),
                         choose_by_phone(key, sets.subspan(half), subtrees.subspan(half)));
}

ContextTree::ContextTree(int context_width, int central_position, TreeNode root)
    : context_width_(context_width),
      central_position_(central_position),
      num_pdfs_(count_pdfs(root)),
      root_(std::move(root)) {
  QUORUM_ASSERT(central_position >= 0 && central_position < context_width);
}

ContextTree ContextTree::monophone(const Topology& topology,
                                   std::vector<std::vector<PhoneId>> shared_phones) {
  std::set<PhoneId> placed;
  for (const auto& set : shared_phones) {
    for (const PhoneId phone : set) {
      if (!placed.insert(phone).second) fail("phone {} is in two shared sets", to_int(phone));
    }
  }
  for (const PhoneId phone : topology.phones()) {
    if (!placed.contains(phone)) shared_phones.push_back({phone});
  }
  int num_pdfs = 0;
  std::vector<TreeNode> subtrees;
  for (const auto& set : shared_phones) {
    int classes = 0;
    for (const PhoneId phone : set) {
      classes = std::max(classes, num_pdf_classes(topology.hmm(phone)));
    }
    std::vector<TreeNode> leaves(classes);
    for (TreeNode& leaf : leaves) leaf = TreeNode::leaf(PdfId{num_pdfs++});
    subtrees.push_back(TreeNode::table(kPdfClassKey, std::move(leaves)));
  }
  return {1, 0, choose_by_phone(0, shared_phones, subtrees)};
}

ContextTree ContextTree::read(Reader& reader) {
  reader.expect("ContextDependency");
  const int width = reader.number<int>();
  const int centre = reader.number<int>();
  if (centre < 0 || centre >= width || width > kWidestContext) {
    reader.reject("a context of width {} with its centre at {}", width, centre);
  }
  reader.expect("ToPdf");
  TreeNode root = read_node(reader, width, 0);
  reader.expect("EndContextDependency");
  return {width, centre, std::move(root)};
}

void ContextTree::write(Writer& writer) const {
  writer.token("ContextDependency");
  writer.number(context_width_);
  writer.number(central_position_);
  writer.token("ToPdf");
  write_node(writer, root_);
  writer.token("EndContextDependency");
  writer.newline();
}

std::optional<PdfId> ContextTree::pdf(std::span<const PhoneId> window, int pdf_class) const {
  QUORUM_ASSERT(std::ssize(window) == context_width_);
  const TreeNode* node = &root_;
  while (node != nullptr && node->kind != Kind::kLeaf) {
    node = follow(*node, node->key == kPdfClassKey ? pdf_class : to_int(window[node->key]));
  }
  return node != nullptr ? std::optional(node->pdf) : std::nullopt;
}

std::vector<PdfId> ContextTree::possible_pdfs(PhoneId phone, int pdf_class) const {
  std::set<PdfId> pdfs;
  for (std::vector<const TreeNode*> open{&root_}; !open.empty();) {
    const TreeNode* node = open.back();
    open.pop_back();
    if (node == nullptr) continue;
    if (node->kind == Kind::kLeaf) {
      pdfs.insert(node->pdf);
    } else if (node->key == kPdfClassKey || node->key == central_position_) {
      open.push_back(follow(*node, node->key == kPdfClassKey ? pdf_class : to_int(phone)));
    } else {
      for (const TreeNode& child : node->children) open.push_back(&child);
    }
  }
  return {pdfs.begin(), pdfs.end()};
}

}  // namespace quorum
