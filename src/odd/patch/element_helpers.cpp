#include "odd/patch/element_helpers.hpp"

namespace oddsmith::patch {
namespace {

std::ptrdiff_t rank_of(std::string_view part) {
  const StringViews order = split_whitespace(
      "altIdent equiv gloss desc classes content datatype constraint constraintSpec defaultVal "
      "valList valDesc "
      "attList model modelGrp modelSequence exemplum remarks listRef");
  return std::find(order.begin(), order.end(), part) - order.begin();
}

bool is_noop(const LosslessElement& element) {
  if (!element.is_blank() || element.parent() == nullptr) return false;
  const std::string_view name = element.local();
  if (name == "attList") return true;
  if (name == "classes") return is_change(element) || !is_change(*element.parent());
  if (name == "valList")
    return element.has_only("mode") &&
           !is_one_of("delete replace", element.trimmed_attribute("mode"));
  if (name == "valItem" || name == "attDef")
    return is_change(element) && element.has_only("ident mode ns");
  return is_one_of("elementSpec classSpec macroSpec dataSpec", name) && is_change(element) &&
         element.has_only("ident mode type module prefix");
}

}  // namespace

LosslessElement& add_part(LosslessElement& parent, const xml::ElementValue& part) {
  // Only in an attribute do the values come after the constraints.
  const auto rank = [&](std::string_view name) {
    return rank_of(name == "valList" && parent.local() != "attDef" ? "content" : name);
  };
  const LosslessElement* previous = nullptr;
  for (const LosslessElement* each : parent.elements()) {
    if (rank(each->local()) <= rank(part.name)) previous = each;
  }
  return parent.insert(part, previous);
}

LosslessElement& replace_part(LosslessElement& parent, const xml::ElementValue& part) {
  LosslessElement* old = parent.child(part.name);
  if (old == nullptr) return add_part(parent, part);
  LosslessElement& made = parent.insert(part, old);
  old->remove();
  return made;
}

LosslessElement& list_in(LosslessElement& parent, const char* name) {
  LosslessElement* list = parent.child(name);
  if (list != nullptr && !is_deletion(*list)) return *list;
  xml::ElementValue made{name};
  if (is_change(parent)) made.set("mode", list == nullptr ? "change" : "replace");
  return replace_part(parent, made);
}

LosslessElement& attribute_list_in(LosslessElement& spec) {
  LosslessElement* list = spec.child("attList");
  if (list == nullptr) return add_part(spec, {"attList"});
  return list->trimmed_attribute("org") == "choice" ? list->wrap({"attList"}) : *list;
}

Elements children_of(const Elements& parents, std::string_view name) {
  Elements found;
  for (const LosslessElement* parent : parents) {
    for (LosslessElement* each : parent->elements(name)) found.push_back(each);
  }
  return found;
}

Elements children_with(const Elements& parents, std::string_view name, std::string_view attribute,
                       std::string_view value) {
  Elements found = children_of(parents, name);
  std::erase_if(found, [&](const LosslessElement* each) {
    return each->trimmed_attribute(attribute) != value;
  });
  return found;
}

void remove_and_prune(LosslessElement* element) {
  LosslessElement* parent = element == nullptr ? nullptr : element->parent();
  if (parent == nullptr) return;
  element->remove();
  prune_if_empty(*parent);
}

void remove_and_prune(const Elements& pieces) {
  for (LosslessElement* each : pieces) remove_and_prune(each);
}

void remove_deletions(const Elements& pieces) {
  for (LosslessElement* each : pieces) remove_and_prune(is_deletion(*each) ? each : nullptr);
}

void prune_if_empty(LosslessElement& element) {
  if (is_noop(element)) remove_and_prune(&element);
}

void require_name(const std::string& name) {
  if (xml::is_ncname(name)) return;
  reject_edit(name.empty() ? "a name is needed" : fmt::format("'{}' cannot be a name", name),
              "start with a letter, and go on with letters, digits, '.', '-' or '_'");
}

}  // namespace oddsmith::patch
