#include "legacy/classic/implied_structure.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/limits/limits.hpp"
#include "legacy/classic/fragments.hpp"

namespace oddsmith::classic {
namespace {

using xml::ElementValue;

enum class Numerals { digits, letters };

/// Sections are numbered as in the manuals, with digits, but with letters for the chapters of the
/// back, and not at all in the front.
void number_sections(ElementValue& parent, const std::string& prefix, Numerals numerals,
                     unsigned& count) {
  constexpr unsigned alphabet = 26;
  for (ElementValue& node : parent.children) {
    unsigned inner = 0;
    if (is_division(node) && !node.text_of("head").empty()) {
      const std::string number =
          numerals == Numerals::letters
              ? std::string(count / alphabet + 1, static_cast<char>('A' + count % alphabet))
              : prefix + std::to_string(count + 1);
      ++count;
      node.set("n", number);
      number_sections(node, number + '.', Numerals::digits, inner);
    } else if (node.name == "back") {
      number_sections(node, "", Numerals::letters, inner);
    } else if (is_division(node) || is_one_of("text body", node.name)) {
      number_sections(node, prefix, numerals, count);
    }
  }
}

/// A part with no end tag has taken in the indentation of the next.
void trim_parts(ElementValue& parent) {
  if (!is_crystal(parent) && !is_one_of("attDef valList", parent.name)) return;
  for (ElementValue& part : parent.children) {
    if (part.children.empty() || part.children.back().kind != ElementValue::Kind::text) continue;
    std::string& text = part.children.back().text;
    text.erase(text.find_last_not_of(" \t\r\n") + 1);
  }
}

/// Declares each entity after those that its text refers to.
class WholeDtd {
 public:
  explicit WholeDtd(const Crystals& crystals) : crystals_(crystals) {}

  ElementValue fragment() && {
    for (const Crystal& crystal : crystals_.all()) {
      const std::string_view type = crystal.node->trimmed_attribute("type");
      const bool has_attributes = !crystals_.attributes_of(crystal).empty();
      if (crystal.node->name == "entDoc") declare(crystal, Role::entity);
      if (!crystal.is_class()) continue;
      if (type.empty() ? !has_attributes || crystals_.is_mentioned("m." + crystal.name)
                       : type != "atts")
        declare(crystal, Role::model_class);
      if (has_attributes && type != "model") declare(crystal, Role::attribute_class);
    }
    for (const Crystal& crystal : crystals_.all()) {
      if (crystal.is_element()) add({"tagDecl", {{"tagDoc", key_of(crystal)}}}, crystal);
    }
    return std::move(fragment_);
  }

 private:
  /// A class may be declared twice, once in each of its roles.
  enum class Role { entity, model_class, attribute_class };

  static std::string key_of(const Crystal& crystal) {
    return crystal.node->trimmed_attribute("id").empty()
               ? crystal.name
               : std::string(crystal.node->trimmed_attribute("id"));
  }

  void add(ElementValue declaration, const Crystal& crystal) {
    fragment_.add(std::move(declaration)).at = crystal.node->at;
  }

  void declare_those_in(const std::string& text, std::size_t depth) {
    for (const auto& name : references_in(text)) {
      const Crystal* owner = is_one_of("m. x. a.", name.substr(0, 2))
                                 ? crystals_.named("classDoc", name.substr(2))
                                 : nullptr;
      if (const Crystal* entity = crystals_.parameter_entity(name))
        declare(*entity, Role::entity, depth);
      if (owner != nullptr)
        declare(*owner, name.front() == 'a' ? Role::attribute_class : Role::model_class, depth);
    }
  }

  void declare(const Crystal& crystal, Role role, std::size_t depth = 0) {
    if (++depth > limits::reference_depth || !declared_.emplace(&crystal, role).second) return;
    declare_those_in(crystal.node->text_of("string"), depth);
    const bool is_model = role == Role::model_class;
    for (const Crystal* other : is_model ? crystal.members : crystal.classes) {
      const bool serves = is_model ? other->is_class() : !crystals_.attributes_of(*other).empty();
      if (serves && other->node->trimmed_attribute("type") != (is_model ? "atts" : "model"))
        declare(*other, role, depth);
    }
    if (role == Role::attribute_class) {
      for (const ElementValue* each : crystals_.attributes_of(crystal))
        declare_those_in(each->text_of("dataType") + ' ' + each->text_of("default"), depth);
    }
    if (role == Role::entity) {
      add({"entDecl", {{"entDoc", key_of(crystal)}}}, crystal);
    } else {
      add({"claDecl", {{"classDoc", key_of(crystal)}, {"type", is_model ? "model" : "atts"}}},
          crystal);
    }
  }

  const Crystals& crystals_;
  std::set<std::pair<const Crystal*, Role>> declared_;
  ElementValue fragment_{"dtdFrag"};
};

/// The crystals of P4 lean on entities that its DTD declares for them.
void resolve_conventions(ElementValue& root, const Crystals& crystals) {
  constexpr StringTable<std::string_view, 5> conventional{{{"om.RO", "- O"},
                                                           {"om.RR", "- -"},
                                                           {"om.OO", "O O"},
                                                           {"INHERITED", "#IMPLIED"},
                                                           {"ISO-date", "CDATA"}}};
  for_each_element(root, [&](ElementValue& node) {
    if (!is_one_of("elemDecl string dataType default", node.name)) return;
    std::string text = node.string_value();
    for (const auto& name : references_in(text)) {
      const auto meaning =
          name.starts_with("n.") ? std::string_view(name).substr(2) : lookup(conventional, name);
      if (meaning && crystals.parameter_entity(name) == nullptr)
        text = replace_all(text, fmt::format("%{};", name), *meaning);
    }
    node.children = {xml::text_value(text)};
  });
}

void add_whole_fragment(ElementValue& root) {
  Diagnostics ignored;
  const Crystals crystals(root, ignored);
  if (crystals.all().empty()) return;
  resolve_conventions(root, crystals);
  ElementValue section{
      "div1", {}, {xml::with_text("head", "The DTD"), WholeDtd(crystals).fragment()}};
  section.children.back().at = root.at;
  ElementValue* body = nullptr;
  for_each_element(root, [&](ElementValue& node) {
    body = body == nullptr && node.name == "body" ? &node : body;
  });
  (body == nullptr ? root : *body).add(std::move(section));
}

}  // namespace

ElementValue add_implied_structure(ElementValue root, const std::string& title) {
  if (root.name == "tsd") {
    ElementValue whole{.name = "TEI.1", .at = root.at};
    whole.add({"header"}).add({"filDescr"}).add({"citation"}).add(xml::with_text("title", title));
    whole.add({"text"}).add({"body", {}, std::move(root.children)});
    root = std::move(whole);
  }
  for_each_element(root, trim_parts);
  bool has_fragment = false;
  for_each_element(root, [&](const ElementValue& node) {
    has_fragment = has_fragment || node.name == "dtdFrag";
  });
  if (!has_fragment) add_whole_fragment(root);
  unsigned count = 0;
  number_sections(root, "", Numerals::digits, count);
  return root;
}

}  // namespace oddsmith::classic
