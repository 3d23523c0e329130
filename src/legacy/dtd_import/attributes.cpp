#include "legacy/dtd_import/attributes.hpp"

#include "core/base/string_table.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::dtd_import {
namespace {

bool take_type(TokenCursor& in, dtd::AttributeDef& attribute) {
  if (!in.peek().is('(')) {
    attribute.type = ascii_upper(in.take().text);
    if (attribute.type != "NOTATION")
      return is_one_of(
          "CDATA ID IDREF IDREFS ENTITY ENTITIES NAME NAMES NMTOKEN NMTOKENS NUMBER NUMBERS "
          "NUTOKEN NUTOKENS",
          attribute.type);
  }
  if (!in.take('(')) return false;
  while (in.peek().kind == dtd::Token::Kind::word) {
    attribute.values.push_back(in.take().text);
    if (!in.take('|') && !in.take(',')) break;
  }
  return in.take(')');
}

bool take_default(TokenCursor& in, dtd::AttributeDef& attribute) {
  constexpr StringTable<Default, 5> keywords{{{"#REQUIRED", Default::required},
                                              {"#IMPLIED", Default::implied},
                                              {"#CURRENT", Default::current},
                                              {"#CONREF", Default::conref},
                                              {"#FIXED", Default::fixed}}};
  attribute.default_kind = lookup(keywords, ascii_upper(in.peek().text)).value_or(Default::value);
  if (attribute.default_kind != Default::value) in.take();
  if (attribute.default_kind < Default::value) return true;
  const dtd::Token value = in.take();
  attribute.default_value = value.inner();
  return value.kind == dtd::Token::Kind::word || value.kind == dtd::Token::Kind::literal;
}

}  // namespace

TokenCursor AttributeReader::cursor_on(const dtd::Tokens& tokens) {
  return TokenCursor(entities_.expand_except(
      tokens, [this](const dtd::Entity& entity, const dtd::Token& /*next*/) {
        return classification_of(entity) != nullptr;
      }));
}

const ClassifiedEntity* AttributeReader::take_entity(TokenCursor& in, ClassifiedEntity::Kind kind) {
  const bool is_reference = in.peek().kind == dtd::Token::Kind::reference;
  const dtd::Entity* entity = is_reference ? entities_.find(in.peek().inner()) : nullptr;
  const ClassifiedEntity* part = entity == nullptr ? nullptr : classification_of(*entity);
  if (part == nullptr || part->kind != kind) return nullptr;
  in.take();
  return part;
}

bool AttributeReader::read_list(TokenCursor& in, Attributes& list) {
  while (!in.is_done()) {
    if (const ClassifiedEntity* part = take_entity(in, ClassifiedEntity::Kind::attribute_class)) {
      list.classes.push_back(part->entity->name);
      continue;
    }
    const std::string name = in.take().text;
    AttributeDefinition definition;
    if (const ClassifiedEntity* datatype = take_entity(in, ClassifiedEntity::Kind::datatype)) {
      definition = {datatype->type, datatype->entity->name};
    } else if (!take_type(in, definition.attribute)) {
      return false;
    }
    if (!xml::is_name(name) || !take_default(in, definition.attribute)) return false;
    definition.attribute.name = name;
    definition.description = in.comment();
    list.own.push_back(std::move(definition));
  }
  return true;
}

AttributeReader::Definitions AttributeReader::definitions_in(const Attributes& list) {
  Definitions all;
  for (const auto& name : list.classes) {
    const Definitions inherited =
        definitions_in(classification_of(*entities_.find(name))->attributes);
    all.insert(all.end(), inherited.begin(), inherited.end());
  }
  for (const AttributeDefinition& each : list.own) all.push_back(&each);
  return all;
}

std::optional<ClassifiedEntity> AttributeReader::classify(const dtd::Entity& entity) {
  // %n.name; is the name of an element, and not the keyword NAME.
  if (entity.name.starts_with("n.")) return std::nullopt;
  ClassifiedEntity part{ClassifiedEntity::Kind::datatype, &entity};
  if (TokenCursor whole(dtd::tokenize(entity.text.value_or("")));
      take_type(whole, part.type) && whole.is_done())
    return part;
  part = {ClassifiedEntity::Kind::attribute_class, &entity};
  TokenCursor in = cursor_on(UnexpandedEntities::tokens_of(entity));
  if (!read_list(in, part.attributes)) return std::nullopt;
  std::set<std::string> names;
  for (const AttributeDefinition* each : definitions_in(part.attributes)) {
    if (!names.insert(each->attribute.name).second) return std::nullopt;
  }
  const bool is_second_name = part.attributes.own.empty() && part.attributes.classes.size() == 1 &&
                              !entity.name.starts_with("a.");
  return names.empty() || is_second_name ? std::nullopt : std::optional(std::move(part));
}

const ClassifiedEntity* AttributeReader::classification_of(const dtd::Entity& entity) {
  const auto [entry, is_new] = classified_.try_emplace(entity.name);
  std::optional<ClassifiedEntity>& part = entry->second;
  if (is_new) part = classify(entity);
  return part ? &*part : nullptr;
}

bool AttributeReader::is_same(dtd::AttributeDef a, dtd::AttributeDef b) const {
  for (dtd::AttributeDef* each : {&a, &b}) {
    if (dtd_.ignores_case && each->type != "CDATA")
      each->default_value = ascii_lower(each->default_value);
  }
  return a == b;
}

void AttributeReader::join(const std::string& name, const dtd::ElementDecl& element,
                           std::set<std::string>& given, dtd::Names& classes) {
  const Attributes& list = classification_of(*entities_.find(name))->attributes;
  const Definitions all = definitions_in(list);
  const bool fits = std::all_of(all.begin(), all.end(), [&](const AttributeDefinition* each) {
    const dtd::AttributeDef* actual = element.find(each->attribute.name);
    return actual != nullptr && is_same(*actual, each->attribute) && !given.contains(actual->name);
  });
  if (!fits) {
    for (const auto& inner : list.classes) join(inner, element, given, classes);
    return;
  }
  classes.push_back(name);
  for (const AttributeDefinition* each : all) given.insert(each->attribute.name);
}

Attributes AttributeReader::read(const dtd::ElementDecl& element) {
  Attributes written;
  for (const SourceLocation at : element.attribute_lists) {
    TokenCursor in = cursor_on(declaration_at(at));
    in.skip_part();
    read_list(in, written);
  }
  Attributes result;
  std::set<std::string> given;
  for (const auto& name : written.classes) join(name, element, given, result.classes);
  const Definitions all = definitions_in(written);
  for (const dtd::AttributeDef& actual : element.attributes) {
    if (given.contains(actual.name)) continue;
    const auto found = std::find_if(all.begin(), all.end(),
                                    [&](auto* each) { return is_same(each->attribute, actual); });
    result.own.push_back(found == all.end() ? AttributeDefinition{actual} : **found);
  }
  return result;
}

}  // namespace oddsmith::dtd_import
