#include "normalise/normaliser.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/random.h"
#include "base/text.h"
#include "normalise/spoken.h"
#include "support/files.h"

namespace quorum {
namespace {

std::string joined(const NormalWords& words) {
  std::string text;
  for (const NormalWord& word : words) text += (text.empty() ? "" : " ") + word.text;
  return text;
}

std::string normal(const std::string& rules, std::string_view text) {
  return joined(TextNormaliser(rules)(split_words(text)));
}

std::string spoken(std::string_view text, const std::string& language = "en") {
  return joined(spoken_words(split_words(text), language));
}

/// Each line is a normal form, and then the writings that must give it, with bars between.
void expect_forms(const std::string& rules, std::initializer_list<std::string_view> lines) {
  for (const std::string_view line : lines) {
    const auto forms = split(line, '|');
    for (const std::string_view form : forms) EXPECT_EQ(normal(rules, form), forms[0]) << form;
  }
}

TEST(NormalForm, NoneChangesNothing) {
  EXPECT_EQ(normal("none", "It’s <b> $5, um"), "It’s <b> $5, um");
}

TEST(NormalForm, BasicFoldsCaseAndPunctuationInAnyScript) {
  expect_forms(
      "basic",
      {"it's fine really|It’s “fine”—really!|IT'S\u00A0FINE... really", "voilà|VOILÀ|voila\u0300",
       "strasse|Straße|STRASSE", "οδόσ|ΟΔΌΣ|οδός", "istanbul|İstanbul", "привет мир|«Привет, мир!»",
       "abc 12|ＡＢＣ　１２", "हिन्दी में किताब|हिन्दी में, किताब।", "தமிழ்|தமிழ்.", "น้ําดี|น้ำดี",
       "はい そうです|「はい、そうです。」", "مرحبا بك|مرحبا، بك؟", "us at 9 pm|U.S. at 9 p.m.",
       "-1,000.5 10:30 5% r&d|(-1,000.5) 10:30, 5%; R&D.", "1 1/2|1½", "|♪ -- …"});
  EXPECT_NE(normal("basic", "कि"), normal("basic", "का"));
  EXPECT_NE(normal("basic", "schön"), normal("basic", "schon"));
}

TEST(NormalForm, EnglishNumbers) {
  expect_forms("english",
               {"105|a hundred and five|one hundred five|one oh five",
                "1500|1,500|fifteen hundred",
                "2020|twenty twenty|two thousand and twenty",
                "1984|nineteen eighty-four",
                "5200000|5.2 million|five point two million|five million two hundred thousand",
                "2500000|two and a half million",
                "0.5 percent|.5%|point five per cent|0.50 %",
                "21st|twenty-first",
                "first|1st",
                "1990s|1990's|nineteen nineties",
                "three|3",
                "1030 am|10:30 a.m.|ten thirty A M|10:30AM",
                "nine pm|9:00 p.m.|9pm",
                "minus 12|-12|−12",
                "zero zero seven|007",
                "three quarters|3/4|¾",
                "q three 2020|Q3 2020|q three twenty twenty",
                "100 and 200|one hundred and two hundred",
                "2000000 and 3000000|two million and three million",
                "20 five|twenty, five",
                "2020 first quarter|twenty twenty first quarter",
                "oh i see|Oh, I see",
                "at this point one of us",
                "four one one two",
                "covid 19|COVID-19"});
}

TEST(NormalForm, EnglishMoneyUnitsAndDates) {
  expect_forms("english",
               {"5.2 dollars|$5.20|five dollars and twenty cents", "56 cents|$0.56|56¢",
                "one dollars|$1|a dollar", "3000000000 euros|€3bn|three billion euros",
                "500 milligrams|500mg|five hundred milligram",
                "five millimeters|5 mm|5 millimetres", "january fifth|Jan. 5|January the 5th",
                "31st march|31 March|thirty-first of March", "one may ask"});
}

TEST(NormalForm, EnglishWords) {
  expect_forms(
      "english",
      {"i can not and will not|I can’t and won't|i cannot and will not", "it has been|It's been",
       "it is john's|It's John's", "could not have|couldn't've", "we had better|we'd better",
       "going to|gonna", "mister smith|Mr. Smith", "the ceo|the C.E.O.|the c e o", "am i a cat",
       "color center realize traveled diarrhea|colour centre realise travelled diarrhoea",
       "surprise advertise promise hour four filled shoes", "so yes|So, um... [laughs] yes <unk>",
       "well done|well (Applause) [door slams shut] <i>done</i>", "it is true|it is (true)",
       "a b|a [ b", "r and d|R&D"});
}

TEST(NormalForm, WordsKnowTheirWrittenTokens) {
  std::string places;
  for (const auto& word :
       TextNormaliser("english")(split_words("Um, $5.2 million isn't twenty five"))) {
    places += fmt::format("{}:{}-{} ", word.text, word.begin, word.end);
  }
  EXPECT_EQ(places, "5200000:1-3 dollars:1-3 is:3-4 not:3-4 25:4-6 ");
}

// ICU spells the numbers and our own grammar reads them, so each checks the other.
TEST(NormalForm, ReadsBackEveryNumberThatIcuSpells) {
  Random random(1);
  for (int i = 0; i < 400; ++i) {
    std::string numeral = std::to_string(1 + random.below(9));
    for (int digits = 1 + random.below(12); digits > 0; --digits) {
      numeral += std::to_string(random.below(2) * random.below(10));
    }
    if (i % 4 == 0 && numeral.size() < 4) numeral += fmt::format(".{}5", random.below(10));
    EXPECT_EQ(normal("english", spoken(numeral)), numeral) << spoken(numeral);
  }
}

TEST(NormalForm, AnyTextGivesWordsInTheOrderOfItsTokens) {
  const auto pieces = split_words(
      "one twenty hundred million point and a half oh $ £ % - . , : / 0 5 00 12 999999999999999 st "
      "' n't 's [ ] < > (laughs um mm may of the cents dollars c e É ́ ½ 。");
  Random random(2);
  for (int round = 0; round < 2000; ++round) {
    std::string text;
    for (int i = 0; i < 10; ++i) {
      text.append(pieces[random.below(pieces.size())]).append(random.below(3) > 0 ? " " : "");
    }
    const auto written = split_words(text);
    std::vector forms{TextNormaliser("basic")(written), TextNormaliser("english")(written)};
    if (round % 10 == 0) forms.push_back(spoken_words(written));
    for (const NormalWords& words : forms) {
      NormalWord last;
      for (const NormalWord& word : words) {
        ASSERT_TRUE(split_words(word.text).size() == 1 && is_valid_utf8(word.text)) << text;
        ASSERT_TRUE(last.begin <= word.begin && last.end <= word.end) << text;
        ASSERT_TRUE(word.begin < word.end && word.end <= std::ssize(written)) << text;
        last = word;
      }
    }
  }
}

TEST(NormalForm, UsersRulesApplyInNormalFormAndLongestFirst) {
  const test::Scratch scratch;
  const std::string rules = scratch.write(
      "rules",
      "# names\r\nversion 1\nbase english\nCOVID-19 => covid\nyou =>  thou\nyou know =>\n");
  EXPECT_EQ(normal(rules, "You know, covid nineteen got you"), "covid got thou");
  EXPECT_EQ(normal(scratch.write("plain", "z.B.=>zum Beispiel"), "Z.B. um 3"), "zum beispiel um 3");
}

TEST(NormalForm, BadRulesAreRefusedByLine) {
  const test::Scratch scratch;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"a => b\nA => c", "rules:2: an earlier rule"},
           {"colour color", "rules:1: expected"},
           {"base english\num => er", "rules:2: the rule can never apply"},
           {"a => b\nbase english", "before the rules"},
           {"version 2", "newer"},
           {";; mappings", "GLM"}}) {
    const std::string path = scratch.write("rules", text);
    EXPECT_THAT([&] { TextNormaliser{path}; }, test::FailsWith(cause));
  }
  EXPECT_THAT([] { TextNormaliser{"englsh"}; }, test::FailsWith("none, basic, english"));
}

TEST(SpokenWords, SpellOutWhatIsWrittenInSymbols) {
  EXPECT_EQ(spoken("Um, it's $1.5 million [laughs] or 7% on the 21st, at 9:05 in the 1990s."),
            "um it's one point five million dollars or seven percent on the twenty first "
            "at nine oh five in the nineteen nineties");
  EXPECT_EQ(spoken("21 Äpfel, 3,5", "de"), "einundzwanzig äpfel drei komma fünf");
  EXPECT_THAT([] { spoken("1", "xx"); }, test::FailsWith("'xx'"));
}

TEST(SpokenWords, ANumeralHasSeveralReadings) {
  const auto readings = [](std::string_view numeral, const std::string& language) {
    std::vector<std::string> texts;
    const std::vector<SpokenPhrase> phrases = spoken_phrases(std::vector{numeral}, language);
    for (const auto& words : phrases.at(0).readings) {
      texts.push_back(fmt::to_string(fmt::join(words, " ")));
    }
    return texts;
  };
  using ::testing::IsSupersetOf;
  EXPECT_THAT(readings("150", "en"), IsSupersetOf({"one hundred fifty", "a hundred and fifty",
                                                   "one fifty", "one five zero", "one five oh"}));
  EXPECT_THAT(readings("2005", "en"), IsSupersetOf({"two thousand five", "twenty oh five"}));
  EXPECT_THAT(readings("21", "es"), IsSupersetOf({"veintiuno", "veintiuna", "veintiún"}));
  EXPECT_THAT(readings("word", "en"), ::testing::ElementsAre("word"));
}

}  // namespace
}  // namespace quorum
