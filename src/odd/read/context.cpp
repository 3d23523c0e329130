#include "odd/read/context.hpp"

#include <charconv>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::read {
namespace {

/// These are the words that people write for a keyword of ODD, from other schema languages or plain
/// English.
constexpr StringTable<std::string_view, 10> synonyms{{{"required", "req"},
                                                      {"optional", "opt"},
                                                      {"recommended", "rec"},
                                                      {"sequence", "group"},
                                                      {"alternate", "choice"},
                                                      {"att", "atts"},
                                                      {"attributes", "atts"},
                                                      {"close", "closed"},
                                                      {"yes", "true"},
                                                      {"no", "false"}}};

void report_empty_value(const ReadContext& context, const xml::Node& node,
                        std::string_view attribute) {
  context.diagnostics.add({Code::ignored, node.location_of(attribute),
                           fmt::format("'{}' has no value; it is ignored", attribute),
                           "fill it in, or remove it"});
}

enum class CountKind { minimum, maximum };

std::optional<unsigned> read_count(const ReadContext& context, const xml::Node& node,
                                   std::string_view attribute, CountKind kind) {
  const bool may_be_unbounded = kind == CountKind::maximum;
  if (!node.attribute(attribute)) return std::nullopt;
  std::string_view text = node.trimmed_attribute(attribute);
  if (text.empty()) {
    report_empty_value(context, node, attribute);
    return std::nullopt;
  }
  if (may_be_unbounded && ascii_lower(text) == "unbounded") {
    if (text != "unbounded") context.read_as(node.value_location(attribute), text, "unbounded");
    return Occurs::unbounded;
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  const auto at = [&] { return node.value_location(attribute); };
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) {
    context.diagnostics.add(
        {Code::bad_value, at(),
         fmt::format("'{}' is not a value of {}", node.trimmed_attribute(attribute), attribute),
         may_be_unbounded ? "give a whole number, or 'unbounded'" : "give a whole number"});
    return std::nullopt;
  }
  unsigned count = Occurs::unbounded;
  std::from_chars(text.data(), text.data() + text.size(), count);
  if (count <= limits::occurrences) return count;
  context.diagnostics.add(
      {Code::limit, at(), fmt::format("a count may be {} at most", limits::occurrences),
       "a grammar spells out each occurrence; use 'unbounded' and a Schematron constraint"});
  return std::nullopt;
}

}  // namespace

std::string_view ReadContext::required(const xml::Node& node, std::string_view attribute) const {
  const std::string_view value = node.trimmed_attribute(attribute);
  if (value.empty()) {
    diagnostics.add({Code::missing_attribute, node.location(),
                     fmt::format("<{}> has no {}", node.name->qualified, attribute),
                     fmt::format("add {}=\"...\"", attribute)});
  }
  return value;
}

bool is_blank(const xml::Node& node) {
  for (const auto& [name, value] : node.attributes) {
    const bool says_nothing =
        trim(value).empty() || name->ns == ns::xml ||
        is_one_of("mode type scheme module ns usage minOccurs maxOccurs versionDate", name->local);
    if (!says_nothing) return false;
  }
  for (const xml::Node& child : node.children()) {
    if (child.kind == xml::Node::Kind::text && !trim(child.text).empty()) return false;
    if (child.is_element() && !is_blank(child)) return false;
  }
  return true;
}

std::string_view key_attribute(const xml::Node& reference) {
  if (!reference.trimmed_attribute("key").empty() ||
      !is_one_of("elementRef macroRef classRef moduleRef memberOf", reference.local()))
    return "key";
  if (!reference.trimmed_attribute("name").empty()) return "name";
  return reference.trimmed_attribute("ident").empty() ? "key" : "ident";
}

std::string_view ReadContext::subject(const xml::Node& node, std::string_view attribute) const {
  if (const std::string_view value = node.trimmed_attribute(attribute); !value.empty())
    return value;
  if (const std::string_view other = attribute == "key" ? key_attribute(node) : attribute;
      other != attribute) {
    read_as(node.location_of(other), other, attribute);
    return node.trimmed_attribute(other);
  }
  if (!is_blank(node)) return required(node, attribute);
  diagnostics.add({Code::ignored, node.location(),
                   fmt::format("this <{}> is empty, and has no {}; it is ignored",
                               node.name->qualified, attribute),
                   "fill it in, or remove it"});
  return {};
}

void ReadContext::read_as(SourceLocation at, std::string_view written,
                          std::string_view meant) const {
  diagnostics.add({Code::read_as, at, fmt::format("'{}' is read as '{}'", written, meant),
                   fmt::format("write '{}'", meant)});
}

bool ReadContext::check_name(std::string_view name, SourceLocation at) const {
  if (xml::is_ncname(name)) return true;
  diagnostics.add({Code::bad_name, at, fmt::format("'{}' is not an XML name", name),
                   contains(name, ':')
                       ? "leave out the prefix, and give the namespace in ns=\"...\""
                       : "start with a letter, and go on with letters, digits, '.', '-' or '_'"});
  return false;
}

Occurs ReadContext::occurs(const xml::Node& node, std::string_view min,
                           std::string_view max) const {
  const auto min_count = read_count(*this, node, min, CountKind::minimum);
  const auto max_count = read_count(*this, node, max, CountKind::maximum);
  const Occurs result{min_count.value_or(1), max_count.value_or(1)};
  if (result.min <= result.max) return result;
  if (max_count || node.trimmed_attribute(max).empty()) {
    diagnostics.add({Code::bad_count, node.location_of(min_count ? min : max),
                     fmt::format("{} is {}, but {} is only {}", min, result.min, max, result.max),
                     "each is 1 unless it is given"});
  }
  return {};
}

std::vector<NameClass> ReadContext::exceptions(const xml::Node& node,
                                               std::string_view attribute) const {
  std::vector<NameClass> result;
  for (const auto word : split_whitespace(node.trimmed_attribute(attribute))) {
    const std::string_view prefix = word.substr(0, word.find(':'));
    const std::string_view local = word.substr(std::min(prefix.size() + 1, word.size()));
    auto uri = node.namespace_of(prefix);
    // The attribute's default has it too.
    if (!uri && prefix == "teix") uri = ns::examples;
    if (uri && xml::is_ncname(local)) {
      result.push_back(NameClass::of(uri, local));
      continue;
    }
    if (xml::is_ncname(local) && prefix != "urn") {
      diagnostics.add(
          {Code::undeclared_prefix, node.value_location(attribute, word),
           fmt::format("the prefix '{}' is not declared, so '{}' is taken for a namespace", prefix,
                       word),
           fmt::format("add xmlns:{}=\"...\"", prefix)});
    }
    result.push_back({NameClass::Kind::any_in_namespace, word});
  }
  return result;
}

std::string_view ReadContext::keyword_meant(const xml::Node& node, std::string_view attribute,
                                            const StringViews& allowed) const {
  const std::string_view found = node.trimmed_attribute(attribute);
  if (found.empty()) {
    report_empty_value(*this, node, attribute);
    return {};
  }
  const std::string lower = ascii_lower(found);
  for (const std::string_view keyword : allowed) {
    if (ascii_lower(keyword) != lower && lookup(synonyms, lower) != keyword) continue;
    read_as(node.value_location(attribute), found, keyword);
    return keyword;
  }
  diagnostics.add({Code::bad_value, node.value_location(attribute),
                   fmt::format("'{}' is not a value of {}", found, attribute),
                   did_you_mean(found, allowed, "it takes " + quoted_list(allowed, "or"))});
  return {};
}

}  // namespace oddsmith::read
