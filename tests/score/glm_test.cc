#include "score/glm.h"

#include "support/files.h"

namespace quorum::test {
namespace {

Glm glm_of(const std::string& text) { return Glm(TextReader(Input::from_bytes(text, "x.glm"))); }

std::string in_sclite_form(const WrittenWords& words) {
  std::string text;
  for (const WrittenWord& word : words) {
    text += text.empty() ? "" : " ";
    text += word.text;
    for (const WrittenWords& choice : word.alternatives) {
      text += (&choice == word.alternatives.data() ? "{" : "/") + in_sclite_form(choice);
    }
    if (word.is_choice()) text += '}';
  }
  return text;
}

std::string rewritten(const Glm& glm, std::string_view text) {
  WrittenWords words = to_written_words(text);
  for (WrittenWord& word : words) word.optional = word.text[0] == '(';
  return in_sclite_form(glm.rewrite(words));
}

TEST(Glm, AppliesTheFirstRuleThatMatchesAndDoesNotReadItsResultAgain) {
  const Glm glm = glm_of(";; rules\nAB => B ;; why\nA => X\nB => AB\n");
  EXPECT_EQ(rewritten(glm, "AB A B CAB"), "B X AB CB");
}

TEST(Glm, HeedsContextsAndTakesTheEndsForBlanks) {
  const Glm glm = glm_of("UH => %HES / [ ] __ [ ]\nFAWN => FAUN / [THE ] __\nER => / [ ] __ [ ]\n");
  EXPECT_EQ(rewritten(glm, "uh uh huh er the fawns a fawn uh"),
            "%HES %HES huh the FAUNs a fawn %HES");
}

TEST(Glm, WritesChoicesAndKeepsOptionalWordsOptional) {
  const Glm glm =
      glm_of("[HE'S] => [{HE IS / HE {HAS / @}}] / [ ] __ [ ]\n'EM => THEM\nUM => (UM)\n");
  EXPECT_EQ(rewritten(glm, "he's 'em (he's)"), "{HE IS/HE {HAS/}} THEM {(HE) (IS)/(HE) {(HAS)/}}");
  EXPECT_EQ(rewritten(glm_of("A => [{B / C}\n"), "a"), "{B/C}");
  EXPECT_TRUE(glm.rewrite(to_written_words("um")).at(0).optional);
}

TEST(Glm, ReadsItsSettingsAndItsOwnMarkOfComments) {
  EXPECT_EQ(rewritten(glm_of("a => b\n"), "a"), "a");
  EXPECT_EQ(rewritten(glm_of("# rules\n* case_sensitive = 'f'\na => b # c\n"), "a A"), "b b");
  EXPECT_EQ(rewritten(glm_of("* COPY_NO_HIT \"no\"\nA => [B ]\n"), "cat a"), "B B");
}

TEST(Glm, KeepsRulesForOtherInputsOut) {
  const Glm glm = glm_of("A => 1\n;; INPUT_DEPENDENT_APPLICATION = \"hyp|stm\"\nB => 2\n");
  EXPECT_EQ(rewritten(glm.for_input("ref", "trn"), "A B"), "1 B");
  EXPECT_EQ(rewritten(glm.for_input("ref", "stm"), "A B"), "1 2");
  EXPECT_EQ(rewritten(glm.for_input("hyp", "ctm"), "A B"), "1 2");
}

TEST(Glm, NamesTheLineOfABadRule) {
  const auto reading = [](const std::string& text) { return [text] { glm_of(text); }; };
  EXPECT_THAT(reading(";;\nA B\n"), FailsWith("x.glm:2: expected a GLM rule"));
  EXPECT_THAT(reading("colour color\n"), FailsWith("x.glm:1: expected a GLM rule"));
  EXPECT_THAT(reading("[] => B\n"), FailsWith("nothing before"));
  EXPECT_THAT(reading("A => B / C\n"), FailsWith("expected a context"));
  EXPECT_THAT(reading("* copy_no_hit 'maybe'\n"), FailsWith("'T' or 'F'"));
  EXPECT_THAT(reading(";; INPUT_DEPENDENT_APPLICATION = \"c.m\"\n"), FailsWith("expected names"));
  EXPECT_THAT(reading("A => " + std::string(5000, 'B')), FailsWith("4096 bytes"));
  EXPECT_THAT(reading(""), FailsWith("is empty"));
}

}  // namespace
}  // namespace quorum::test
