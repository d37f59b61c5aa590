#include "feat/pipeline.h"

#include "feat/feature_transform.h"
#include "feat/format_version.h"
#include "feat/speaker_matrices.h"
#include "io/table.h"

namespace quorum {
namespace {

/// One thread's work.
class PipelineWorker {
 public:
  PipelineWorker(const Pipeline& pipeline, SpeakerMatrices& cmvn, SpeakerMatrices& fmllr)
      : pipeline_(pipeline), adapts_(!fmllr.name().empty()), normaliser_(cmvn), adapted_(fmllr) {
    if (!pipeline.transform.empty()) unadapted_ = FeatureTransform(pipeline.transform);
  }

  Matrix operator()(const std::string& key, Matrix features) {
    check_features(features);
    if (pipeline_.cmvn.norm_means) {
      normaliser_.with(
          key, [&](const DoubleMatrix& stats) { return Normaliser(stats, pipeline_.cmvn); },
          [&](const Normaliser& normaliser) { normaliser.apply(features); });
    }
    if (pipeline_.deltas.order > 0) features = add_deltas(features, pipeline_.deltas);
    const bool affine = is_affine_for(features.cols() * pipeline_.context.width());
    if (adapts_) {
      return adapted_.with(
          key, [&](const DoubleMatrix& fmllr) { return after_transform(Matrix(fmllr), affine); },
          [&](const FeatureTransform& both) { return both.apply(features, pipeline_.context); });
    }
    if (!pipeline_.transform.empty()) return unadapted_.apply(features, pipeline_.context);
    if (pipeline_.context.width() > 1) return splice(features, pipeline_.context);
    return features;
  }

 private:
  /// Throws if the pipeline's transform does not fit at all.
  bool is_affine_for(int dim) const {
    const Matrix& transform = pipeline_.transform;
    if (!transform.empty() && transform.cols() != dim && transform.cols() != dim + 1) {
      fail("{}: a {} by {} transform does not fit {} dimensions, after deltas and splicing",
           pipeline_.transform_file, transform.rows(), transform.cols(), dim);
    }
    return transform.cols() == dim + 1;
  }

  FeatureTransform after_transform(const Matrix& fmllr, bool affine) const {
    if (pipeline_.transform.empty()) return FeatureTransform(fmllr);
    return FeatureTransform(compose_transforms(fmllr, pipeline_.transform, affine));
  }

  const Pipeline& pipeline_;
  bool adapts_;
  SpeakerCache<Normaliser> normaliser_;
  SpeakerCache<FeatureTransform> adapted_;
  FeatureTransform unadapted_;
};

}  // namespace

Pipeline Pipeline::read(const std::string& path) {
  Pipeline pipeline;
  std::string& file = pipeline.transform_file;
  Options options;
  pipeline.cmvn.register_with(options);
  pipeline.deltas.register_with(options);
  pipeline.context.register_with(options);
  options.add("transform", file, "");
  read_versioned_options(options, path);
  if (file.empty()) return pipeline;

  if (!file.starts_with('/')) file.insert(0, path.substr(0, path.rfind('/') + 1));
  Input input = Input::from_file(file);
  pipeline.transform = read_object<Matrix>(input);
  if (pipeline.transform.empty() || !all_finite(pipeline.transform.values())) {
    fail("{}: the transform is empty, or holds NaN or infinity", file);
  }
  return pipeline;
}

void apply_pipeline(Batch& batch, const Pipeline& pipeline, const SpeakerTables& tables,
                    const std::string& from, const std::string& to) {
  pipeline.cmvn.check();
  if (pipeline.cmvn.norm_means && tables.cmvn.empty()) {
    fail("the pipeline subtracts means, so it needs CMVN statistics (--cmvn)");
  }
  const SpeakerMap speakers(tables.utt2spk);
  SpeakerMatrices cmvn(pipeline.cmvn.norm_means ? tables.cmvn : "", speakers);
  SpeakerMatrices fmllr(tables.fmllr, speakers);
  map_table<Matrix>(batch, from, to, PipelineWorker(pipeline, cmvn, fmllr), cmvn, fmllr);
}

}  // namespace quorum
