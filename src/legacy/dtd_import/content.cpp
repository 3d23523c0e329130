#include "legacy/dtd_import/content.hpp"

#include "core/limits/limits.hpp"
#include "core/xml/node.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::dtd_import {
namespace {

using dtd::ContentModel;

std::optional<Connector> take_connector(TokenCursor& in) {
  if (in.take('|')) return Connector::alternate;
  if (in.take(',')) return Connector::sequence;
  return in.take('&') ? std::optional(Connector::interleave) : std::nullopt;
}

Occurs take_occurs(TokenCursor& in) {
  if (in.take_suffix('?')) return optionally;
  if (in.take_suffix('*')) return zero_or_more;
  return in.take_suffix('+') ? one_or_more : Occurs{};
}

/// An entity such as n.p or p.qname lets an element be renamed, and is no class.
bool is_alias(const dtd::Entity& entity) {
  const std::string text = ascii_lower(trim(entity.text.value_or("")));
  if (!xml::is_name(text) || entity.name.starts_with("m.")) return false;
  const std::string name = ascii_lower(entity.name);
  return name.starts_with("n.") || name.ends_with("name") || name == text;
}

}  // namespace

ContentReader::ContentReader(const dtd::Dtd& dtd, const UnexpandedEntities& entities)
    : dtd_(dtd), entities_(entities) {
  for (const dtd::ElementDecl& element : dtd.elements)
    spellings_.emplace(folded(element.name), element.name);
}

std::string ContentReader::folded(std::string_view text) const {
  return dtd_.ignores_case ? ascii_lower(text) : std::string(text);
}

TokenCursor ContentReader::cursor_on(const dtd::Tokens& tokens) {
  return TokenCursor(entities_.expand_except(tokens, [this](const dtd::Entity& entity,
                                                            const dtd::Token& next) {
    // Inside a literal, a suffix can follow a reference. It then belongs to the end of the
    // text.
    return !next.is('?') && !next.is('*') && !next.is('+') && classification_of(entity) != nullptr;
  }));
}

std::optional<ContentModel> ContentReader::list(TokenCursor& in, std::size_t depth) {
  ContentModel group = dtd::group_model(Connector::alternate, {});
  for (std::optional<Connector> connector = group.connector; connector;
       connector = take_connector(in)) {
    auto member = particle(in, depth);
    if (!member) return std::nullopt;
    group.connector = *connector;
    group.members.push_back(std::move(*member));
  }
  return group;
}

std::optional<ContentModel> ContentReader::particle(TokenCursor& in, std::size_t depth) {
  if (in.take('(')) {
    auto group = depth < limits::element_depth ? list(in, depth + 1) : std::nullopt;
    if (!group || !in.take(')')) return std::nullopt;
    group->occurs = take_occurs(in);
    return group;
  }
  const dtd::Token token = in.take();
  if (token.kind == dtd::Token::Kind::reference) {
    const auto known = classified_.find(token.inner());
    if (known == classified_.end() || !known->second) return std::nullopt;
    const ContentModel reference{ContentModel::Kind::entity, token.inner()};
    // A class brings no parentheses, even if its entity did.
    const bool lost_parentheses =
        known->second->kind == ClassifiedEntity::Kind::model_class && !known->second->is_bare;
    return lost_parentheses ? dtd::group_model(Connector::alternate, {reference}) : reference;
  }
  if (iequals(token.text, "#PCDATA")) return ContentModel{ContentModel::Kind::text};
  if (!xml::is_name(token.text)) return std::nullopt;
  const auto declared = spellings_.find(folded(token.text));
  return dtd::element_model(declared == spellings_.end() ? token.text : declared->second,
                            take_occurs(in));
}

bool ContentReader::lists_elements(const ContentModel& model) const {
  const auto is_member = [&](const ContentModel& each) {
    if (each.kind != ContentModel::Kind::entity)
      return each.kind == ContentModel::Kind::element && each.occurs.is_once();
    const auto& part = classified_.at(each.name);
    return part && part->kind == ClassifiedEntity::Kind::model_class;
  };
  return model.kind == ContentModel::Kind::group && model.connector == Connector::alternate &&
         model.occurs.is_once() &&
         std::all_of(model.members.begin(), model.members.end(), is_member);
}

std::optional<ClassifiedEntity> ContentReader::classify(const dtd::Entity& entity) {
  if (is_alias(entity)) return std::nullopt;
  TokenCursor in = cursor_on(UnexpandedEntities::tokens_of(entity));
  auto model = list(in, 0);
  // (a & b & c) is not (a & (b & c)), so such a list has no meaning of its own.
  if (!model || !in.is_done() || model->connector == Connector::interleave) return std::nullopt;
  ClassifiedEntity part{ClassifiedEntity::Kind::macro, &entity};
  part.is_bare =
      model->members.size() > 1 || model->members.front().kind != ContentModel::Kind::group;
  part.model = part.is_bare ? std::move(*model) : std::move(model->members.front());
  whole_models_[entity.name] = part.model;
  if (!lists_elements(part.model)) return part;
  part.kind = ClassifiedEntity::Kind::model_class;
  std::erase_if(part.model.members, [&](const ContentModel& each) {
    return each.kind == ContentModel::Kind::element && !spellings_.contains(folded(each.name));
  });
  return part.model.members.empty() ? std::nullopt : std::optional(std::move(part));
}

const ClassifiedEntity* ContentReader::classification_of(const dtd::Entity& entity) {
  const auto [entry, is_new] = classified_.try_emplace(entity.name);
  std::optional<ClassifiedEntity>& part = entry->second;
  if (is_new) part = classify(entity);
  return part ? &*part : nullptr;
}

/// Returns a group as the parser sees it.
ContentModel ContentReader::expanded(const ContentModel& model) const {
  ContentModel result = dtd::group_model(model.connector, {}, model.occurs);
  for (const ContentModel& member : model.members) {
    if (member.kind != ContentModel::Kind::entity) {
      result.members.push_back(member.kind == ContentModel::Kind::group ? expanded(member)
                                                                        : member);
      continue;
    }
    const auto& part = classified_.at(member.name);
    ContentModel inner = expanded(whole_models_.at(member.name));
    if (part && part->kind == ClassifiedEntity::Kind::macro && !part->is_bare) {
      result.members.push_back(std::move(inner));
      continue;
    }
    if (model.members.size() == 1) result.connector = inner.connector;
    std::move(inner.members.begin(), inner.members.end(), std::back_inserter(result.members));
  }
  return result;
}

ContentModel ContentReader::exceptions(TokenCursor& in, std::string_view sign,
                                       const dtd::Names& names) {
  ContentModel plain = dtd::group_model(Connector::alternate, {});
  for (const auto& name : names) plain.members.push_back(dtd::element_model(name));
  if (names.empty() || in.take().text != sign) return plain;
  const auto written = particle(in, 0);
  return written && lists_elements(*written) &&
                 folded(as_text(expanded(*written))) == folded(as_text(plain))
             ? *written
             : plain;
}

void ContentReader::read(InferredElement& element) {
  const dtd::ElementDecl& declared = *element.declared;
  TokenCursor in = cursor_on(declaration_at(declared.at));
  in.skip_part();
  while (is_one_of("- o O", in.peek().text)) in.take();
  element.model = declared.model;
  const auto written = particle(in, 0);
  if (written && declared.content == dtd::ElementDecl::Content::model) {
    const ContentModel whole = expanded(dtd::group_model(Connector::sequence, {*written}));
    if (folded(as_text(whole)) == folded('(' + as_text(declared.model) + ')'))
      element.model = *written;
  }
  element.exclusions = exceptions(in, "-", declared.exclusions);
  element.inclusions = exceptions(in, "+", declared.inclusions);
}

}  // namespace oddsmith::dtd_import
