// GLM files. What is read is also applied, to its own text.
#include "fuzz/target.h"
#include "score/glm.h"

namespace quorum::fuzz {
namespace {

void parse_glm(const std::string& file) {
  const Glm glm = Glm(TextReader(file)).for_input("hyp", "ctm");
  for (TextReader reader(file); reader.next();) {
    WrittenWords words = to_written_words(reader.line().substr(0, 64));
    words.push_back({.text = "(uh)", .optional = true});
    glm.rewrite(words);
  }
}

}  // namespace

Target glm_target() {
  return {"glm",
          parse_glm,
          {";; c\n* case_sensitive = 'F'\n* copy_no_hit \"T\"\nUH => (%H) / [ ] __ [ ] ;; d\n"
           ";; INPUT_DEPENDENT_APPLICATION = \"hyp|stm\"\n[A'S] => [{A IS / A {B / @}}]\n"
           "\" B \" => \" C \"\n"}};
}

}  // namespace quorum::fuzz
