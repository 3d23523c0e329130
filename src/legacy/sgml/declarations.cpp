#include "legacy/sgml/opensp.hpp"

namespace oddsmith::sgml {
namespace {

template <class Item>
std::span<const Item> all_of(const sp::Vector<Item>& items) {
  return items.size() == 0 ? std::span<const Item>()
                           : std::span<const Item>(&items[0], items.size());
}

dtd::ContentModel model_of(const sp::ContentToken& token) {
  dtd::ContentModel model;
  const unsigned indicator = token.occurrenceIndicator();
  model.occurs = {(indicator & sp::ContentToken::opt) != 0 ? 0U : 1U,
                  (indicator & sp::ContentToken::plus) != 0 ? Occurs::unbounded : 1U};
  if (const sp::ModelGroup* group = token.asModelGroup()) {
    constexpr std::array connectors{Connector::interleave, Connector::alternate,
                                    Connector::sequence};
    model.connector = connectors.at(group->connector());
    for (unsigned i = 0; i < group->nMembers(); ++i)
      model.members.push_back(model_of(group->member(i)));
    return model;
  }
  const sp::ElementType* type = token.asLeafContentToken()->elementType();
  if (type == nullptr) return {dtd::ContentModel::Kind::text};
  model.kind = dtd::ContentModel::Kind::element;
  model.name = name_of(*type);
  return model;
}

/// The parser has folded the default, and it must be spelt as its list spells it.
std::string as_listed(std::string value, const dtd::Names& values) {
  if (contains(values, value)) return value;
  const auto found =
      std::find_if(values.begin(), values.end(), [&](auto& each) { return iequals(each, value); });
  return found == values.end() ? value : *found;
}

dtd::AttributeDef attribute_of(const sp::AttributeDefinition& definition, const dtd::Dtd& dtd) {
  using Default = dtd::AttributeDef::Default;
  constexpr std::array defaults{Default::required, Default::current, Default::implied,
                                Default::conref,   Default::value,   Default::fixed};
  sp::AttributeDefinitionDesc description;
  definition.getDesc(description);
  dtd::AttributeDef attribute{
      name_of(definition), type_of(definition), {}, defaults.at(description.defaultValueType)};
  dtd::Names notations;
  for (const auto& each : dtd.notations) notations.push_back(each.name);
  const auto& values = description.origAllowedValues.size() > 0 ? description.origAllowedValues
                                                                : description.allowedValues;
  for (const auto& value : all_of(values))
    attribute.values.push_back(attribute.type == "NOTATION" ? as_listed(to_utf8(value), notations)
                                                            : to_utf8(value));
  if (!description.defaultValue.isNull() && description.defaultValue->text() != nullptr)
    attribute.default_value =
        as_listed(to_utf8(description.defaultValue->text()->string()), attribute.values);
  return attribute;
}

dtd::ElementDecl element_of(const sp::ElementType& type, const dtd::Dtd& dtd) {
  using Content = dtd::ElementDecl::Content;
  constexpr std::array contents{Content::model, Content::any, Content::cdata, Content::rcdata,
                                Content::empty};
  const sp::ElementDefinition& definition = *type.definition();
  dtd::ElementDecl element{name_of(type), contents.at(definition.declaredContent())};
  if (element.content == Content::model)
    element.model = model_of(*definition.compiledModelGroup()->modelGroup());
  for (std::size_t i = 0; i < definition.nInclusions(); ++i)
    element.inclusions.push_back(name_of(*definition.inclusion(i)));
  for (std::size_t i = 0; i < definition.nExclusions(); ++i)
    element.exclusions.push_back(name_of(*definition.exclusion(i)));
  element.may_omit_start = definition.canOmitStartTag();
  element.may_omit_end = definition.canOmitEndTag();
  const sp::AttributeDefinitionList* list = type.attributeDefTemp();
  for (std::size_t i = 0; list != nullptr && i < list->size(); ++i)
    element.attributes.push_back(attribute_of(*list->def(i), dtd));
  return element;
}

dtd::Identifier identifier_of(const sp::ExternalId& id) {
  const auto text = [](const sp::StringC* part) {
    return part == nullptr ? std::nullopt : std::optional(to_utf8(*part));
  };
  return {text(id.publicIdString()), text(id.systemIdString())};
}

/// Returns the names in a declaration, before any folding.
dtd::Names written_names(const sp::Markup& markup) {
  dtd::Names names;
  for (sp::MarkupIter item(markup); item.valid(); item.advance()) {
    if (item.type() == sp::Markup::name)
      names.push_back(to_utf8(item.charsPointer(), item.charsLength()));
  }
  return names;
}

}  // namespace

std::string name_of(const sp::ElementType& type) {
  return to_utf8(type.origName().size() > 0 ? type.origName() : type.name());
}

std::string name_of(const sp::AttributeDefinition& definition) {
  return to_utf8(definition.origName().size() > 0 ? definition.origName() : definition.name());
}

std::string type_of(const sp::AttributeDefinition& definition) {
  constexpr std::array types{"CDATA",  "NAME",  "NUMBER",   "NMTOKEN",  "NUTOKEN",  "ENTITY",
                             "IDREF",  "NAMES", "NUMBERS",  "NMTOKENS", "NUTOKENS", "ENTITIES",
                             "IDREFS", "ID",    "NOTATION", ""};
  if (!definition.tokenized()) return types.front();
  sp::AttributeDefinitionDesc description;
  definition.getDesc(description);
  return types.at(description.declaredValue);
}

void Declarations::add(const sp::ElementDeclEvent& event) {
  for (const sp::ElementType* type : all_of(event.elements())) {
    const auto is_it = [&](const auto& entry) { return entry.first == type; };
    if (std::none_of(elements_.begin(), elements_.end(), is_it))
      elements_.emplace_back(type, location_of(event.location()));
  }
}

void Declarations::add(const sp::AttlistDeclEvent& event) {
  for (const sp::ElementType* type : all_of(event.elements()))
    attribute_lists_[type].push_back(location_of(event.location()));
}

void Declarations::add(const sp::EntityDeclEvent& event) {
  using EntityKind = dtd::Entity::Kind;
  constexpr std::array kinds{EntityKind::text,  EntityKind::instruction, EntityKind::cdata,
                             EntityKind::sdata, EntityKind::data,        EntityKind::subdocument};
  const sp::Entity& declared = event.entity();
  dtd::Entity entity{.name = declared.name().size() == 0 ? "#DEFAULT" : to_utf8(declared.name()),
                     .is_parameter = declared.declType() == sp::EntityDecl::parameterEntity,
                     .kind = kinds.at(declared.dataType()),
                     .is_effective = !event.ignored(),
                     .at = location_of(event.location())};
  if (const sp::InternalEntity* internal = declared.asInternalEntity())
    entity.text = to_utf8(internal->string());
  if (const sp::ExternalEntity* external = declared.asExternalEntity()) {
    entity.identifier = identifier_of(external->externalId());
    entity.uri = to_utf8(external->externalId().effectiveSystemId());
  }
  if (const sp::ExternalDataEntity* data = declared.asExternalDataEntity())
    entity.notation = to_utf8(data->notation()->name());
  dtd_.entities.push_back(std::move(entity));
}

void Declarations::add(const sp::NotationDeclEvent& event) {
  dtd_.notations.push_back(
      {written_names(event.markup()).at(0), identifier_of(event.notation().externalId())});
}

void Declarations::finish() {
  dtd::Names notations;
  for (const auto& each : dtd_.notations) notations.push_back(each.name);
  for (dtd::Entity& entity : dtd_.entities)
    entity.notation = as_listed(std::move(entity.notation), notations);
  for (const auto& [type, at] : std::exchange(elements_, {})) {
    dtd::ElementDecl& element = dtd_.elements.emplace_back(element_of(*type, dtd_));
    element.at = at;
    element.attribute_lists = attribute_lists_[type];
    if (element.attribute_lists.empty()) element.attribute_lists.push_back(at);
  }
  if (const dtd::ElementDecl* root = dtd_.ignores_case ? dtd_.find(dtd_.root) : nullptr)
    dtd_.root = root->name;
}

}  // namespace oddsmith::sgml
