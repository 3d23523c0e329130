#include "random_odd.hpp"

#include <fmt/core.h>
#include <rapidcheck.h>

namespace oddsmith::test {

std::string random_model(int depth) {
  const auto* counts = *rc::gen::element<const char*>(
      "", "", "", " minOccurs='0'", " maxOccurs='unbounded'",
      " minOccurs='0' maxOccurs='unbounded'", " minOccurs='2' maxOccurs='3'");
  const auto choose = [](int choices) {
    return *rc::gen::resize(100, rc::gen::inRange(0, choices));
  };
  const int shape = choose(depth > 0 ? 12 : 5);
  if (shape < 4) return fmt::format("<elementRef key='{}'{}/>", "abc"[choose(3)], counts);
  if (shape == 4)
    return choose(3) == 0 ? "<empty/>" : fmt::format("<classRef key='model.ab'{}/>", counts);
  const auto* tag = shape < 8 ? "sequence" : shape < 11 ? "alternate" : "interleave";
  std::string members;
  for (int count = 2 + choose(2); count > 0; --count) members += random_model(depth - 1);
  return fmt::format("<{0}{1}>{2}</{0}>", tag, counts, members);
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

}  // namespace oddsmith::test
