#include "recover/content.hpp"

#include "base/limits.hpp"
#include "dtd/models.hpp"
#include "xml/node.hpp"

namespace oddsmith::recover {
namespace {

using dtd::Model;

std::optional<Connector> take_connector(Cursor& in) {
  if (in.take('|')) return Connector::alternate;
  if (in.take(',')) return Connector::sequence;
  return in.take('&') ? std::optional(Connector::interleave) : std::nullopt;
}

Occurs take_occurs(Cursor& in) {
  if (in.take_suffix('?')) return optionally;
  if (in.take_suffix('*')) return zero_or_more;
  return in.take_suffix('+') ? one_or_more : Occurs{};
}

/// Such as n.p or p.qname: it lets an element be renamed, and is no class.
bool is_alias(const dtd::Entity& entity) {
  const std::string text = ascii_lower(trim(entity.text.value_or("")));
  if (!xml::is_name(text) || entity.name.starts_with("m.")) return false;
  const std::string name = ascii_lower(entity.name);
  return name.starts_with("n.") || name.ends_with("name") || name == text;
}

}  // namespace

ContentReader::ContentReader(const dtd::Dtd& dtd, const WrittenEntities& entities)
    : dtd_(dtd), entities_(entities) {
  for (const dtd::Element& element : dtd.elements)
    spellings_.emplace(folded(element.name), element.name);
}

std::string ContentReader::folded(std::string_view text) const {
  return dtd_.ignores_case ? ascii_lower(text) : std::string(text);
}

Cursor ContentReader::cursor_on(const dtd::Tokens& tokens) {
  return Cursor(
      entities_.spliced(tokens, [this](const dtd::Entity& entity, const dtd::Token& next) {
        // Inside a literal, a suffix can follow a reference. It then belongs to the end of the
        // text.
        return !next.is('?') && !next.is('*') && !next.is('+') && part_for(entity) != nullptr;
      }));
}

std::optional<Model> ContentReader::list(Cursor& in, std::size_t depth) {
  Model group = dtd::group_model(Connector::alternate, {});
  for (std::optional<Connector> connector = group.connector; connector;
       connector = take_connector(in)) {
    auto member = particle(in, depth);
    if (!member) return std::nullopt;
    group.connector = *connector;
    group.members.push_back(std::move(*member));
  }
  return group;
}

std::optional<Model> ContentReader::particle(Cursor& in, std::size_t depth) {
  if (in.take('(')) {
    auto group = depth < limits::element_depth ? list(in, depth + 1) : std::nullopt;
    if (!group || !in.take(')')) return std::nullopt;
    group->occurs = take_occurs(in);
    return group;
  }
  const dtd::Token token = in.take();
  if (token.kind == dtd::Token::Kind::reference) {
    const auto known = parts_.find(token.inner());
    if (known == parts_.end() || !known->second) return std::nullopt;
    const Model reference{Model::Kind::entity, token.inner()};
    // A class brings no parentheses, even if its entity did.
    const bool lost_parentheses =
        known->second->kind == Part::Kind::model_class && !known->second->is_bare;
    return lost_parentheses ? dtd::group_model(Connector::alternate, {reference}) : reference;
  }
  if (dtd::equal_but_for_case(token.text, "#PCDATA")) return Model{Model::Kind::text};
  if (!xml::is_name(token.text)) return std::nullopt;
  const auto declared = spellings_.find(folded(token.text));
  return dtd::element_model(declared == spellings_.end() ? token.text : declared->second,
                            take_occurs(in));
}

bool ContentReader::lists_elements(const Model& model) const {
  const auto is_member = [&](const Model& each) {
    if (each.kind != Model::Kind::entity)
      return each.kind == Model::Kind::element && each.occurs.is_once();
    const auto& part = parts_.at(each.name);
    return part && part->kind == Part::Kind::model_class;
  };
  return model.kind == Model::Kind::group && model.connector == Connector::alternate &&
         model.occurs.is_once() &&
         std::all_of(model.members.begin(), model.members.end(), is_member);
}

std::optional<Part> ContentReader::classify(const dtd::Entity& entity) {
  if (is_alias(entity)) return std::nullopt;
  Cursor in = cursor_on(WrittenEntities::tokens_of(entity));
  auto model = list(in, 0);
  // (a & b & c) is not (a & (b & c)), so such a list has no meaning of its own.
  if (!model || !in.is_done() || model->connector == Connector::interleave) return std::nullopt;
  Part part{Part::Kind::macro, &entity};
  part.is_bare = model->members.size() > 1 || model->members.front().kind != Model::Kind::group;
  part.model = part.is_bare ? std::move(*model) : std::move(model->members.front());
  whole_models_[entity.name] = part.model;
  if (!lists_elements(part.model)) return part;
  part.kind = Part::Kind::model_class;
  std::erase_if(part.model.members, [&](const Model& each) {
    return each.kind == Model::Kind::element && !spellings_.contains(folded(each.name));
  });
  return part.model.members.empty() ? std::nullopt : std::optional(std::move(part));
}

const Part* ContentReader::part_for(const dtd::Entity& entity) {
  const auto [entry, is_new] = parts_.try_emplace(entity.name);
  std::optional<Part>& part = entry->second;
  if (is_new) part = classify(entity);
  return part ? &*part : nullptr;
}

/// A group as the parser sees it.
Model ContentReader::expanded(const Model& model) const {
  Model result = dtd::group_model(model.connector, {}, model.occurs);
  for (const Model& member : model.members) {
    if (member.kind != Model::Kind::entity) {
      result.members.push_back(member.kind == Model::Kind::group ? expanded(member) : member);
      continue;
    }
    const auto& part = parts_.at(member.name);
    Model inner = expanded(whole_models_.at(member.name));
    if (part && part->kind == Part::Kind::macro && !part->is_bare) {
      result.members.push_back(std::move(inner));
      continue;
    }
    if (model.members.size() == 1) result.connector = inner.connector;
    std::move(inner.members.begin(), inner.members.end(), std::back_inserter(result.members));
  }
  return result;
}

Model ContentReader::exceptions(Cursor& in, std::string_view sign, const dtd::Names& names) {
  Model plain = dtd::group_model(Connector::alternate, {});
  for (const auto& name : names) plain.members.push_back(dtd::element_model(name));
  if (names.empty() || in.take().text != sign) return plain;
  const auto written = particle(in, 0);
  return written && lists_elements(*written) &&
                 folded(as_text(expanded(*written))) == folded(as_text(plain))
             ? *written
             : plain;
}

void ContentReader::read(Element& element) {
  const dtd::Element& declared = *element.declared;
  Cursor in = cursor_on(declaration_at(declared.at));
  in.skip_part();
  while (has_word("- o O", in.peek().text)) in.take();
  element.model = declared.model;
  const auto written = particle(in, 0);
  if (written && declared.content == dtd::Element::Content::model) {
    const Model whole = expanded(dtd::group_model(Connector::sequence, {*written}));
    if (folded(as_text(whole)) == folded('(' + as_text(declared.model) + ')'))
      element.model = *written;
  }
  element.exclusions = exceptions(in, "-", declared.exclusions);
  element.inclusions = exceptions(in, "+", declared.inclusions);
}

}  // namespace oddsmith::recover
