#include "analysis/compare/compare.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "analysis/type_inclusion/lexical_space.hpp"
#include "analysis/type_inclusion/regular_languages.hpp"
#include "analysis/validation/document.hpp"
#include "analysis/validation/loaded_schema.hpp"
#include "support/random_grammar.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

using compare::Answer;
using validation::LoadedSchema;

/// ODDSMITH_TRIALS makes a longer run.
int trials(int usual) {
  const char* wanted = std::getenv("ODDSMITH_TRIALS");
  return wanted == nullptr ? usual : std::stoi(wanted);
}

std::unique_ptr<const LoadedSchema> rules_of(const std::string& grammar) {
  Documents documents{{"g.rng", grammar}};
  return LoadedSchema::from_xml("g.rng", {}, documents.resolver, documents.diagnostics);
}

compare::Comparison compared(const LoadedSchema& before, const LoadedSchema& after) {
  return compare::compare({&before.rng_grammar(), &before.grammar()},
                          {&after.rng_grammar(), &after.grammar()}, false);
}

bool is_valid(const LoadedSchema& loaded, const std::string& document) {
  Documents documents{{"d.xml", document}};
  validation::ValidatorState validator(loaded);
  return validation::validate_document("d.xml", &validator, documents.resolver, {}).errors == 0;
}

/// Names other than those of the small grammars become one that they do not have either.
Tree as_tree(const xml::Node& element) {
  const auto letter = [](std::string_view text, std::string_view known, char other) {
    return text.size() == 1 && contains(known, text[0]) ? text[0] : other;
  };
  Tree tree{element.name->ns.empty() ? letter(element.local(), "ab", 'c') : 'c'};
  for (const auto& [name, value] : element.attributes)
    tree.attributes.emplace_back(name->ns.empty() ? letter(name->local, "pq", 'r') : 'r',
                                 letter(trim(value), "xy", 'z'));
  for (const xml::Node& child : element.children()) {
    if (child.is_element()) tree.children.push_back(as_tree(child));
    if (!child.is_element() && !trim(child.text).empty())
      tree.children.push_back({letter(trim(child.text), "xy", 'z'), true});
  }
  return tree;
}

void expect_as_by_brute_force(const compare::InclusionResult& surplus, const SmallGrammar& mine,
                              const SmallGrammar& theirs, const std::vector<Tree>& documents) {
  const auto tells_apart = [&](const Tree& each) {
    return accepts(mine, each) && !accepts(theirs, each);
  };
  ASSERT_NE(surplus.exists, Answer::unknown);
  if (surplus.exists == Answer::no) {
    EXPECT_TRUE(std::none_of(documents.begin(), documents.end(), tells_apart));
    return;
  }
  Documents witness{{"w.xml", surplus.witness.value_or("")}};
  EXPECT_TRUE(tells_apart(as_tree(witness.root("w.xml")))) << *surplus.witness;
}

TEST(Compare, AgreesWithEnumerationOnSmallGrammars) {
  const std::vector<Tree> documents = all_documents(4);
  std::mt19937 random(1991);
  std::map<Verdict, int> verdicts;
  for (int left = trials(1000); left > 0 && !HasFailure();) {
    const SmallGrammar before = random_grammar(random);
    const SmallGrammar after = mutated(before, random);
    const auto old_rules = rules_of(before.as_relax_ng());
    const auto new_rules = old_rules ? rules_of(after.as_relax_ng()) : nullptr;
    const auto is_accepted = [&](const Tree& each) { return accepts(before, each); };
    if (!new_rules || std::count_if(documents.begin(), documents.end(), is_accepted) < 2) continue;
    --left;
    SCOPED_TRACE(before.as_relax_ng() + '\n' + after.as_relax_ng());
    const compare::Comparison result = compared(*old_rules, *new_rules);
    ++verdicts[result.verdict];
    expect_as_by_brute_force(result.only_old, before, after, documents);
    expect_as_by_brute_force(result.only_new, after, before, documents);
  }
  for (const Verdict each :
       {Verdict::same, Verdict::narrower, Verdict::wider, Verdict::overlapping})
    EXPECT_GE(verdicts[each], 50) << name_of(each);
}

std::string pick(std::string_view choices, std::mt19937& random) {
  const StringViews all = split_whitespace(choices);
  return std::string(all[random() % all.size()]);
}

std::string random_datatype(std::mt19937& random, bool may_be_list) {
  const auto with = [&](const std::string& type, const std::string& facet,
                        const std::string& value) {
    return "<data type='" + type + "'><param name='" + facet + "'>" + value + "</param></data>";
  };
  const std::string textual =
      pick("string normalizedString token NCName NMTOKEN Name anyURI language NMTOKENS", random);
  const std::string numeric = pick(
      "integer decimal double nonNegativeInteger positiveInteger byte unsignedByte float", random);
  switch (random() % (may_be_list ? 11 : 9)) {
    case 0: return "<data type='" + textual + "'/>";
    case 1: return "<data type='" + (random() % 4 == 0 ? "boolean" : numeric) + "'/>";
    case 2: return with(textual, pick("length minLength maxLength", random), pick("1 2 3", random));
    case 3:
      return with(numeric, pick("minInclusive maxInclusive minExclusive maxExclusive", random),
                  pick("1 10 11", random));
    case 4:
    case 5:
      return with(random() % 3 == 0 ? numeric : textual, "pattern",
                  pick(R"(\S+ \d+ [01]+ a.* .{1,2} [^:]* \i\c* (a|1)+ \w+ [\-+]?1.*)", random));
    case 6:
      return "<value type='" + pick("token string integer decimal boolean NMTOKEN", random) + "'>" +
             pick("0 1", random) + "</value>";
    case 7:
      return "<choice>" + random_datatype(random, false) + random_datatype(random, false) +
             "</choice>";
    case 8:
      return "<data type='" + textual + "'><except>" + random_datatype(random, false) +
             "</except></data>";
    default: break;
  }
  const std::string count = pick("oneOrMore zeroOrMore optional group", random);
  return "<list><" + count + '>' + random_datatype(random, false) + "</" + count + "></list>";
}

std::vector<std::string> all_strings(std::string_view alphabet, std::size_t longest) {
  std::vector<std::string> strings{""};
  for (std::size_t done = 0; strings[done].size() < longest; ++done) {
    for (const char c : alphabet) strings.push_back(strings[done] + c);
  }
  return strings;
}

void expect_as_by_trying(const compare::InclusionResult& surplus, const LoadedSchema& mine,
                         const LoadedSchema& theirs, const std::vector<std::string>& texts) {
  if (surplus.exists == Answer::yes) {
    const std::string witness = surplus.witness.value_or("");
    EXPECT_TRUE(is_valid(mine, witness) && !is_valid(theirs, witness)) << witness;
  }
  if (surplus.exists != Answer::no) return;
  grammar::Derivatives own(mine.grammar());
  grammar::Derivatives other(theirs.grammar());
  for (const auto& text : texts) {
    ASSERT_TRUE(!own.allows(mine.grammar().elements()[0].content, text, {}) ||
                other.allows(theirs.grammar().elements()[0].content, text, {}))
        << '\'' << text << '\'';
  }
}

TEST(Compare, AgreesWithEnumerationOnDatatypes) {
  const std::vector<std::string> texts = all_strings("a01 .-:%", 4);
  std::mt19937 random(1991);
  const auto grammar = [&] {
    return "<element name='e' xmlns='http://relaxng.org/ns/structure/1.0' "
           "datatypeLibrary='http://www.w3.org/2001/XMLSchema-datatypes'>" +
           random_datatype(random, true) + "</element>";
  };
  const int count = trials(300);
  int undecided = 0;
  for (int i = 0; i < count && !HasFailure(); ++i) {
    const std::array written{grammar(), grammar()};
    const auto before = rules_of(written[0]);
    const auto after = rules_of(written[1]);
    if (!before || !after) continue;
    SCOPED_TRACE(written[0] + '\n' + written[1]);
    const compare::Comparison result = compared(*before, *after);
    undecided += result.verdict == Verdict::undecided ? 1 : 0;
    expect_as_by_trying(result.only_old, *before, *after, texts);
    expect_as_by_trying(result.only_new, *after, *before, texts);
  }
  EXPECT_LE(undecided, count / 20);
}

/// A sample with a few characters changed is often just inside its type, or just outside.
std::string disturbed(std::string text, std::mt19937& random) {
  const StringViews pieces =
      split_whitespace("0 1 2 3 9 - + . : / # % [ ? = a A E T Z P _ é · ٠ \xC2\xA0");
  for (auto edits = random() % 4; edits > 0; --edits) {
    std::size_t at = random() % (text.size() + 1);
    if (at < text.size() && static_cast<unsigned char>(text[at]) >= 0x80) continue;
    text.replace(
        at, random() % 2,
        random() % 8 == 0 ? (random() % 2 == 0 ? " " : "") : pieces[random() % pieces.size()]);
  }
  return text;
}

TEST(Compare, TheSpellingsOfEachTypeLieBetweenTheirBounds) {
  std::mt19937 random(1991);
  type_inclusion::RegularLanguages strings;
  const std::string names = datatypes::type_names();
  for (const auto name : split_whitespace(names)) {
    const datatypes::BuiltInType& type = *datatypes::find_type(name);
    const type_inclusion::LexicalSpace& lexical = type_inclusion::lexical_space_of(name);
    ASSERT_TRUE(is_one_of(lexical.types, name)) << name;
    const auto at_most = lexical.over_approximation.empty()
                             ? type_inclusion::RegularLanguages::all
                             : strings.regex(lexical.over_approximation);
    const auto at_least =
        lexical.under_approximation.empty() ? at_most : strings.regex(lexical.under_approximation);
    const std::string samples = replace_all(replace_all(lexical.samples, " ", "_"), "|", " ");
    for (int i = trials(2000); i > 0; --i) {
      const std::string text = type.normalized(disturbed(pick(samples, random), random));
      ASSERT_TRUE(type.parse(text) ? strings.has(at_most, text) : !strings.has(at_least, text))
          << name << ": '" << text << '\'';
    }
  }
}

}  // namespace
}  // namespace oddsmith::test
