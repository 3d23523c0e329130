#include "schema/dtd/namespaces.hpp"

#include "core/xml/namespaces.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::dtd {

Namespaces::Namespaces(const Dtd& dtd) : by_attribute_{{"xmlns:xml", std::string(ns::xml)}} {
  for (const ElementDecl& element : dtd.elements) {
    for (const AttributeDef& each : element.attributes) {
      if (is_binding(each) && !each.default_value.empty())
        by_attribute_.emplace(each.name, each.default_value);
    }
  }
  by_attribute_.emplace("xmlns", "");
  by_attribute_.emplace("xmlns:xsi", ns::xsd_instance);
  by_attribute_.emplace("xmlns:xlink", ns::xlink);
  inherit_default_namespaces(dtd);
}

/// An element that several namespaces lead to gets the one that is declared first.
void Namespaces::inherit_default_namespaces(const Dtd& dtd) {
  const auto own_of = [](const ElementDecl& element) {
    const AttributeDef* own = element.find("xmlns");
    return own == nullptr ? "" : own->default_value;
  };
  const std::string& first = by_attribute_["xmlns"];
  if (std::all_of(dtd.elements.begin(), dtd.elements.end(),
                  [&](auto& each) { return own_of(each).empty() || own_of(each) == first; }))
    return;
  for (const ElementDecl& top : dtd.elements) {
    if (own_of(top).empty()) continue;
    for (Names pending = names_in(top.model); !pending.empty();) {
      const ElementDecl* next = dtd.find(pending.back());
      pending.pop_back();
      if (next == nullptr || !own_of(*next).empty() ||
          !inherited_.emplace(next->name, own_of(top)).second)
        continue;
      for (auto& name : names_in(next->model)) pending.push_back(std::move(name));
    }
  }
}

std::optional<std::string> Namespaces::of(std::string_view name, const ElementDecl* parent,
                                          NameKind kind) const {
  const auto colon = name.find(':');
  if (colon == std::string_view::npos && kind == NameKind::attribute) return "";
  const std::string binding =
      colon == std::string_view::npos ? "xmlns" : "xmlns:" + std::string(name.substr(0, colon));
  const AttributeDef* own = parent == nullptr ? nullptr : parent->find(binding);
  if (own != nullptr && !own->default_value.empty()) return own->default_value;
  if (parent != nullptr && binding == "xmlns" && inherited_.contains(parent->name))
    return inherited_.at(parent->name);
  const auto known = by_attribute_.find(binding);
  return known == by_attribute_.end() ? std::nullopt : std::optional(known->second);
}

}  // namespace oddsmith::dtd
