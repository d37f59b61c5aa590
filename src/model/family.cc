#include "model/family.h"

#include "io/codec.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

/// Runs `check`, and puts the file's name before its complaint.
template <class Check>
void blaming(const std::string& path, const Check& check) {
  try {
    check();
  } catch (const Error& error) {
    fail("{}: {}", path, error.what());
  }
}

std::vector<PhoneId> read_silence_phones(const std::string& path) {
  std::vector<PhoneId> phones;
  for (TextReader text(path); text.next();) {
    for (const std::string_view item : split(text.words()[0], ':')) {
      const std::optional<int> phone = parse_number<int>(item);
      if (!phone) text.reject("expected phones' numbers between colons");
      phones.push_back(PhoneId{*phone});
    }
  }
  return phones;
}

}  // namespace

Family::Family(const ModelFolder& folder, int index)
    : front_end(FrontEnd::read(folder.path(folder.description.families[index].front_end))),
      pipeline(Pipeline::read(folder.path(folder.description.families[index].pipeline))),
      tree(read_object<ContextTree>(folder.path(folder.description.families[index].tree))),
      model(folder.path(folder.description.families[index].model)),
      cmvn_prior(folder.description.families[index].cmvn_prior) {
  const FamilyParts& parts = folder.description.families[index];
  if (!cmvn_prior.empty() && cmvn_prior.cols() != front_end.dim() + 1) {
    fail("{}: its {} dimensions are not those of the CMVN prior", folder.path(parts.front_end),
         front_end.dim());
  }
  FrontEndOptions analysis = front_end.options();
  normalises_utterances = std::exchange(analysis.subtract_mean, false);
  pipeline.cmvn.norm_means |= normalises_utterances;
  analysis.allow_downsample = analysis.allow_upsample = true;
  analysis.min_duration = 0;
  front_end = FrontEnd(analysis);

  blaming(folder.path(parts.pipeline), [&] {
    pipeline.cmvn.check();
    if (!pipeline.transform.empty()) transform_ = FeatureTransform(pipeline.transform);
    Matrix raw(2, front_end.dim());
    std::ranges::fill(raw.row(0), 1);
    sample_ = features(raw, cmvn_stats(raw));
  });
  check_fit(model, folder.path(parts.model));

  const std::string silence_file = folder.lang().path("phones/silence.csl");
  silence_phones = read_silence_phones(silence_file);
  blaming(silence_file, [&] { phone_flags(transitions().topology(), silence_phones); });

  const bool is_adaptive = !parts.first_pass_model.empty();
  gmm = read_object<GmmModel>(folder.path(is_adaptive ? parts.adaptation_model : parts.model));
  if (!is_adaptive) return;
  const std::string first_pass_file = folder.path(parts.first_pass_model);
  auto first_pass = read_object<GmmModel>(first_pass_file);
  if (gmm.dim() != first_pass.dim() ||
      !std::ranges::equal(gmm.pdfs, first_pass.pdfs, {}, &Gmm::size, &Gmm::size)) {
    fail("{}: its Gaussians are not those of {}", first_pass_file, parts.adaptation_model);
  }
  AcousticModel scoring(first_pass);
  check_fit(scoring, first_pass_file);
  adaptive = Adaptive{std::move(first_pass), std::move(scoring)};
}

void Family::check_fit(const AcousticModel& other, const std::string& path) const {
  blaming(path, [&] {
    if (&other == &model) transitions().check(tree);
    if (!std::ranges::equal(other.transitions().states(), transitions().states())) {
      fail("it was made with another tree than the other models of its family");
    }
    other.scorer(sample_);
  });
}

AcousticModel Family::read_model(const std::string& path) const {
  AcousticModel other(path);
  check_fit(other, path);
  return other;
}

Matrix Family::features(Matrix raw, const DoubleMatrix& cmvn) const {
  if (pipeline.cmvn.norm_means) Normaliser(cmvn, pipeline.cmvn).apply(raw);
  if (pipeline.deltas.order > 0) raw = add_deltas(raw, pipeline.deltas);
  if (!pipeline.transform.empty()) return transform_.apply(raw, pipeline.context);
  return pipeline.context.width() > 1 ? splice(raw, pipeline.context) : raw;
}

}  // namespace quorum
