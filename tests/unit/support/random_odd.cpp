#include "support/random_odd.hpp"

#include <fmt/core.h>
#include <rapidcheck.h>

#include "app/commands/build.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

int choose(int choices) { return *rc::gen::resize(100, rc::gen::inRange(0, choices)); }

void add_shuffles(const std::string& done, std::string_view a, std::string_view b,
                  Language& result) {
  if (a.empty() || b.empty()) {
    result.insert(std::string(done).append(a).append(b));
    return;
  }
  add_shuffles(done + a.front(), a.substr(1), b, result);
  add_shuffles(done + b.front(), a, b.substr(1), result);
}

Language joined(const Language& first, const Language& second, std::string_view tag) {
  Language result;
  if (tag == "alternate") {
    result = first;
    result.insert(second.begin(), second.end());
    return result;
  }
  for (const auto& a : first) {
    for (const auto& b : second) {
      if (a.size() + b.size() > longest_word) continue;
      tag == "sequence" ? void(result.insert(a + b)) : add_shuffles("", a, b, result);
    }
  }
  return result;
}

/// Puts a particle into a sequence with random counts.
RandomModel counted(const RandomModel& once) {
  constexpr std::array<std::pair<int, int>, 10> counts{
      {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {0, 1}, {0, 1}, {1, 9}, {0, 9}, {2, 3}, {2, 9}}};
  const auto [min, max] = counts.at(static_cast<std::size_t>(choose(counts.size())));
  RandomModel result{fmt::format("<sequence minOccurs='{}' maxOccurs='{}'>{}</sequence>", min,
                                 max == 9 ? "unbounded" : std::to_string(max), once.odd)};
  Language copies{""};
  for (int count = 0; count <= std::min(max, int{longest_word}); ++count) {
    if (count >= min) result.words.insert(copies.begin(), copies.end());
    copies = joined(copies, once.words, "sequence");
  }
  return result;
}

RandomModel random_leaf(bool with_text) {
  const int shape = choose(with_text ? 11 : 9);
  if (shape > 8) return {"<textNode/>", {"", "t", "tt", "ttt"}};
  if (shape == 8) return {"<empty/>", {""}};
  if (shape > 5) return {"<classRef key='model.ab'/>", {"a", "b"}};
  const std::string name(1, "abc"[shape % 3]);
  return {fmt::format("<elementRef key='{}'/>", name), {name}};
}

}  // namespace

RandomModel random_model(int depth, bool with_text) {
  const int shape = depth > 0 ? choose(10) : 0;
  if (shape < 2) return counted(random_leaf(with_text));
  const std::string_view tag = shape < 6 ? "sequence" : shape < 9 ? "alternate" : "interleave";
  RandomModel all = random_model(depth - 1, with_text);
  for (int more = 1 + choose(2); more > 0; --more) {
    const RandomModel next = random_model(depth - 1, with_text);
    all = {all.odd + next.odd, joined(all.words, next.words, tag)};
  }
  return counted({fmt::format("<{0}>{1}</{0}>", tag, all.odd), all.words});
}

std::string schema_with_content(const std::string& model) {
  return fmt::format(R"(<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="s" start="r" ns="">
    <elementSpec ident="r"><content>{}</content></elementSpec>
    <classSpec ident="model.ab" type="model"/>
    <elementSpec ident="a"><classes><memberOf key="model.ab"/></classes></elementSpec>
    <elementSpec ident="b"><classes><memberOf key="model.ab"/></classes></elementSpec>
    <elementSpec ident="c"/>
  </schemaSpec>)",
                     model);
}

BuildResult build_text(const std::string& odd, const std::vector<std::string>& formats) {
  MemoryHost host(MemoryHost::Files{{"a.odd", odd}});
  return commands::build({.odd = "a.odd", .formats = formats, .sources = {.offline = true}}, host);
}

}  // namespace oddsmith::test
