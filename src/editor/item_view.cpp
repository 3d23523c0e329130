#include <nlohmann/json.hpp>

#include "edit/facts.hpp"
#include "editor/views.hpp"

namespace oddsmith::editor {
namespace {

std::string count_text(unsigned count) {
  return count == Occurs::unbounded ? "unbounded" : std::to_string(count);
}

/// The attributes of a spec, under the classes that give them.
class AttributeGroups {
 public:
  AttributeGroups(const edit::Compiled& compiled, const Spec& spec)
      : compiled_(compiled), spec_(spec) {
    for (const xml::Node* declaration : compiled.own_declarations(spec.key)) {
      xml::walk(*declaration, [&](const xml::Node& node) {
        if (node.local() == "attDef" && node.token("mode") == "delete")
          deleted_.insert(node.token("ident"));
        return node.local() == "attList";
      });
    }
  }

  Json view() && {
    const Spec* original = compiled_.original(spec_.key);
    for (const Membership& each : spec_.memberships()) add_group(each.key, "");
    for (const Membership& each :
         original == nullptr ? std::span<const Membership>() : original->memberships())
      add_left_group(each.key);
    Json own = Json::array();
    for_each_attribute(*spec_.attributes, [&](const Attribute& each) {
      if (!seen_.contains(each.declared_in)) own.push_back(row(each.spec));
    });
    if (original != nullptr)
      for_each_entry<AttributeSpec>(original->attribute_list, [&](const AttributeSpec& each) {
        if (each.mode == Mode::add && is_deleted(each)) own.push_back(row(each));
      });
    return {{"own", std::move(own)}, {"groups", std::move(groups_)}};
  }

 private:
  bool is_deleted(const AttributeSpec& attribute) const {
    return deleted_.contains(attribute.ident) &&
           edit::find_attribute(spec_, edit::id_of(attribute)) == nullptr;
  }

  const Spec* unseen_class(std::string_view key) {
    const Spec* owner = compiled_.schema.value().specs.find(key);
    return owner != nullptr && owner->kind == SpecKind::attribute_class && seen_.insert(key).second
               ? owner
               : nullptr;
  }

  void add_group(std::string_view key, std::string_view via) {
    const Spec* owner = unseen_class(key);
    if (owner == nullptr) return;
    Json rows = Json::array();
    for_each_attribute(*owner->attributes, [&](const Attribute& each) {
      const bool is_shown =
          edit::find_attribute(spec_, edit::id_of(each.spec)) != nullptr || is_deleted(each.spec);
      if (each.declared_in == key && is_shown) rows.push_back(row(each.spec));
    });
    const bool is_direct = edit::is_member(spec_, key);
    const bool is_present =
        is_direct || std::any_of(rows.begin(), rows.end(),
                                 [](const Json& each) { return each["standing"] != "absent"; });
    if (is_direct || !rows.empty())
      groups_.push_back({{"key", key},
                         {"via", is_direct ? "" : via},
                         {"isPresent", is_present},
                         {"attributes", std::move(rows)}});
    for (const Membership& each : owner->memberships()) add_group(each.key, key);
  }

  void add_left_group(std::string_view key) {
    if (unseen_class(key) != nullptr)
      groups_.push_back(
          {{"key", key}, {"via", ""}, {"isPresent", false}, {"attributes", Json::array()}});
  }

  Json row(const AttributeSpec& given) const {
    const Attribute* found = edit::find_attribute(spec_, edit::id_of(given));
    const AttributeSpec& attribute = found == nullptr ? given : found->spec;
    const bool is_own =
        found != nullptr && found->settled_in == spec_.key && is_touched(compiled_, attribute);
    const bool is_new = is_own && found->declared_in == spec_.key &&
                        compiled_.is_own(*attribute.origin) &&
                        attribute.origin->token("mode") != "replace";
    const edit::TypeFacts type = edit::type_of(compiled_, attribute);
    Json values = Json::array();
    for (const ValueItem& each :
         attribute.values ? std::span(attribute.values->items) : std::span<const ValueItem>())
      values.push_back({{"value", each.ident}, {"wording", wording_view(compiled_, each)}});
    return {{"id", edit::id_of(attribute)},
            {"name", attribute.ident},
            {"ns", attribute.ns.value_or("")},
            {"summary", summary_of(compiled_, attribute)},
            {"standing", found == nullptr ? "absent"
                         : is_new         ? "new"
                         : is_own         ? "changed"
                                          : "selected"},
            {"wording", wording_view(compiled_, attribute)},
            {"usage", keyword_of(usages, attribute.usage.value_or(Usage::optional))},
            {"type",
             {{"datatype", type.key},
              {"name", type.name},
              {"restriction", type.restriction},
              {"isOther", type.is_other},
              {"min", count_text(type.count.min)},
              {"max", count_text(type.count.max)}}},
            {"default", compiled_.schema.value().settings.default_of(attribute)},
            {"openness", edit::openness_of(attribute)},
            {"values", std::move(values)}};
  }

  const edit::Compiled& compiled_;
  const Spec& spec_;
  std::set<std::string_view> deleted_;
  std::set<std::string_view> seen_;
  Json groups_ = Json::array();
};

Json blocks_view(const edit::Compiled& compiled, const xml::Sketch& holder,
                 const std::string& path) {
  Json blocks = Json::array();
  for (const xml::Sketch& block : holder.children) {
    if (!block.is_element()) continue;
    const std::string own = fmt::format("{}{}{}", path, path.empty() ? "" : ".", blocks.size());
    const std::string_view key = block.token("key");
    const Spec* spec = compiled.schema.value().specs.find(key);
    Words values;
    for (const xml::Sketch* each : block.all("valItem")) values.push_back(each->token("ident"));
    const auto count = [&](std::string_view name) {
      return block.token(name).empty() ? "1" : block.token(name);
    };
    const bool is_interleave = has_word("false 0", block.token("preserveOrder"));
    blocks.push_back(
        {{"path", own},
         {"kind", is_interleave                            ? "interleave"
                  : block.name == "dataRef" && key.empty() ? "dataName"
                                                           : block.name},
         {"name", key.empty() ? block.token("name") : key},
         {"isAbsent", !key.empty() && spec == nullptr},
         {"value",
          block.name == "valList" ? join(values, " ") : std::string(block.token("restriction"))},
         {"takesCount", edit::takes_count(block.name)},
         {"min", count("minOccurs")},
         {"max", count("maxOccurs")},
         {"members", has_word("sequence alternate", block.name) ? blocks_view(compiled, block, own)
                                                                : Json()}});
  }
  return blocks;
}

Json content_view(const edit::Compiled& compiled, const Spec& spec) {
  if (const auto content = edit::pure_content(compiled, spec))
    return {{"blocks", blocks_view(compiled, *content, "")}, {"markup", ""}};
  return {{"blocks", nullptr}, {"markup", edit::markup_of(*edit::last_part(spec, "content"))}};
}

Json constraint_view(const edit::Compiled& compiled, const Constraint& constraint,
                     std::string_view standing) {
  const auto simple = edit::simple_rule(constraint);
  return {{"name", constraint.ident},
          {"summary", summary_of(compiled, constraint)},
          {"standing", standing},
          {"markup", constraint.body == nullptr ? "" : edit::markup_of(*constraint.body)},
          {"rule", !simple ? Json()
                           : Json{{"context", simple->rule->token("context")},
                                  {"kind", simple->test->local()},
                                  {"test", simple->test->token("test")},
                                  {"role", simple->test->token("role")},
                                  {"message", normalize_space(simple->test->string_value())}}}};
}

Json constraints_view(const edit::Compiled& compiled, std::span<const Constraint> present,
                      std::span<const Constraint> original) {
  const auto has = [](std::span<const Constraint> all, const Constraint& one) {
    return std::any_of(all.begin(), all.end(), [&](auto& each) { return each.ident == one.ident; });
  };
  Json all = Json::array();
  for (const Constraint& each : present)
    all.push_back(constraint_view(compiled, each,
                                  !has(original, each)         ? "new"
                                  : is_touched(compiled, each) ? "changed"
                                                               : "selected"));
  for (const Constraint& each : original) {
    if (!has(present, each)) all.push_back(constraint_view(compiled, each, "absent"));
  }
  return all;
}

void add_class_views(const edit::Compiled& compiled, const Spec& spec, const Spec* original,
                     Json& view) {
  const SpecTable& specs = compiled.schema.value().specs;
  std::set<std::string_view> seen;
  for (const Spec* holder : {&spec, original}) {
    for (const Membership& each :
         holder == nullptr ? std::span<const Membership>() : holder->memberships()) {
      const Spec* owner = specs.find(each.key);
      if (owner == nullptr || owner->kind != SpecKind::model_class || !seen.insert(each.key).second)
        continue;
      view["classes"].push_back({{"key", each.key}, {"isPresent", holder == &spec}});
    }
  }
  for (const Spec& each : specs) {
    if (spec.is_class() && edit::is_member(each, spec.key)) view["members"].push_back(each.key);
  }
}

}  // namespace

Json attributes_view(const edit::Compiled& compiled, const Spec& spec) {
  return spec.attributes ? AttributeGroups(compiled, spec).view() : Json();
}

Json wording_view(const edit::Compiled& compiled, const Declaration& declaration) {
  Json view;
  for (const char* part : {"gloss", "desc", "altIdent"}) {
    const Prose* shown = edit::wording_of(compiled, declaration, part);
    const bool has_markup = shown != nullptr && !shown->node->elements().empty();
    view[part] = {{"text", shown == nullptr ? ""
                           : has_markup     ? normalize_space(edit::markup_of(*shown->node))
                                            : shown->plain_text()},
                  {"hasMarkup", has_markup}};
  }
  return view;
}

Json item_view(const edit::Compiled& compiled, const std::string& key) {
  const Schema& schema = compiled.schema.value();
  if (key.empty())
    return {{"key", ""}, {"constraints", constraints_view(compiled, schema.constraints, {})}};
  const Spec& spec = compiled.any(key);
  const Spec* original = compiled.original(key);
  const bool is_present = schema.specs.find(key) != nullptr;
  Json view{{"key", key},
            {"kind", kind_name(spec.kind)},
            {"module", spec.module},
            {"standing", standing_of(compiled, key)},
            {"summary", summary_of(compiled, spec)},
            {"ns", schema.settings.namespace_of(spec)},
            {"line", compiled.is_own(spec.latest()) ? locate(spec.latest().position()).line : 0},
            {"wording", wording_view(compiled, spec)},
            {"attributes", is_present ? attributes_view(compiled, spec) : Json()},
            {"content", is_present && !spec.is_class() ? content_view(compiled, spec) : Json()},
            {"classes", Json::array()},
            {"members", Json::array()},
            {"constraints", constraints_view(compiled, spec.constraints,
                                             original == nullptr ? std::span<const Constraint>()
                                                                 : original->constraints)}};
  if (is_present) add_class_views(compiled, spec, original, view);
  return view;
}

}  // namespace oddsmith::editor
