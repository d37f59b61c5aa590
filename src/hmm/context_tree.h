// The decision tree that ties HMM states in context to pdfs: Kaldi's ContextDependency.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/ids.h"
#include "hmm/topology.h"

namespace quorum {

/// A question is about the phone at a position of the window, from 0, or about the pdf class.
inline constexpr int kPdfClassKey = -1;

struct TreeNode {
  enum class Kind { kNothing, kLeaf, kSplit, kTable };

  static TreeNode leaf(PdfId pdf) { return {.kind = Kind::kLeaf, .pdf = pdf}; }
  /// Goes to `yes` if the key has one of `values`.
  static TreeNode split(int key, std::vector<int> values, TreeNode yes, TreeNode no);
  /// Goes to the child whose index is the key's value.
  static TreeNode table(int key, std::vector<TreeNode> children);

  bool operator==(const TreeNode&) const = default;

  Kind kind = Kind::kNothing;
  PdfId pdf{};
  int key = 0;
  std::vector<int> values;  ///< In rising order.
  std::vector<TreeNode> children;
};

class ContextTree {
 public:
  ContextTree(int context_width, int central_position, TreeNode root);

  /// A tree without context. The phones of each set share their pdfs; others have their own.
  static ContextTree monophone(const Topology& topology,
                               std::vector<std::vector<PhoneId>> shared_phones = {});

  static ContextTree read(Reader& reader);
  void write(Writer& writer) const;

  int context_width() const { return context_width_; }
  int central_position() const { return central_position_; }
  int num_pdfs() const { return num_pdfs_; }

  /// `window` holds context_width() phones, with kNoPhone beyond the ends of the utterance.
  std::optional<PdfId> pdf(std::span<const PhoneId> window, int pdf_class) const;

  /// The pdfs that this central phone has in any context, in rising order.
  std::vector<PdfId> possible_pdfs(PhoneId phone, int pdf_class) const;

  bool operator==(const ContextTree&) const = default;

 private:
  int context_width_, central_position_, num_pdfs_;
  TreeNode root_;
};

/// A tree that asks which of `sets` holds the phone at `key`, and goes on to that set's subtree.
TreeNode choose_by_phone(int key, std::span<const std::vector<PhoneId>> sets,
                         std::span<TreeNode> subtrees);

}  // namespace quorum
