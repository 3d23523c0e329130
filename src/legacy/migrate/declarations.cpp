#include <fmt/core.h>

#include "legacy/migrate/content_models.hpp"
#include "legacy/migrate/rewriter.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/iso_entities.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::migrate {
namespace {

using TokenKind = dtd::Token::Kind;

/// Edits the tokens of one declaration, or of the text of a parameter entity.
class DeclarationRewriter {
 public:
  DeclarationRewriter(std::string_view text, SourceLocation at, Target target,
                      RewriteContext& context)
      : tokens_(dtd::tokenize(text)), at_(at), target_(target), context_(context) {}

  Rewritten declaration() && {
    const std::string comments = take_comments();
    close_references();
    const std::string keyword = tokens_.front().text = ascii_upper(tokens_.front().text);
    const std::size_t first = skip_blank(tokens_, 1);
    std::string text;
    if (keyword == "ELEMENT" || keyword == "ATTLIST")
      text = for_each_name(first, keyword == "ELEMENT");
    if (keyword == "ENTITY") text = entity(first);
    if (keyword == "NOTATION") text = notation(first);
    if (!is_one_of("ELEMENT ATTLIST ENTITY NOTATION", keyword))
      text = comment_out("XML has no " + keyword + " declaration");
    return {comments + text, is_for_xml_alone_};
  }

 private:
  void edit(std::string what) { context_.notes.add(Code::edit, at_, std::move(what)); }

  void note_semantic_change(Code kind, std::string what) {
    is_for_xml_alone_ = true;
    context_.notes.add(kind, at_, std::move(what));
  }

  std::string whole() const { return "<!" + text_of(tokens_) + '>'; }

  std::string comment_out(const std::string& why) {
    note_semantic_change(Code::approximation, why + "; it is left as a comment");
    return dtd::as_comment(' ' + whole() + ' ');
  }

  void replace(std::size_t from, std::size_t end, std::string text) {
    for (std::size_t i = from; i < end; ++i) tokens_[i] = {TokenKind::space};
    if (from < end) tokens_[from] = {TokenKind::mark, std::move(text)};
  }

  std::string expanded_text(std::size_t from, std::size_t end) const {
    return normalize_space(
        expand_references(dtd::tokenize(text_of(tokens_, from, end)), context_.dtd));
  }

  std::string take_comments() {
    std::string comments;
    for (dtd::Token& token : tokens_) {
      if (token.kind == TokenKind::comment)
        comments += dtd::as_comment(std::exchange(token, {TokenKind::space}).inner()) + '\n';
    }
    if (!comments.empty()) edit("a comment is moved out of its declaration");
    return comments;
  }

  void close_references() {
    for (dtd::Token& token : tokens_) {
      if (token.kind != TokenKind::reference || token.text.ends_with(';')) continue;
      edit(fmt::format("a semicolon is added to {}", token.text));
      token.text += ';';
    }
  }

  void normalize_case(std::size_t from, std::size_t end,
                      const std::map<std::string, std::string>& spellings) {
    for (dtd::Token& token : std::span(tokens_).subspan(from, end - from)) {
      const auto found = token.kind == TokenKind::word && context_.dtd.ignores_case
                             ? spellings.find(ascii_lower(token.text))
                             : spellings.end();
      if (token.kind == TokenKind::word && token.text.starts_with('#'))
        token.text = ascii_upper(token.text);
      if (found == spellings.end() || found->second == token.text) continue;
      edit(fmt::format("'{}' is spelt '{}'", token.text, found->second));
      token.text = found->second;
    }
  }

  /// XML declares one element at a time.
  std::string for_each_name(std::size_t first, bool is_element) {
    if (ascii_upper(expanded_text(first, first + 1)) == "#NOTATION")
      return comment_out("XML has no attributes of notations");
    const std::size_t end = skip_token_or_group(tokens_, first);
    normalize_case(first, end, context_.plan.element_spellings);
    const std::string names = expanded_text(first, end);
    if (is_element) {
      element(skip_blank(tokens_, end), names);
    } else {
      attributes(end);
    }
    const auto copy = context_.plan.redundant_redeclarations.find(ascii_lower(names));
    if (copy != context_.plan.redundant_redeclarations.end())
      return is_element ? without_copy(names, copy->second) : additions(first, names, copy->second);
    if (!names.starts_with('(')) return whole();
    edit("a group of names becomes one declaration for each");
    std::vector<std::string> declarations;
    for (const dtd::Token& name : dtd::tokenize(names)) {
      if (name.kind == TokenKind::word)
        declarations.push_back(
            fmt::format("<!{}{}{}>", text_of(tokens_, 0, first), name.text, text_of(tokens_, end)));
    }
    return join(declarations, "\n");
  }

  std::string without_copy(const std::string& name, const dtd::Names& added) {
    edit(fmt::format("the copy of the TEI's '{}' is removed{}", name,
                     added.empty() ? "" : "; in XML, a second ATTLIST adds attributes"));
    return {};
  }

  std::string additions(std::size_t first, const std::string& name, const dtd::Names& added) const {
    std::string text;
    for (const auto& each : added) {
      dtd::AttributeDef attribute = *context_.dtd.find(name)->find(each);
      dtd::make_xml(attribute);
      text += "\n    " + as_text(attribute, dtd::Syntax::xml);
    }
    return text.empty() ? text : fmt::format("<!{}{}>", text_of(tokens_, 0, first + 1), text);
  }

  /// Returns where the content starts.
  std::size_t omissibility(std::size_t first) {
    const std::size_t second = skip_blank(tokens_, first + 1);
    const bool is_entity = first < tokens_.size() && tokens_[first].kind == TokenKind::reference;
    const std::size_t end = is_entity ? first + 1 : std::min(second + 1, tokens_.size());
    const std::string flags = replace_all(ascii_upper(expanded_text(first, end)), " ", "");
    if (!is_one_of("-- -O O- OO", flags)) return first;
    if (!is_entity || !tokens_[first].text.starts_with("%om.")) {
      const bool has_entity = target_ == Target::xml_and_sgml && flags.front() == '-';
      if (has_entity) {
        replace(first, end, flags == "--" ? "%om.RR;" : "%om.RO;");
      } else {
        replace(first, skip_blank(tokens_, end), "");
      }
      edit(has_entity ? "omissibility is left to " + tokens_[first].text
                      : "omissibility is removed");
      is_for_xml_alone_ = is_for_xml_alone_ || !has_entity;
    }
    return skip_blank(tokens_, end);
  }

  void element(std::size_t after_name, const std::string& name) {
    const std::size_t start = omissibility(after_name);
    if (start == tokens_.size()) return;
    std::size_t end = skip_token_or_group(tokens_, start);
    if (end < tokens_.size() &&
        (tokens_[end].is('?') || tokens_[end].is('*') || tokens_[end].is('+')))
      ++end;
    const std::string exceptions = expanded_text(end, tokens_.size());
    if (!exceptions.empty()) {
      is_for_xml_alone_ = true;
      if (exceptions.starts_with('-'))
        note_semantic_change(
            Code::approximation,
            fmt::format("the exclusions of '{}' are dropped, so it allows more", name));
      replace(end, tokens_.size(), " ");
    }
    const std::string keyword = ascii_upper(expanded_text(start, end));
    if (keyword == "CDATA" || keyword == "RCDATA") {
      note_semantic_change(
          Code::approximation,
          fmt::format(
              "the {} content of '{}' becomes #PCDATA; markup in it is escaped in documents",
              keyword, name));
      replace(start, end, "(#PCDATA)");
      return;
    }
    if (keyword == "EMPTY" || keyword == "ANY") {
      if (tokens_[start].kind == TokenKind::word) replace(start, end, keyword);
    } else {
      model(start, end, name);
    }
  }

  dtd::Names inclusions_for(const std::string& names) const {
    for (const dtd::Token& name : dtd::tokenize(names)) {
      if (const auto found = context_.plan.direct_inclusions.find(ascii_lower(name.text));
          found != context_.plan.direct_inclusions.end())
        return found->second;
    }
    return {};
  }

  void model(std::size_t start, std::size_t end, const std::string& name) {
    normalize_case(start, end, context_.plan.element_spellings);
    const dtd::Names included = inclusions_for(name);
    if (!included.empty())
      edit(fmt::format("the model of '{}' is given what was included in it: {}", name,
                       join(included, ", ")));
    const auto [text, change, is_exact] =
        as_xml_model(dtd::tokenize(text_of(tokens_, start, end)), context_.dtd, included);
    if (change == XmlModel::Change::none) return;
    replace(start, end, text);
    if (change == XmlModel::Change::parentheses && is_exact) {
      edit(fmt::format("the parentheses around {} are removed; it has its own", text));
    } else {
      note_semantic_change(is_exact ? Code::edit : Code::approximation,
                           fmt::format("the model of '{}' is {}{}", name,
                                       change == XmlModel::Change::spelt_out
                                           ? "written out as XML needs it"
                                           : "put into XML's form of mixed content",
                                       is_exact ? "" : ", and allows more"));
    }
  }

  /// A reference in the place of a name brings whole definitions.
  void attributes(std::size_t from) {
    for (std::size_t name = skip_blank(tokens_, from); name < tokens_.size();) {
      std::size_t end = name + 1;
      if (tokens_[name].kind != TokenKind::reference ||
          split_whitespace(expanded_text(name, end)).size() == 1) {
        normalize_case(name, end, context_.plan.attribute_spellings);
        const std::size_t type = skip_blank(tokens_, end);
        end = default_value(skip_blank(tokens_, declared_value(type, tokens_[name].text)), type,
                            tokens_[name].text);
      }
      name = skip_blank(tokens_, end);
    }
  }

  std::size_t declared_value(std::size_t start, const std::string& name) {
    if (start == tokens_.size()) return start;
    dtd::AttributeDef probe{.type = ascii_upper(expanded_text(start, start + 1))};
    const std::string old_type = probe.type;
    if (tokens_[start].kind == TokenKind::word) tokens_[start].text = old_type;
    if (!dtd::make_xml(probe)) {
      replace(start, start + 1, probe.type);
      note_semantic_change(Code::approximation, fmt::format("the type {} of '{}' becomes {}",
                                                            old_type, name, probe.type));
    }
    if (old_type == "NOTATION") start = skip_blank(tokens_, start + 1);
    const std::size_t end = skip_token_or_group(tokens_, start);
    for (dtd::Token& token : std::span(tokens_).subspan(start, end - start)) {
      if (token.is(',') || token.is('&')) token.text = "|";
    }
    return end;
  }

  std::size_t default_value(std::size_t at, std::size_t type, const std::string& name) {
    if (at == tokens_.size()) return at;
    const std::string keyword = ascii_upper(expanded_text(at, at + 1));
    if (tokens_[at].kind == TokenKind::word && keyword.starts_with('#')) tokens_[at].text = keyword;
    if (keyword == "#FIXED") return default_value(skip_blank(tokens_, at + 1), type, name);
    if (keyword == "#CURRENT" || keyword == "#CONREF") {
      replace(at, at + 1, "#IMPLIED");
      note_semantic_change(Code::approximation,
                           fmt::format("the default {} of '{}' becomes #IMPLIED{}", keyword, name,
                                       keyword == "#CURRENT"
                                           ? "; documents are given the values that it carried over"
                                           : ""));
    }
    if (keyword.starts_with('#') || tokens_[at].kind == TokenKind::reference) return at + 1;
    std::string value = replace_all(tokens_[at].inner(), "<", "&#60;");
    for (const dtd::Token& listed : dtd::tokenize(expanded_text(type, at))) {
      if (tokens_[type].is('(') && iequals(listed.text, value)) value = listed.text;
    }
    if (tokens_[at].kind == TokenKind::literal && value == tokens_[at].inner()) return at + 1;
    // Inside the text of an entity, the other kind of quotes is needed.
    const char quote = tokens_[at].kind == TokenKind::literal ? tokens_[at].text.front() : quote_;
    replace(at, at + 1, quote + value + quote);
    edit(fmt::format("the default of '{}' is written {}", name, tokens_[at].text));
    return at + 1;
  }

  std::string notation(std::size_t name) {
    const std::size_t keyword = skip_blank(tokens_, name + 1);
    if (keyword == tokens_.size()) return whole();
    tokens_[keyword].text = ascii_upper(tokens_[keyword].text);
    if (skip_blank(tokens_, keyword + 1) == tokens_.size()) tokens_[keyword].text += " \"\"";
    return whole();
  }

  std::string entity(std::size_t first) {
    const bool is_parameter = first < tokens_.size() && tokens_[first].is('%');
    const std::size_t name = is_parameter ? skip_blank(tokens_, first + 1) : first;
    const std::size_t start = skip_blank(tokens_, name + 1);
    if (start == tokens_.size()) return whole();
    return is_parameter ? parameter_entity(tokens_[name].text, start)
                        : general_entity(tokens_[name].text, start);
  }

  std::string parameter_entity(const std::string& name, std::size_t start) {
    if (name == "TEI.XML" || context_.plan.redundant_suppressions.contains(name)) {
      is_for_xml_alone_ = true;
      return {};
    }
    if (tokens_[start].kind != TokenKind::literal) {
      const auto file = context_.migrate_file(name, target_);
      replace(start, tokens_.size(), "SYSTEM " + dtd::quoted_literal(file.value_or("")));
      return whole();
    }
    const char quote = tokens_[start].text.front();
    DeclarationRewriter inner(tokens_[start].inner(), at_, target_, context_);
    inner.quote_ = quote == '"' ? '\'' : '"';
    inner.entity_text(name);
    is_for_xml_alone_ = inner.is_for_xml_alone_;
    const std::string more =
        name == "x.Incl" && target_ == Target::xml && !context_.plan.new_inclusions.empty()
            ? join(context_.plan.new_inclusions, " | ") + " | "
            : "";
    tokens_[start].text = quote + more + text_of(inner.tokens_) + quote;
    return whole();
  }

  /// What the text is for can only be told from its look.
  void entity_text(const std::string& name) {
    take_comments();
    close_references();
    const std::string text = ascii_upper(expanded_text(0, tokens_.size()));
    const std::size_t first = skip_blank(tokens_, 0);
    if (text == "INCLUDE" || text == "IGNORE") {
      if (tokens_[first].kind == TokenKind::word) replace(first, first + 1, text);
      return;
    }
    const auto has = [&](std::string_view word) { return text.find(word) != std::string::npos; };
    if (name.starts_with("a.") || context_.plan.attribute_entities.contains(name) ||
        has(" #IMPLIED") || has(" #REQUIRED") || has(" #CURRENT")) {
      attributes(0);
      return;
    }
    const std::size_t after = skip_token_or_group(tokens_, first);
    if (first < tokens_.size() && tokens_[first].is('(') &&
        skip_blank(tokens_, after + 1) == tokens_.size()) {
      model(first, tokens_.size(), '%' + name);
      return;
    }
    normalize_case(0, tokens_.size(), context_.plan.element_spellings);
    // The models that use such an entity are written out, but XML must still be able to declare it.
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (tokens_[i].is('&') && !text_of(tokens_, i + 1, i + 2).starts_with('#'))
        tokens_[i].text = "&#38;";
    }
  }

  std::string general_entity(const std::string& name, std::size_t start) {
    const auto is_it = [&](const dtd::Entity& each) { return each.at == at_; };
    const auto& all = context_.dtd.entities;
    const auto entity = std::find_if(all.begin(), all.end(), is_it);
    const auto needed = at_.text == context_.document ? context_.definitions.find(name)
                                                      : context_.definitions.end();
    std::optional<std::string> definition;
    if (needed != context_.definitions.end()) {
      definition = needed->second;
    } else if (const auto tagged = context_.entities_with_tags.find(name);
               tagged != context_.entities_with_tags.end() && entity != all.end() &&
               entity->is_effective) {
      definition = dtd::as_text_value(tagged->second);
    } else if (entity != all.end()) {
      definition = xml_definition(*entity);
    }
    if (entity != all.end() && dtd::overrides_predefined_entity(*entity))
      return comment_out("XML has its own meaning for this entity");
    if (entity != all.end() && dtd::has_fragment(*entity))
      note_semantic_change(Code::approximation, dtd::note_on_fragment(*entity));
    if (entity == all.end() && !definition) return whole();
    if (!definition) return comment_out("XML has no such entity");
    const bool is_plain = tokens_[start].kind == TokenKind::literal &&
                          tokens_[start].inner().find_first_of("&%<") == std::string::npos;
    if (is_plain && needed == context_.definitions.end()) return whole();
    if (entity != all.end() && entity->kind == dtd::Entity::Kind::sdata)
      context_.notes.add(Code::edit, {at_.text, 0},
                         "SDATA entities become Unicode, or else their own text");
    else if (trim(text_of(tokens_, start)) != *definition)
      edit(fmt::format("the entity '{}' is declared as XML needs it", name));
    is_for_xml_alone_ = true;
    replace(start, tokens_.size(), *definition);
    return whole();
  }

  dtd::Tokens tokens_;
  SourceLocation at_;
  Target target_;
  RewriteContext& context_;
  char quote_ = '"';
  bool is_for_xml_alone_ = false;
};

}  // namespace

Rewritten rewrite_declaration(std::string_view text, SourceLocation at, Target target,
                              RewriteContext& context) {
  return DeclarationRewriter(text.substr(2, text.size() - 3), at, target, context).declaration();
}

}  // namespace oddsmith::migrate
