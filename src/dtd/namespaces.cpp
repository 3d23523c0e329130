#include "dtd/namespaces.hpp"

#include "xml/namespaces.hpp"

namespace oddsmith::dtd {

Namespaces::Namespaces(const Dtd& dtd) : by_attribute_{{"xmlns:xml", std::string(ns::xml)}} {
  for (const Element& element : dtd.elements) {
    for (const Attribute& each : element.attributes) {
      if (is_binding(each) && !each.default_value.empty())
        by_attribute_.emplace(each.name, each.default_value);
    }
  }
  by_attribute_.emplace("xmlns", "");
}

std::optional<std::string> Namespaces::of(std::string_view name, const Element* holder,
                                          bool is_element) const {
  const auto colon = name.find(':');
  if (colon == std::string_view::npos && !is_element) return "";
  const std::string binding =
      colon == std::string_view::npos ? "xmlns" : "xmlns:" + std::string(name.substr(0, colon));
  const Attribute* own = holder == nullptr ? nullptr : holder->find(binding);
  if (own != nullptr && !own->default_value.empty()) return own->default_value;
  const auto known = by_attribute_.find(binding);
  return known == by_attribute_.end() ? std::nullopt : std::optional(known->second);
}

}  // namespace oddsmith::dtd
