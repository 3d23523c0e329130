#include <fmt/core.h>

#include "schema/xpath/evaluation/node_builder.hpp"
#include "schema/xpath/functions/call.hpp"

// These are the functions that take a regular expression.
namespace oddsmith::xpath {
namespace {

/// Calls `visit` with the text before each match and its groups, and returns the text after the
/// last.
std::string_view for_each_match(
    Call& call, std::string_view text, std::size_t flags,
    const std::function<void(std::string_view, const StringViews&)>& visit) {
  const Regex& regex = call.evaluator.regex(call.required_text(1), call.required_text(flags));
  if (!regex.search("").empty())
    throw Error(fmt::format(
        "'{}' matches the empty string, which {} does not allow", call.text(1),
        call.name() == split_at_matches ? "xsl:analyze-string" : fmt::format("{}()", call.name())));
  std::size_t at = 0;
  for (auto groups = regex.search(text); !groups.empty() && !groups[0].empty();
       groups = regex.search(text, at)) {
    call.evaluator.count_steps(1);
    const auto start = static_cast<std::size_t>(groups[0].data() - text.data());
    visit(text.substr(at, start - at), groups);
    at = start + groups[0].size();
  }
  return text.substr(at);
}

Sequence matches_regex(Call& call) {
  const Regex& regex = call.evaluator.regex(call.required_text(1), call.required_text(2));
  return boolean_result(!regex.search(call.text(0)).empty());
}

Sequence replace(Call& call) {
  const std::string input = call.text(0);
  const std::string form = call.required_text(2);
  const bool is_literal = contains(call.text(3), 'q');
  // A fault in the form is one even where nothing matches.
  if (!is_literal) expand_replacement(form, {});
  std::string text;
  const std::string_view rest =
      for_each_match(call, input, 3, [&](std::string_view before, const StringViews& groups) {
        text.append(before).append(is_literal ? form : expand_replacement(form, groups));
        check_string_length(text);
      });
  return string_result(text.append(rest));
}

Sequence tokenize(Call& call) {
  Sequence tokens;
  const auto add = [&](std::string_view token) { tokens.push_back(text_item(std::string(token))); };
  const std::string text = call.text(0);
  if (!call.has(1)) {
    for (const std::string_view word : split_whitespace(text)) add(word);
    return tokens;
  }
  const std::string_view rest = for_each_match(
      call, text, 2, [&](std::string_view before, const StringViews& /*groups*/) { add(before); });
  if (!text.empty()) add(rest);
  return tokens;
}

Sequence split_for_xslt(Call& call) {
  Sequence pieces;
  const auto add = [&](std::string_view piece, const StringViews& groups) {
    Sequence texts;
    for (const std::string_view each : groups) texts.push_back(text_item(std::string(each)));
    if (!piece.empty()) pieces.push_back(array_item({string_result(std::string(piece)), texts}));
  };
  const std::string text = call.text(0);
  add(for_each_match(call, text, 2,
                     [&](std::string_view before, const StringViews& groups) {
                       add(before, {});
                       add(groups.front(), groups);
                     }),
      {});
  return pieces;
}

Sequence regex_group(Call& call) {
  const Integer number = call.integer(0);
  const Sequence& groups = call.arguments[1];
  if (number < 0 || number >= groups.size()) return string_result("");
  return singleton(groups[static_cast<std::size_t>(number.to_int64())]);
}

/// Builds the elements that analyze-string() returns.
class AnalysisBuilder {
 public:
  AnalysisBuilder(const Regex& regex, Documents& documents)
      : regex_(regex), documents_(documents) {}

  Item element(std::string name, const Sequence& content) const {
    return node_item(build_node(XdmNode::Kind::element,
                                QName{"", std::move(name), std::string(ns::functions)}, content,
                                documents_));
  }

  /// Returns the text of a group, with an element for each group in it. In a repetition, the groups
  /// may have matched in any order, and in an earlier round than their parent.
  Sequence content_of(std::size_t parent, const StringViews& groups) const {
    std::multimap<const char*, std::size_t> inner;
    for (std::size_t group = parent + 1; group < groups.size(); ++group) {
      if (regex_.parent_of(group) == parent && groups[group].data() != nullptr)
        inner.emplace(groups[group].data(), group);
    }
    Sequence content;
    std::string_view text = groups[parent];
    for (const auto& [start, group] : inner) {
      if (start < text.data() || start + groups[group].size() > text.data() + text.size()) continue;
      const std::string before(text.data(), start);
      const XdmNode& number = build_node(XdmNode::Kind::attribute, QName{"", "nr", ""},
                                         integer_result(group), documents_);
      content.push_back(text_item(before));
      content.push_back(
          element("group", concatenate(node_result(&number), content_of(group, groups))));
      text.remove_prefix(before.size() + groups[group].size());
    }
    content.push_back(text_item(std::string(text)));
    return content;
  }

 private:
  const Regex& regex_;
  Documents& documents_;
};

Sequence analyze_string(Call& call) {
  const AnalysisBuilder builder(call.evaluator.regex(call.required_text(1), call.required_text(2)),
                                call.evaluator.documents());
  Sequence pieces;
  const auto add_other = [&](std::string_view text) {
    if (!text.empty())
      pieces.push_back(builder.element("non-match", string_result(std::string(text))));
  };
  const std::string text = call.text(0);
  add_other(for_each_match(call, text, 2, [&](std::string_view before, const StringViews& groups) {
    add_other(before);
    pieces.push_back(builder.element("match", builder.content_of(0, groups)));
  }));
  return singleton(builder.element("analyze-string-result", pieces));
}

constexpr auto regex_table = std::to_array<Function>({
    {"matches", 2, 3, matches_regex, Trait::never_gives_number},
    {"replace", 3, 4, replace, Trait::never_gives_number},
    {"tokenize", 1, 3, tokenize, Trait::never_gives_number},
    {"analyze-string", 2, 3, analyze_string, Trait::never_gives_number},
    {"regex-group", 1, 1, regex_group, Trait::never_gives_number},
    {split_at_matches, 3, 3, split_for_xslt},
});

}  // namespace

std::span<const Function> regex_functions() { return regex_table; }

}  // namespace oddsmith::xpath
