#include "schema/grammar/ids.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"

namespace oddsmith::grammar {
namespace {

constexpr StringTable<IdType, 3> id_types{
    {{"ID", IdType::id}, {"IDREF", IdType::idref}, {"IDREFS", IdType::idrefs}}};

bool has_id_type(const SimplePattern& node) { return id_type(node) != IdType::none; }

/// Finds in patterns the attributes that matter here: those with an ID type or with many names.
class IdAttributeCollector {
 public:
  IdAttributeCollector(const Grammar& grammar, Diagnostics& diagnostics)
      : diagnostics_(diagnostics), found_(grammar.pool().size()) {}

  const std::vector<const SimplePattern*>& attributes_in(const SimplePattern* node) {
    auto& found = found_[node->id];
    if (found) return *found;
    std::vector<const SimplePattern*> result;
    const bool is_id = node->kind == Kind::attribute && has_id_type(*node->first);
    if (is_id || (node->kind == Kind::attribute && !names_of(*node).is_single()))
      result.push_back(node);
    if (has_id_type(*node)) report_misplaced(*node, node->leaf->location());
    if (node->kind == Kind::attribute && !is_id) check_value(node->first, *node);
    for (const SimplePattern* operand : {node->first, node->second}) {
      if (operand == nullptr || is_id) continue;
      const auto& more = attributes_in(operand);
      result.insert(result.end(), more.begin(), more.end());
    }
    return found.emplace(std::move(result));
  }

 private:
  /// A change to an attribute can misplace the type that its source gave it.
  void check_value(const SimplePattern* value, const SimplePattern& attribute) {
    if (diagnostics_.is_external(attribute.leaf->location())) return;
    for_each_leaf(value, [&](const SimplePattern& leaf) {
      if (leaf.kind == Kind::list) check_value(leaf.first, attribute);
      if (has_id_type(leaf) && diagnostics_.is_external(leaf.leaf->location()))
        report_misplaced(leaf, attribute.leaf->location());
    });
  }

  void report_misplaced(const SimplePattern& data, SourceLocation at) {
    diagnostics_.add({Code::id_clash, at,
                      fmt::format("the type {} is not the whole value of an attribute; "
                                  "validators that check IDs refuse such a grammar",
                                  name_for(id_types, id_type(data))),
                      "use NCName here, or IDREFS for several references"});
  }

  Diagnostics& diagnostics_;
  std::vector<std::optional<std::vector<const SimplePattern*>>> found_;
};

}  // namespace

IdType id_type(const SimplePattern& node) {
  const auto* data = node.kind == Kind::data ? node.leaf->as<term::Data>() : nullptr;
  if (data == nullptr) return IdType::none;
  return lookup(id_types, data->type).value_or(IdType::none);
}

std::vector<IdTypeConflict> find_id_type_conflicts(const Grammar& grammar,
                                                   Diagnostics& diagnostics) {
  IdAttributeCollector collector(grammar, diagnostics);
  std::vector<std::pair<const ElementPattern*, const SimplePattern*>> ids;
  std::vector<std::pair<const ElementPattern*, const SimplePattern*>> wildcards;
  for (const ElementPattern* element : grammar.reachable_elements()) {
    for (const SimplePattern* attribute : collector.attributes_in(element->content)) {
      if (has_id_type(*attribute->first)) {
        ids.emplace_back(element, attribute);
      } else {
        wildcards.emplace_back(element, attribute);
      }
    }
  }
  std::vector<IdTypeConflict> conflicts;
  for (const auto& [wildcard, any_attribute] : wildcards) {
    for (const auto& [parent, id] : ids) {
      if (parent->names().overlaps(wildcard->names()) &&
          names_of(*id).overlaps(names_of(*any_attribute))) {
        conflicts.push_back({wildcard, parent, &parent->names(), &names_of(*id)});
      }
    }
  }
  return conflicts;
}

}  // namespace oddsmith::grammar
