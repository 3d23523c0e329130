#include "legacy/classic/source.hpp"

#include "core/base/uri.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/document_cache.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"
#include "core/xml/raw_tag.hpp"
#include "legacy/classic/built_in_dtd.hpp"
#include "legacy/sgml/classic_dtd.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::classic {
namespace {

using xml::ElementValue;

/// The built-in DTD is for SGML, and declares no entity that XML needs.
class WithoutBuiltIns : public xml::ResourceLoader {
 public:
  explicit WithoutBuiltIns(xml::ResourceLoader& others) : others_(others) {}

  SourceText load(const xml::ResourceRequest& request) override {
    return sgml::built_in(request.uri) ? SourceText{request.uri, request.uri}
                                       : others_.load(request);
  }

  void withhold(const std::string& uri) override { others_.withhold(uri); }

 private:
  xml::ResourceLoader& others_;
};

void append_text(ElementValue& parent, std::string_view text) {
  if (parent.children.empty() || parent.children.back().kind != ElementValue::Kind::text)
    parent.add(xml::text_value(""));
  parent.children.back().text += text;
}

ElementValue to_element_value(const xml::Node& node) {
  ElementValue result{.name = std::string(node.local()), .at = node.location()};
  for (const auto& [name, value] : node.attributes)
    result.attributes.emplace_back(
        name->qualified.starts_with("xml:") ? name->local : name->qualified, value);
  for (const xml::Node& child : node.children()) {
    if (child.is_element()) result.add(to_element_value(child));
    if (child.kind == xml::Node::Kind::text) append_text(result, child.text);
    if (child.kind == xml::Node::Kind::comment)
      result.add({.kind = ElementValue::Kind::comment, .text = std::string(child.text)});
  }
  return result;
}

ElementValue start_of(const sgml::Event& tag) {
  ElementValue result{.name = tag.name, .at = tag.at};
  for (const sgml::Event& attribute : tag.parts) {
    std::string& value = result.attributes.emplace_back(attribute.name, "").second;
    for (const sgml::Event& part : attribute.parts) value += characters_of(part);
  }
  return result;
}

ElementValue to_element_value(const std::vector<sgml::Event>& events) {
  using Kind = sgml::Event::Kind;
  xml::ElementValues open(1);
  for (const sgml::Event& event : events) {
    if (event.kind == Kind::start) open.push_back(start_of(event));
    if (open.size() > limits::element_depth)
      throw DiagnosticError(event.at, Code::limit, "the elements nest too deep");
    if (event.kind == Kind::text || event.kind == Kind::cdata || event.kind == Kind::sdata)
      append_text(open.back(), characters_of(event));
    if (event.kind == Kind::comment && open.size() > 1)
      open.back().add({.kind = ElementValue::Kind::comment, .text = event.text});
    if (event.kind != Kind::end) continue;
    open[open.size() - 2].add(std::move(open.back()));
    open.pop_back();
  }
  return std::move(open.front().children.at(0));
}

/// SGML supplies the tags of an element that must come; so does this, for XML.
ElementValue& insert_implied_element(ElementValue& parent, const std::string& name,
                                     std::string_view siblings) {
  auto& parts = parent.children;
  const auto is_inside = [&](const ElementValue& each) {
    return each.is_element() && !is_one_of(siblings, each.name);
  };
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](auto& each) { return each.name == name; });
  if (found != parts.end()) return *found;
  const auto first = std::find_if(parts.begin(), parts.end(), is_inside);
  const auto last =
      std::find_if(first, parts.end(), [&](auto& each) { return is_one_of(siblings, each.name); });
  ElementValue implied{.name = name, .children = {first, last}, .at = parent.at};
  return *parts.insert(parts.erase(first, last), std::move(implied));
}

/// Returns nothing if it is not XML, and does not claim to be.
std::optional<ElementValue> read_xml(const SourceText& text, xml::ResourceLoader& loader,
                                     xml::Arena& arena, Diagnostics& diagnostics) {
  if (sgml::is_named_as_sgml(text.uri)) return std::nullopt;
  try {
    WithoutBuiltIns files(loader);
    return to_element_value(
        *xml::DocumentCache(arena, files, diagnostics).open(text.uri).elements().begin());
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error) || xml::read_prolog(text.bytes).claims_xml() ||
        ascii_lower(text.uri).ends_with(".xml"))
      throw;
    return std::nullopt;
  }
}

/// Messages are to show the file as it is, without the DOCTYPE that is supplied.
sgml::ParseResult parse_with_doctype(SourceText text, xml::ResourceLoader& loader,
                                     xml::Arena& arena) {
  const SourceText& original = arena.save(text);
  const std::string doctype =
      doctype_for(xml::read_prolog(text.bytes).document_type(), "odd.dtd", "");
  text.bytes.insert(0, doctype);
  sgml::ParseResult parsed = sgml::parse(
      {.document = std::move(text), .syntax = dtd::Syntax::sgml, .needs_instance = true}, loader,
      arena);
  const auto size = static_cast<std::uint32_t>(doctype.size());
  const auto move_back = [&](SourceLocation& at) {
    if (at.text == parsed.document) at = {&original, std::max(at.offset, size) - size};
  };
  for (sgml::Event& event : parsed.events) move_back(event.at);
  for (Message& error : parsed.errors) {
    move_back(error.at);
    move_back(error.other);
  }
  return parsed;
}

sgml::ParseResult read_sgml(SourceText text, xml::ResourceLoader& loader, xml::Arena& arena) {
  sgml::ParseResult parsed =
      xml::read_prolog(text.bytes).has_doctype()
          ? sgml::parse(
                {.document = std::move(text), .syntax = dtd::Syntax::sgml, .needs_instance = true},
                loader, arena)
          : parse_with_doctype(std::move(text), loader, arena);
  // The tag set checks its references itself, and can say what was meant.
  std::erase_if(parsed.errors, [](const Message& each) { return each.code == Code::unknown_id; });
  return parsed;
}

/// The paper wants a name with tei=yes in an index, with one kind of entry for each kind of name. A
/// P2X file has these entries already.
void add_index_entries(xml::ElementValue& parent) {
  constexpr StringTable<std::string_view, 3> indexes{
      {{"gi", "elements"}, {"att", "attributes"}, {"tag", "tags"}}};
  if (is_one_of("header tagDoc classDoc entDoc dtdFrag", parent.name)) return;
  for (auto child = parent.children.begin(); child != parent.children.end(); ++child) {
    add_index_entries(*child);
    const auto index = lookup(indexes, child->name);
    const bool has_entry = child + 1 != parent.children.end() && child[1].name == "indexed";
    if (!index || !iequals(child->trimmed_attribute("tei"), "yes") || has_entry) continue;
    xml::ElementValue entry{
        "indexed",
        {{"term", normalize_space(child->string_value())}, {"index", std::string(*index)}}};
    entry.at = child->at;
    child = parent.children.insert(child + 1, std::move(entry));
  }
}

}  // namespace

bool is_classic(const std::string& uri, xml::ResourceLoader& loader) try {
  if (!scheme_of(uri).empty() || sgml::is_named_as_dtd(uri)) return false;
  const std::string root = xml::read_prolog(uri, loader).document_type();
  if (root != "tei.2") return root == "tei.1" || root == "tsd";
  return xml::has_tag(loader.load({uri}).bytes, "tagdoc dtdfrag");
} catch (const DiagnosticError&) {
  return false;
}

std::optional<Source> read(const std::string& uri, xml::ResourceLoader& loader, xml::Arena& arena,
                           Diagnostics& diagnostics) {
  const BuiltInDtd built_in_dtd(arena);
  SourceText text = loader.load({uri});
  xml::decode(text);
  Source source{.syntax = dtd::Syntax::xml,
                .empty_elements = empty_elements_of(built_in_dtd.dtd())};
  if (auto root = read_xml(text, loader, arena, diagnostics)) {
    source.root = std::move(*root);
  } else {
    const sgml::ParseResult parsed = read_sgml(std::move(text), loader, arena);
    if (!sgml::report(parsed, diagnostics)) return std::nullopt;
    source.root = to_element_value(parsed.events);
    source.syntax = dtd::Syntax::sgml;
    for (auto& name : empty_elements_of(parsed.dtd))
      source.empty_elements.push_back(std::move(name));
  }
  built_in_dtd.normalize_case(source.root);
  if (source.root.name == "TEI.1") {
    insert_implied_element(insert_implied_element(source.root, "text", "header"), "body",
                           "front back");
  }
  if (source.syntax == dtd::Syntax::xml) built_in_dtd.check_syntax(source.root, diagnostics);
  // These are worked out from the attDefs, as the parents of an element are from the models.
  for_each_element(source.root, [](xml::ElementValue& node) {
    std::erase_if(node.children,
                  [](const xml::ElementValue& each) { return each.name == "attDoc"; });
  });
  if (source.root.name == "TEI.1") add_index_entries(source.root);
  return source;
}

}  // namespace oddsmith::classic
