#include "model/acoustic_model.h"

#include "gmm/model.h"
#include "io/codec.h"
#include "nnet/scorer.h"
#include "transform/fmmi_model.h"

namespace quorum {

AcousticModel::AcousticModel(const std::string& model_file)
    : AcousticModel(read_object<AcousticModel>(model_file)) {}

AcousticModel::AcousticModel(const GmmModel& model)
    : kind_(ModelKind::kGmm),
      transitions_(model.transitions),
      make_scorer_([gmms = std::make_shared<PackedGmms>(model)](const Matrix& features) {
        return std::make_unique<GmmScorer>(*gmms, features);
      }) {}

AcousticModel::AcousticModel(FmmiModel model)
    : kind_(ModelKind::kFmmi),
      transitions_(model.gmm.transitions),
      make_scorer_([gmms = std::make_shared<PackedGmms>(model.gmm),
                    transform = std::move(model.transform)](const Matrix& features) {
        return transformed_scorer(transform, *gmms, features);
      }) {}

AcousticModel::AcousticModel(NetworkModel model)
    : kind_(ModelKind::kNetwork),
      transitions_(std::move(model.transitions)),
      make_scorer_([network = std::move(model.network)](const Matrix& features) {
        return std::make_unique<NetworkScorer>(network, features);
      }) {}

AcousticModel AcousticModel::read(Reader& reader) {
  Transitions transitions = Transitions::read(reader);
  if (NetworkModel::comes_next(reader)) {
    return AcousticModel(NetworkModel::read_after(std::move(transitions), reader));
  }
  if (auto transform = OffsetTransform::read_if_present(reader)) {
    return AcousticModel(
        FmmiModel::read_after(std::move(transitions), std::move(*transform), reader));
  }
  return AcousticModel(GmmModel::read_after(std::move(transitions), reader));
}

std::unique_ptr<Scorer> AcousticModel::scorer(const Matrix& features) const {
  if (features.empty()) fail_utterance("it has no frames");
  if (!all_finite(features.values())) fail_utterance("its features hold NaN or infinity");
  return make_scorer_(features);
}

Matrix score_all(Scorer& scorer) {
  std::vector<PdfId> pdfs(scorer.num_pdfs());
  for (int pdf = 0; pdf < scorer.num_pdfs(); ++pdf) pdfs[pdf] = PdfId{pdf};
  std::vector<BlockScores> scores(pdfs.size());
  Matrix result(scorer.num_frames(), scorer.num_pdfs());
  for (int t = 0; t < result.rows(); ++t) {
    if (t % kBlockFrames == 0) scorer.score(t / kBlockFrames, pdfs, scores);
    for (int pdf = 0; pdf < result.cols(); ++pdf) result(t, pdf) = scores[pdf][t % kBlockFrames];
  }
  return result;
}

}  // namespace quorum
