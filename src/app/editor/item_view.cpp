#include <nlohmann/json.hpp>

#include "app/editor/views.hpp"
#include "odd/patch/queries.hpp"

namespace oddsmith::editor {
namespace {

std::string count_text(unsigned count) {
  return count == Occurs::unbounded ? "unbounded" : std::to_string(count);
}

/// The attributes of a spec, under the classes that give them.
class AttributeGroups {
 public:
  AttributeGroups(const patch::OddSnapshot& snapshot, const Spec& spec)
      : snapshot_(snapshot), spec_(spec) {
    for (const xml::Node* declaration : snapshot.own_declarations(spec.key)) {
      xml::walk(*declaration, [&](const xml::Node& node) {
        if (node.local() == "attDef" && node.trimmed_attribute("mode") == "delete")
          deleted_.insert(node.trimmed_attribute("ident"));
        return node.local() == "attList";
      });
    }
  }

  Json view() && {
    const Spec* original = snapshot_.original(spec_.key);
    for (const Membership& each : spec_.memberships()) add_group(each.key, "");
    for (const Membership& each :
         original == nullptr ? std::span<const Membership>() : original->memberships())
      add_left_group(each.key);
    Json own = Json::array();
    for_each_attribute(*spec_.attributes, [&](const ResolvedAttribute& each) {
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
           patch::find_attribute(spec_, patch::id_of(attribute)) == nullptr;
  }

  const Spec* unseen_class(std::string_view key) {
    const Spec* owner = snapshot_.schema.value().specs.find(key);
    return owner != nullptr && owner->kind == SpecKind::attribute_class && seen_.insert(key).second
               ? owner
               : nullptr;
  }

  void add_group(std::string_view key, std::string_view via) {
    const Spec* owner = unseen_class(key);
    if (owner == nullptr) return;
    Json rows = Json::array();
    for_each_attribute(*owner->attributes, [&](const ResolvedAttribute& each) {
      const bool is_shown =
          patch::find_attribute(spec_, patch::id_of(each.spec)) != nullptr || is_deleted(each.spec);
      if (each.declared_in == key && is_shown) rows.push_back(row(each.spec));
    });
    const bool is_direct = patch::is_member(spec_, key);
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
    const ResolvedAttribute* found = patch::find_attribute(spec_, patch::id_of(given));
    const AttributeSpec& attribute = found == nullptr ? given : found->spec;
    const bool is_own = found != nullptr && found->last_overridden_in == spec_.key &&
                        is_modified(snapshot_, attribute);
    const bool is_new = is_own && found->declared_in == spec_.key &&
                        snapshot_.is_in_text(*attribute.origin) &&
                        attribute.origin->trimmed_attribute("mode") != "replace";
    const patch::DatatypeInfo type = patch::type_of(snapshot_, attribute);
    Json values = Json::array();
    for (const ValueItem& each :
         attribute.values ? std::span(attribute.values->items) : std::span<const ValueItem>())
      values.push_back({{"value", each.ident}, {"wording", documentation_view(snapshot_, each)}});
    return {{"id", patch::id_of(attribute)},
            {"name", attribute.ident},
            {"ns", attribute.ns.value_or("")},
            {"summary", summary_of(snapshot_, attribute)},
            {"standing", found == nullptr ? "absent"
                         : is_new         ? "new"
                         : is_own         ? "changed"
                                          : "selected"},
            {"wording", documentation_view(snapshot_, attribute)},
            {"usage", name_for(usages, attribute.usage.value_or(Usage::optional))},
            {"type",
             {{"datatype", type.key},
              {"name", type.name},
              {"restriction", type.restriction},
              {"isOther", type.is_other},
              {"min", count_text(type.count.min)},
              {"max", count_text(type.count.max)}}},
            {"default", snapshot_.schema.value().settings.default_of(attribute)},
            {"openness", patch::val_list_type_name(attribute)},
            {"values", std::move(values)}};
  }

  const patch::OddSnapshot& snapshot_;
  const Spec& spec_;
  std::set<std::string_view> deleted_;
  std::set<std::string_view> seen_;
  Json groups_ = Json::array();
};

Json blocks_view(const patch::OddSnapshot& snapshot, const xml::ElementValue& parent,
                 const std::string& path) {
  Json blocks = Json::array();
  for (const xml::ElementValue& block : parent.children) {
    if (!block.is_element()) continue;
    const std::string own = fmt::format("{}{}{}", path, path.empty() ? "" : ".", blocks.size());
    const std::string_view key = block.trimmed_attribute("key");
    const Spec* spec = snapshot.schema.value().specs.find(key);
    StringViews values;
    for (const xml::ElementValue* each : block.all("valItem"))
      values.push_back(each->trimmed_attribute("ident"));
    const auto count = [&](std::string_view name) {
      return block.trimmed_attribute(name).empty() ? "1" : block.trimmed_attribute(name);
    };
    const bool is_interleave = is_one_of("false 0", block.trimmed_attribute("preserveOrder"));
    blocks.push_back(
        {{"path", own},
         {"kind", is_interleave                            ? "interleave"
                  : block.name == "dataRef" && key.empty() ? "dataName"
                                                           : block.name},
         {"name", key.empty() ? block.trimmed_attribute("name") : key},
         {"isAbsent", !key.empty() && spec == nullptr},
         {"value", block.name == "valList" ? join(values, " ")
                                           : std::string(block.trimmed_attribute("restriction"))},
         {"takesCount", patch::takes_count(block.name)},
         {"min", count("minOccurs")},
         {"max", count("maxOccurs")},
         {"members", is_one_of("sequence alternate", block.name) ? blocks_view(snapshot, block, own)
                                                                 : Json()}});
  }
  return blocks;
}

Json content_view(const patch::OddSnapshot& snapshot, const Spec& spec) {
  if (const auto content = patch::pure_content(snapshot, spec))
    return {{"blocks", blocks_view(snapshot, *content, "")}, {"markup", ""}};
  return {{"blocks", nullptr}, {"markup", patch::markup_of(*patch::last_part(spec, "content"))}};
}

Json constraint_view(const patch::OddSnapshot& snapshot, const Constraint& constraint,
                     std::string_view conformance) {
  const auto simple = patch::simple_rule(constraint);
  return {{"name", constraint.ident},
          {"summary", summary_of(snapshot, constraint)},
          {"standing", conformance},
          {"markup", constraint.body == nullptr ? "" : patch::markup_of(*constraint.body)},
          {"rule", !simple ? Json()
                           : Json{{"context", simple->rule->trimmed_attribute("context")},
                                  {"kind", simple->test->local()},
                                  {"test", simple->test->trimmed_attribute("test")},
                                  {"role", simple->test->trimmed_attribute("role")},
                                  {"message", normalize_space(simple->test->string_value())}}}};
}

Json constraints_view(const patch::OddSnapshot& snapshot, std::span<const Constraint> present,
                      std::span<const Constraint> original) {
  const auto has = [](std::span<const Constraint> all, const Constraint& one) {
    return std::any_of(all.begin(), all.end(), [&](auto& each) { return each.ident == one.ident; });
  };
  Json all = Json::array();
  for (const Constraint& each : present)
    all.push_back(constraint_view(snapshot, each,
                                  !has(original, each)          ? "new"
                                  : is_modified(snapshot, each) ? "changed"
                                                                : "selected"));
  for (const Constraint& each : original) {
    if (!has(present, each)) all.push_back(constraint_view(snapshot, each, "absent"));
  }
  return all;
}

void add_class_views(const patch::OddSnapshot& snapshot, const Spec& spec, const Spec* original,
                     Json& view) {
  const SpecTable& specs = snapshot.schema.value().specs;
  std::set<std::string_view> seen;
  for (const Spec* parent : {&spec, original}) {
    for (const Membership& each :
         parent == nullptr ? std::span<const Membership>() : parent->memberships()) {
      const Spec* owner = specs.find(each.key);
      if (owner == nullptr || owner->kind != SpecKind::model_class || !seen.insert(each.key).second)
        continue;
      view["classes"].push_back({{"key", each.key}, {"isPresent", parent == &spec}});
    }
  }
  for (const Spec& each : specs) {
    if (spec.is_class() && patch::is_member(each, spec.key)) view["members"].push_back(each.key);
  }
}

}  // namespace

Json attributes_view(const patch::OddSnapshot& snapshot, const Spec& spec) {
  return spec.attributes ? AttributeGroups(snapshot, spec).view() : Json();
}

Json item_view(const patch::OddSnapshot& snapshot, const std::string& key) {
  const compile::ResolvedOdd& schema = snapshot.schema.value();
  if (key.empty())
    return {{"key", ""}, {"constraints", constraints_view(snapshot, schema.constraints, {})}};
  const Spec& spec = snapshot.require_spec_or_original(key);
  const Spec* original = snapshot.original(key);
  const bool is_present = schema.specs.find(key) != nullptr;
  Json view{
      {"key", key},
      {"name", name_in_documents(snapshot, spec)},
      {"guidelines", guidelines_url(snapshot, spec)},
      {"kind", kind_id(spec.kind)},
      {"module", spec.module},
      {"standing", change_status(snapshot, key)},
      {"summary", summary_of(snapshot, spec)},
      {"ns", schema.settings.namespace_of(spec)},
      {"place", place_view(to_place(spec.latest().location()), snapshot.is_in_text(spec.latest()),
                           snapshot.file_of(spec.latest()))},
      {"wording", documentation_view(snapshot, spec)},
      {"attributes", is_present ? attributes_view(snapshot, spec) : Json()},
      {"content", is_present && !spec.is_class() ? content_view(snapshot, spec) : Json()},
      {"classes", Json::array()},
      {"members", Json::array()},
      {"constraints", constraints_view(snapshot, spec.constraints,
                                       original == nullptr ? std::span<const Constraint>()
                                                           : original->constraints)}};
  if (is_present) add_class_views(snapshot, spec, original, view);
  return view;
}

}  // namespace oddsmith::editor
