#include "legacy/classic/declarations.hpp"

#include <fmt/core.h>

#include "legacy/classic/layout.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::classic {
namespace {

bool is_quoted_whole(std::string_view text) {
  return text.size() > 1 && (text.front() == '"' || text.front() == '\'') &&
         text.find(text.front(), 1) == text.size() - 1;
}

std::string in_quotes(std::string_view text) {
  return contains(text, '\'') ? '"' + replace_all(text, "\"", "&#34;") + '"'
                              : fmt::format("'{}'", text);
}

/// This makes the lines of an attribute list. A class comes by its entity where all of it applies,
/// and is spelt out where a part of it is overridden, since SGML allows no attribute twice.
class AttributeLines {
 public:
  AttributeLines(const Crystal& crystal, const TagSet& tags) : tags_(tags) {
    const std::string own = own_lines(crystal);
    for (const Crystal* each : crystal.classes) inherit(*each);
    std::string inherited = std::exchange(text_, "");
    if (crystal.is_element() && tags.crystals.global_class() != nullptr)
      inherit(*tags.crystals.global_class());
    text_ += inherited + own;
  }

  /// Each starts with a line end.
  const std::string& text() const { return text_; }

 private:
  std::string own_lines(const Crystal& parent) {
    std::string lines;
    for (const xml::ElementValue* each : parent.own_attributes()) {
      const std::string name = each->text_of("attName");
      if (!given_.insert(name).second) continue;
      layout::tab(lines += '\n', layout::name);
      layout::fill(lines += name, type_of(*each));
      if (lines.size() - lines.rfind('\n') > layout::default_value) lines += '\n';
      layout::tab(lines, layout::default_value);
      lines += default_of(*each);
    }
    return lines;
  }

  void inherit(const Crystal& owner) {
    if (!seen_.insert(&owner).second) return;
    const auto all = tags_.crystals.attributes_of(owner);
    const bool is_whole = std::none_of(all.begin(), all.end(), [&](auto* each) {
      return given_.contains(each->text_of("attName"));
    });
    if (is_whole && tags_.fragments.declares(owner, Entry::Kind::attribute_class)) {
      for (const xml::ElementValue* each : all) given_.insert(each->text_of("attName"));
      layout::fill(text_ += '\n', "%a." + owner.name + ';');
      return;
    }
    text_ += own_lines(owner);
    for (const Crystal* each : owner.classes) inherit(*each);
  }

  const TagSet& tags_;
  std::set<std::string> given_;
  std::set<const Crystal*> seen_;
  std::string text_;
};

/// This makes the text of an m. entity. No element may come twice, or a model would be ambiguous.
class MemberList {
 public:
  MemberList(const Crystal& owner, const TagSet& tags)
      : tags_(tags), hooks_("%x." + owner.name + ';') {
    add_members(owner);
  }

  std::string text() const {
    return fmt::format("{} {}{}{}", hooks_, join(elements_, " | "),
                       elements_.empty() || classes_.empty() ? "" : " | ", join(classes_, " | "));
  }

 private:
  void add_members(const Crystal& owner) {
    for (const Crystal* member : owner.members) {
      if (member->is_class() && seen_.insert(member).second) add_class(*member);
    }
    for (const Crystal* member : owner.members) {
      if (member->is_element() && given_.insert(member->name).second)
        elements_.push_back(member->name);
    }
  }

  void add_class(const Crystal& inner) {
    const auto all = elements_in(inner);
    if (!tags_.fragments.declares(inner, Entry::Kind::model_class) ||
        std::any_of(all.begin(), all.end(),
                    [&](auto* each) { return given_.contains(each->name); })) {
      add_members(inner);
      return;
    }
    for (const Crystal* each : all) given_.insert(each->name);
    // One with no members is only its extensions, which bring their own bar.
    if (all.empty()) {
      hooks_ += " %x." + inner.name + ';';
    } else {
      classes_.push_back("%m." + inner.name + ';');
    }
  }

  const TagSet& tags_;
  std::string hooks_;
  std::vector<std::string> elements_;
  std::vector<std::string> classes_;
  std::set<std::string> given_;
  std::set<const Crystal*> seen_;
};

std::string model_class_declarations(const Crystal& owner, const TagSet& tags) {
  std::string text = fmt::format("<!ENTITY % x.{0} '' >\n<!ENTITY % m.{0}", owner.name);
  layout::fill(text, in_quotes(trim(MemberList(owner, tags).text())));
  layout::finish(text);
  return text;
}

/// The text is read twice: as the entity's, and in an attribute list.
std::string attribute_class_declaration(const Crystal& owner, const TagSet& tags) {
  std::string lines;
  for (const dtd::Token& token : dtd::tokenize(AttributeLines(owner, tags).text())) {
    if (token.kind != dtd::Token::Kind::literal) {
      lines += replace_all(token.text, "'", "&#39;");
      continue;
    }
    const std::string value =
        replace_all(replace_all(token.inner(), "\"", "&#34;"), "&#", "&#38;#");
    lines += '"' + replace_all(replace_all(value, "'", "&#39;"), "%", "&#37;") + '"';
  }
  std::string text = fmt::format("<!ENTITY % a.{} '{}", owner.name, lines);
  layout::tab(text, layout::close - 2);
  return text + "' >\n";
}

std::string designation_of(const Fragment& fragment) {
  if (fragment.section.empty()) return fragment.title.empty() ? "another fragment" : fragment.title;
  return fmt::format("section {} ({})", fragment.section, fragment.title);
}

}  // namespace

std::string body_of(const xml::ElementValue& part) {
  std::string whole(trim(part.string_value()));
  if (!whole.starts_with("<!") || !whole.ends_with('>')) return whole;
  const dtd::Tokens tokens = dtd::tokenize(std::string_view(whole).substr(2, whole.size() - 3));
  return std::string(
      trim(dtd::text_of(tokens, skip_token_or_group(tokens, skip_blank(tokens, 1)))));
}

std::string type_of(const xml::ElementValue& definition) {
  if (std::string own = definition.text_of("dataType"); !own.empty()) return own;
  const xml::ElementValue* list = definition.child("valList");
  if (list == nullptr || list->trimmed_attribute("type") != "closed") return "CDATA";
  std::vector<std::string> values;
  for (const xml::ElementValue* value : list->all("val"))
    values.push_back(normalize_space(value->string_value()));
  return '(' + join(values, " | ") + ')';
}

std::string default_of(const xml::ElementValue& definition) {
  const std::string text = definition.text_of("default");
  if (text.empty())
    return definition.trimmed_attribute("usage") == "req" ? "#REQUIRED" : "#IMPLIED";
  const std::string keyword = ascii_upper(split_whitespace(text).front());
  if (is_one_of("#REQUIRED #IMPLIED #CURRENT #CONREF", keyword))
    return keyword + text.substr(keyword.size());
  const std::string_view value =
      keyword == "#FIXED" ? trim(std::string_view(text).substr(keyword.size())) : text;
  const bool is_ready =
      is_quoted_whole(value) ||
      (value.starts_with('%') && xml::is_name(replace_all(value.substr(1), ";", "")));
  return (keyword == "#FIXED" ? "#FIXED " : "") +
         (is_ready ? std::string(value) : in_quotes(value));
}

std::string definition_of(const Crystal& entity) {
  const std::string text = entity.node->text_of("string");
  const dtd::Tokens tokens = dtd::tokenize(text);
  const std::size_t second = skip_blank(tokens, 1);
  const bool has_keyword =
      second < tokens.size() && tokens[second].kind == dtd::Token::Kind::literal &&
      is_one_of("SYSTEM PUBLIC CDATA SDATA PI", ascii_upper(tokens.front().text));
  if (has_keyword) return ascii_upper(tokens.front().text) + dtd::text_of(tokens, 1);
  return is_quoted_whole(text) || text.starts_with("SYSTEM NDATA") || text == "SYSTEM"
             ? text
             : in_quotes(text);
}

std::string element_declaration(const Crystal& element) {
  const std::string body = body_of(*element.node->child("elemDecl"));
  StringViews parts = split_whitespace(body);
  std::string text = "<!ELEMENT " + element.name;
  if (parts.size() > 2 && is_one_of("- o O", parts[0]) && is_one_of("- o O", parts[1])) {
    layout::tab(text, layout::omission);
    text += fmt::format("{} {}", parts[0], parts[1]);
    parts.erase(parts.begin(), parts.begin() + 2);
  }
  layout::fill(text, join(parts, " "));
  layout::finish(text);
  return text;
}

std::string attribute_declaration(const Crystal& element, const TagSet& tags) {
  std::string lines = AttributeLines(element, tags).text();
  if (const xml::ElementValue* whole = element.node->child("attlDecl");
      whole != nullptr && element.own_attributes().empty() && element.classes.empty())
    lines = "\n" + std::string(layout::name, ' ') + body_of(*whole);
  if (trim(lines).empty()) return {};
  std::string text = "<!ATTLIST " + element.name;
  if (trim(lines).starts_with('%')) {
    layout::tab(text, layout::model);
    lines = std::string(trim(lines));
  }
  layout::finish(text += lines);
  return text;
}

std::string text_of(const Entry& entry, const TagSet& tags) {
  switch (entry.kind) {
    case Entry::Kind::element:
      return element_declaration(*entry.crystal) + attribute_declaration(*entry.crystal, tags);
    case Entry::Kind::model_class: return model_class_declarations(*entry.crystal, tags);
    case Entry::Kind::attribute_class: return attribute_class_declaration(*entry.crystal, tags);
    case Entry::Kind::entity:
      return fmt::format("<!ENTITY {}{} {} >\n", entry.crystal->is_parameter ? "% " : "",
                         entry.crystal->name, definition_of(*entry.crystal));
    case Entry::Kind::reference: return fmt::format("%{};\n", entry.node->trimmed_attribute("n"));
    case Entry::Kind::fragment:
      return layout::comment("... declarations from " + designation_of(*entry.fragment) +
                             " go here ...");
    case Entry::Kind::comment: break;
  }
  return layout::comment(entry.node->string_value());
}

std::string heading_of(const Fragment& fragment) {
  const std::string number = fragment.section.empty() ? "" : fragment.section + ": ";
  if (fragment.continued == nullptr)
    return number.empty() && fragment.title.empty() ? "" : layout::comment(number + fragment.title);
  const std::string& earlier = fragment.continued->section;
  return layout::comment(number + fragment.title + " (cont'd)") +
         (earlier.empty() ? "" : layout::comment("(continuation of sec. " + earlier + ')'));
}

std::string text_of(const Fragment& fragment, const TagSet& tags) {
  std::string text = heading_of(fragment);
  for (const Entry& entry : fragment.entries) text += text_of(entry, tags);
  return text;
}

}  // namespace oddsmith::classic
