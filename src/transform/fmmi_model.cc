#include "transform/fmmi_model.h"

#include "gmm/model_parts.h"

namespace quorum {
namespace {

class OwningGmmScorer final : public Scorer {
 public:
  OwningGmmScorer(const PackedGmms& gmms, Matrix features)
      : features_(std::move(features)), scorer_(gmms, features_) {}

  int num_frames() const override { return scorer_.num_frames(); }
  int num_pdfs() const override { return scorer_.num_pdfs(); }
  void score(int block, std::span<const PdfId> pdfs, std::span<BlockScores> scores) override {
    scorer_.score(block, pdfs, scores);
  }

 private:
  Matrix features_;
  GmmScorer scorer_;
};

}  // namespace

FmmiModel FmmiModel::read(Reader& reader) {
  Transitions transitions = Transitions::read(reader);
  std::optional<OffsetTransform> transform = OffsetTransform::read_if_present(reader);
  if (!transform) reader.reject("the model has no feature transform; fmmi-init gives a GMM one");
  return read_after(std::move(transitions), std::move(*transform), reader);
}

FmmiModel FmmiModel::read_after(Transitions transitions, OffsetTransform transform,
                                Reader& reader) {
  FmmiModel model{std::move(transform), GmmModel::read_after(std::move(transitions), reader)};
  if (model.transform.dim() != model.gmm.dim()) {
    reader.reject("the feature transform has dimension {}, and the pdfs have {}",
                  model.transform.dim(), model.gmm.dim());
  }
  return model;
}

void FmmiModel::write(Writer& writer) const {
  gmm.transitions.write(writer);
  transform.write(writer);
  write_after_transitions(writer, gmm);
}

std::unique_ptr<Scorer> transformed_scorer(const OffsetTransform& transform, const PackedGmms& gmms,
                                           const Matrix& features) {
  Matrix transformed = transform.apply(features);
  check_features(transformed, transformed.rows(), transform.dim());
  return std::make_unique<OwningGmmScorer>(gmms, std::move(transformed));
}

}  // namespace quorum
