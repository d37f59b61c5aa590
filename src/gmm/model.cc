#include "gmm/model.h"

#include <cmath>

#include "base/log.h"
#include "gmm/model_parts.h"

namespace quorum {
namespace {

/// Our one addition to Kaldi's format, followed by its version.
constexpr std::string_view kBestGaussianToken = "<BESTGAUSSIAN>";
constexpr int kBestGaussianVersion = 1;

}  // namespace

GmmModel GmmModel::read(Reader& reader) { return read_after(Transitions::read(reader), reader); }

GmmModel GmmModel::read_after(Transitions transitions, Reader& reader) {
  GmmModel model = read_without_transitions(reader);
  if (model.num_pdfs() != transitions.num_pdfs()) {
    reader.reject("the model has {} pdfs, but its transitions use {}", model.num_pdfs(),
                  transitions.num_pdfs());
  }
  model.transitions = std::move(transitions);
  return model;
}

GmmModel read_without_transitions(Reader& reader) {
  GmmModel model;
  model.best_gaussian = reader.accept(kBestGaussianToken);
  if (model.best_gaussian) {
    if (const int version = reader.count(); version != kBestGaussianVersion) {
      reader.reject("{} has version {}; a newer Quorum wrote it", kBestGaussianToken, version);
    }
  }
  reader.expect("<DIMENSION>");
  const int dim = reader.count();
  reader.expect("<NUMPDFS>");
  const int num_pdfs = reader.count();
  if (num_pdfs == 0) reader.reject("the model has no pdfs");
  for (int p = 0; p < num_pdfs; ++p) {
    model.pdfs.push_back(Gmm::read(reader));
    if (model.pdfs[p].dim() != dim) {
      reader.reject("pdf {} has dimension {}, not {}", p, model.pdfs[p].dim(), dim);
    }
  }
  return model;
}

void GmmModel::write(Writer& writer) const {
  transitions.write(writer);
  write_after_transitions(writer, *this);
}

void write_after_transitions(Writer& writer, const GmmModel& model) {
  if (model.best_gaussian) {
    writer.token(kBestGaussianToken);
    writer.number(kBestGaussianVersion);
  }
  writer.token("<DIMENSION>");
  writer.number(model.dim());
  writer.token("<NUMPDFS>");
  writer.number(model.num_pdfs());
  for (const Gmm& gmm : model.pdfs) gmm.write(writer);
}

int GmmModel::num_gaussians() const {
  int count = 0;
  for (const Gmm& gmm : pdfs) count += gmm.size();
  return count;
}

void boost_phones(GmmModel& model, std::span<const PhoneId> phones, float factor) {
  const std::vector<bool> listed = phone_flags(model.transitions.topology(), phones);
  std::vector<bool> boosted(model.pdfs.size());
  std::vector<bool> of_others(model.pdfs.size());
  for (const Transitions::State& state : model.transitions.states()) {
    (listed[to_int(state.phone)] ? boosted : of_others)[to_int(state.pdf)] = true;
  }
  for (int p = 0; p < model.num_pdfs(); ++p) {
    if (!boosted[p]) continue;
    if (of_others[p]) warn("pdf {} is boosted, though other phones share it", p);
    for (float& weight : model.pdfs[p].weights) weight *= factor;
    model.pdfs[p].compute_gconsts();
  }
}

void check_features(const Matrix& features, int num_frames, int dim) {
  if (features.empty()) fail_utterance("the features are empty");
  if (features.cols() != dim) {
    fail("the features have dimension {}, where {} is needed", features.cols(), dim);
  }
  if (features.rows() != num_frames) {
    fail_utterance("the features have {} frames, but the alignment has {}", features.rows(),
                   num_frames);
  }
  int faults = 0;
  for (const float value : features.values()) faults |= !(std::abs(value) < 1e12F);
  if (faults != 0) fail_utterance("the features hold NaN, infinite or huge values");
}

}  // namespace quorum
