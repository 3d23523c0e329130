#include "legacy/migrate/content_models.hpp"

#include "schema/dtd/content_models.hpp"

namespace oddsmith::migrate {
namespace {

using dtd::ContentModel;

Connector connector_for(const dtd::Token& token) {
  if (token.is('|')) return Connector::alternate;
  return token.is('&') ? Connector::interleave : Connector::sequence;
}

Occurs occurs_for(const dtd::Token& token) {
  if (token.is('?')) return optionally;
  if (token.is('*')) return zero_or_more;
  return token.is('+') ? one_or_more : Occurs{};
}

ContentModel parse_model(const dtd::Tokens& tokens, std::size_t& at) {
  ContentModel model;
  if (at = skip_blank(tokens, at); at == tokens.size()) return model;
  const dtd::Token& first = tokens[at++];
  if (!first.is('('))
    model = iequals(first.text, "#PCDATA") ? ContentModel{ContentModel::Kind::text}
                                           : dtd::element_model(first.text);
  for (bool has_more = first.is('('); has_more;) {
    model.members.push_back(parse_model(tokens, at));
    at = skip_blank(tokens, at);
    has_more = at < tokens.size() && !tokens[at].is(')');
    if (has_more) model.connector = connector_for(tokens[at]);
    at = std::min(at + 1, tokens.size());
  }
  if (at < tokens.size() && !occurs_for(tokens[at]).is_once())
    model.occurs = occurs_for(tokens[at++]);
  return model;
}

ContentModel model_of(std::string_view text, const dtd::Dtd& dtd) {
  std::size_t at = 0;
  return parse_model(dtd::tokenize(expand_references(dtd::tokenize(text), dtd)), at);
}

bool has_interleave(const ContentModel& model) {
  return model.connector == Connector::interleave ||
         std::any_of(model.members.begin(), model.members.end(), has_interleave);
}

bool is_xml(const ContentModel& model) {
  if (!has_text(model)) return !has_interleave(model);
  const auto is_name = [](const ContentModel& each) {
    return each.kind == ContentModel::Kind::element && each.occurs.is_once();
  };
  const auto& members = model.members;
  if (members.empty() || members.front().kind != ContentModel::Kind::text) return false;
  if (members.size() == 1) return model.occurs.is_once() || model.occurs == zero_or_more;
  return model.connector == Connector::alternate && model.occurs == zero_or_more &&
         std::all_of(members.begin() + 1, members.end(), is_name) &&
         names_in(model).size() + 1 == members.size();
}

/// Returns the names and references of a model as one choice. What brings the text comes first.
std::string as_mixture(const dtd::Tokens& tokens, const dtd::Dtd& dtd) {
  std::vector<std::string> members{"#PCDATA"};
  for (const dtd::Token& token : tokens) {
    if (token.kind != dtd::Token::Kind::word && token.kind != dtd::Token::Kind::reference) continue;
    if (ascii_lower(expand_references({token}, dtd)).find("#pcdata") != std::string::npos) {
      if (token.kind == dtd::Token::Kind::reference) members.front() = token.text;
    } else if (!contains(members, token.text)) {
      members.push_back(token.text);
    }
  }
  return '(' + join(members, " | ") + ")*";
}

}  // namespace

std::string expand_references(const dtd::Tokens& tokens, const dtd::Dtd& dtd) {
  std::string text;
  for (const dtd::Token& token : tokens) {
    const bool is_known = token.kind == dtd::Token::Kind::reference &&
                          dtd.find_parameter_entity(token.inner()) != nullptr;
    text += is_known ? std::string(dtd.parameter(token.inner())) : token.text;
  }
  return text;
}

XmlModel as_xml_model(const dtd::Tokens& tokens, const dtd::Dtd& dtd, const dtd::Names& included) {
  const std::string written = text_of(tokens);
  const ContentModel own = model_of(written, dtd);
  if (is_xml(own) && included.empty()) return {written};
  const ContentModel model =
      with_inclusions(included.empty() ? own : expand_and_groups(own), included);
  const std::string mixture = as_mixture(dtd::tokenize(written + ' ' + join(included, " ")), dtd);
  const auto [converted, is_exact] = for_xml(model);
  const auto fits = [&, &wanted = converted](const std::string& text) {
    const ContentModel candidate = model_of(text, dtd);
    return is_xml(candidate) && names_in(candidate).size() == names_in(wanted).size();
  };
  const auto is_reference = [](const dtd::Token& each) {
    return each.kind == dtd::Token::Kind::reference;
  };
  const auto is_name = [](const dtd::Token& each) { return each.kind == dtd::Token::Kind::word; };
  if (std::count_if(tokens.begin(), tokens.end(), is_reference) == 1 &&
      std::none_of(tokens.begin(), tokens.end(), is_name)) {
    const std::string& bare = std::find_if(tokens.begin(), tokens.end(), is_reference)->text;
    if (trim(expand_references(dtd::tokenize(bare), dtd)).starts_with('(') && has_text(model) &&
        fits(bare))
      return {bare, XmlModel::Change::parentheses, is_exact};
  }
  if (has_text(model) && fits(mixture)) return {mixture, XmlModel::Change::mixed, is_exact};
  return {as_text(converted), XmlModel::Change::spelt_out, is_exact};
}

}  // namespace oddsmith::migrate
