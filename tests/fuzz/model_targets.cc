// An exported model's manifest, and speaker labels.
#include "fuzz/target.h"
#include "model/description.h"
#include "recognise/speaker_labels.h"

namespace quorum::fuzz {

std::vector<Target> model_targets() {
  return {{"model-manifest",
           [](const std::string& file) { Manifest::read(Input(file)).to_text(); },
           {"quorum-model 1\nsystem s\nvote cnc --weights=1\nfamily f\nfront-end a\npipeline a\n"
            "tree a\ngraph a\nmodel a\ncmvn-prior 1 2\nmember m f\nmodels a a\nsearch-scale 0.1\n"
            "lm-weight 9\nword-penalty 0\nfile 1 2 a\nend\n"}},
          {"speaker-labels",
           [](const std::string& file) {
             SpeakerLabels(Input(file)).divide("r", 1, {0, 9});
           },
           {"r ann\nq bob\n",
            ";; c\nSPEAKER r 1 0 2 <NA> <NA> ann <NA>\nSPEAKER r A 1 5 <NA> <NA> bob <NA>\n"}}};
}

}  // namespace quorum::fuzz
