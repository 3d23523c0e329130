#include "support/random_xpath.hpp"

#include <map>
#include <vector>

namespace oddsmith::test {
namespace {

using Choices = std::vector<std::string>;

std::string pick(const Choices& choices, std::mt19937& random) {
  return choices[random() % choices.size()];
}

/// A capital between two signs of percent stands for any of its choices.
struct Symbol {
  Choices simple;
  Choices nested;
};

const std::map<char, Symbol>& xpath_grammar() {
  static const std::map<char, Symbol> symbols{
      // These are the names of elements, the axes, and the attributes.
      {'N', {{"a", "a", "b", "*", "c", "node()"}}},
      {'A',
       {{"preceding", "preceding", "following", "preceding-sibling", "following-sibling", "child",
         "descendant", "descendant-or-self", "ancestor"}}},
      {'T', {{"@n", "@n", "@t", "@id", "@r"}}},
      // This gives nodes.
      {'L',
       {{"//%N%", "%A%::%N%", "%A%::%N%", "../%N%", "$all", "$own", "ancestor::*//%N%", "/*/%N%",
         "current()/../%N%", "doc('list.xml')//%N%", "root(.)//%N%", "ancestor::a[1]/%N%"},
        {"//%N%[%P%]",
         "%A%::%N%[%P%]",
         "%A%::%N%[%P%][%P%]",
         "(%L%)[%P%]",
         "(%L%)[%P%]",
         "(%L%)[%P%][%I%]",
         "%A%::%N%[%I%]",
         "%A%::%N%[%P%][%I%]",
         "(%L%)[%I%]",
         "//%N%[%I%]",
         "(%L%)/%N%",
         "(%L%)/%N%[%P%]",
         "(%L%)/..",
         "(%L% | %L%)",
         "(%L% except .)",
         "(%L% except %L%)",
         "(%L% intersect %L%)",
         "(preceding::a[%P%] | preceding::%N%)",
         "(%L%, %L%)",
         "subsequence(%L%, 2, 20)",
         "(%A%::%N%[%P%])[last()]",
         "(for $x in %L% return $x[%P%])",
         "(for $x in %L% return if ($x/%T% = %W%) then $x else ())",
         "(%L%)/%T%[. = %W%]/..",
         "filter(%L%, function($x as node()) as xs:boolean { $x/%K% = %W% })",
         "ancestor::*[%P%]",
         "id(%W%)"}}},
      // This is a key of the context item.
      {'K',
       {{"%T%", "%T%", "%T%", "string(%T%)", "number(@n)", "concat('#', @id)", "tokenize(@r, ' ')",
         "*/%T%", "name()", "xs:integer(@n)", "concat(@t, $k)", "../@t", "(@n + 0.5)",
         "(@n > 3)"}}},
      // This is a value that does not depend on the context item.
      {'W',
       {{"current()/%T%", "current()/%T%", "$k", "string($k)", "'x'", "3", "3.5", "'3'", "()",
         "number(current()/@n)", "current()/@n + 1", "tokenize(current()/@r, ' ')", "$own/%T%",
         "current()/../%T%", "concat('#', current()/@id)", "(3, 'x')", "true()", "$all/%T%"}}},
      // This gives values.
      {'V',
       {{"%K%", "%W%", "(%L%)/%T%", "(%L%)/%T%"},
        {"(%L%)/%T%", "(%L%) ! %K%", "(for $x in %L% return $x/%K%)", "distinct-values((%L%)/%T%)",
         "count(%L%)", "index-of((%L%)/%T%, string($k))", "string-join((%L%)/%T%, $k)",
         "(%L%) ! (position() + last())", "(let $x := %L% return $x[%P%]/%T%)", "max((%L%)/@n)",
         "for-each(%L%, function($x) { $x/%T%[. = $k] })",
         "((%L%)/generate-id() = generate-id())"}}},
      // This is a condition.
      {'P',
       {{"%K% = %W%",
         "%K% = %W%",
         "%W% = %K%",
         "%K% eq %W%",
         "%K% != %W%",
         "%T%",
         "not(%T%)",
         "@n > %W%",
         ". << current()",
         "current() << .",
         "not(. is current())",
         "%N%[%K% = %W%]",
         "%T%[. = %W%]",
         "contains-token(@r, string($k))",
         "exists(index-of(%K%, string($k)))",
         "@n castable as xs:integer",
         "not(%K% != %W%)",
         "compare(%T%, string($k)) = 0",
         "(%K% = %W%) = false()",
         "(%K% = %W%) = true()",
         "generate-id() != generate-id(current())",
         "count(%T%[. = %W%]) = 1",
         "count(%T%[. = %W%]) < 2",
         "(if (%T%) then %K% = %W% else false())",
         "(if (%K% != %W%) then () else %T%)",
         "(if (@n = 3) then %K% = %W% else %T% = $k)"},
        {"%P% and %P%", "(%P% or %P%)", "not(%P%)", "%V% = %V%", "%K% = (%L%)/%T%", "%L%",
         "count(%L%) > 0", "count(%L%) = 1", "empty(%L%)", "(some $y in %K% satisfies $y = %W%)",
         "(some $y in %L% satisfies $y/%K% = %T%)", "(every $y in %L% satisfies $y/%T% != %W%)",
         "(every $y in %L% satisfies not($y/%T% = %W%))", "(let $y := %K% return $y = %W%)",
         "(let $y := %W% return %K% = $y)", "(some $y in %L% satisfies $y[%P%])"}}},
      // This selects by position.
      {'I',
       {{"1", "1", "2", "20", "last()", "last() - 1", "position() < 3", "position() > 2",
         "position() = last()", "position() mod 2 = 0", "number(current()/@n)", "3 >= position()",
         "1.5", "0", "number(@n)", "position() >= count($own)", "$k"}}},
      // This is a pattern.
      {'M',
       {{"%N%", "%N%[%P%]", "%N%[%I%]", "%N%[%P%][%I%]", "%T%[. = 3]", "/", "/*", "(a | b)[%I%]"},
        {"%M% | %M%", "%N%/%N%[%P%]", "%N%[%P%]//%N%", "//%N%[%I%]", "(a | c)/(b | %T%)", "a//%T%",
         "a/descendant::%N%[%I%]", "a/descendant::%N%[%P%]/%N%", "%N%[%P%]"}}}};
  return symbols;
}

std::string expand_symbol(char name, int depth, std::mt19937& random) {
  const Symbol& symbol = xpath_grammar().at(name);
  const bool nests = depth > 0 && !symbol.nested.empty() && random() % 4 != 0;
  const std::string form = pick(nests ? symbol.nested : symbol.simple, random);
  std::string text;
  for (std::size_t at = 0; at < form.size(); at += form[at] == '%' ? 3U : 1U)
    text += form[at] == '%' ? expand_symbol(form[at + 1], depth - 1, random) : form.substr(at, 1);
  return text;
}

void add_random_element(std::string& xml, int depth, bool has_odd_numbers, std::mt19937& random) {
  const std::string name = pick({"a", "a", "a", "b", "c"}, random);
  xml += '<' + name;
  const auto maybe = [&](const char* attribute, const Choices& values) {
    if (random() % 5 != 0) xml += std::string(" ") + attribute + "='" + pick(values, random) + "'";
  };
  maybe("n", has_odd_numbers ? Choices{"1", "3", "03", "3.0", "NaN", "x", "-0", "0"}
                             : Choices{"1", "2", "3", "03", "4", "7"});
  maybe("t", {"x", "y", "3"});
  maybe("id", {"i" + std::to_string(random() % 40)});
  maybe("r", {"#i1", "#i2 #i3", "x y x", "", "i4"});
  xml += '>';
  const bool is_list = depth == 0 || (depth == 1 && random() % 25 == 0);
  for (auto count = is_list ? 33 + random() % 5 : random() % 7 / 5; count > 0; --count) {
    add_random_element(xml, depth + 1, has_odd_numbers, random);
    if (random() % 8 == 0) xml += "3";
  }
  xml += "</" + name + '>';
}

}  // namespace

std::string random_document(std::mt19937& random) {
  std::string xml;
  add_random_element(xml, 0, random() % 4 == 0, random);
  return xml;
}

std::string random_expression(std::mt19937& random) {
  return expand_symbol(pick({"L", "V", "P"}, random).front(), 2, random);
}

std::string random_pattern(std::mt19937& random) { return expand_symbol('M', 1, random); }

}  // namespace oddsmith::test
