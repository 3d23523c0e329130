#include "schema/datatypes/simple_type.hpp"

namespace oddsmith::datatypes {
namespace {

class SchemaContext : public ValueContext {
 public:
  SchemaContext(const xml::Node* origin, std::string_view default_namespace)
      : origin_(origin), default_namespace_(default_namespace) {}

  std::optional<std::string_view> namespace_of(std::string_view prefix) const override {
    if (prefix.empty()) return default_namespace_;
    return origin_ == nullptr ? std::nullopt : origin_->namespace_of(prefix);
  }

 private:
  const xml::Node* origin_;
  std::string_view default_namespace_;
};

}  // namespace

const BuiltInType* type_of(std::string_view name) {
  return find_type(name.empty() ? "token" : name);
}

std::optional<TypedValue> value_of(const term::Value& value, const xml::Node* origin) {
  return type_of(value.type)->parse(value.text, SchemaContext(origin, value.ns));
}

bool is_bound(std::string_view facet) { return facet.ends_with("clusive"); }

bool satisfies(std::partial_ordering order, std::string_view facet) {
  if (std::is_eq(order)) return !facet.ends_with("Exclusive");
  return facet != "length" && (facet.starts_with("min") ? std::is_gt(order) : std::is_lt(order));
}

SimpleType::SimpleType(const Pattern& leaf) {
  if (const auto* value = leaf.as<term::Value>()) {
    type_ = type_of(value->type);
    only_ = value_of(*value, leaf.origin);
    return;
  }
  const auto& data = *leaf.as<term::Data>();
  type_ = type_of(data.type);
  for (const auto& facet : data.facets) {
    if (facet.name == "pattern") {
      patterns_.emplace_back(facet.value);
    } else {
      limits_.push_back(
          {facet.name,
           (is_bound(facet.name) ? type_ : find_type("double"))->parse(facet.value).value()});
    }
  }
}

bool SimpleType::allows(std::string_view text, const ValueContext& context) const {
  const std::string normalized = type_->normalized(text);
  const auto value = type_->parse_normalized(*type_, normalized, context);
  if (!value || only_) return value && value->canonical == only_->canonical;
  return std::all_of(limits_.begin(), limits_.end(),
                     [&](auto& limit) { return is_within(*value, limit); }) &&
         std::all_of(patterns_.begin(), patterns_.end(),
                     [&](auto& pattern) { return pattern.matches(normalized); });
}

bool SimpleType::is_within(const TypedValue& value, const Limit& limit) const {
  if (is_bound(limit.facet)) return satisfies(type_->compare(value, limit.value), limit.facet);
  const std::size_t count = limit.facet == "fractionDigits"
                                ? value.canonical.size() - value.canonical.find('.') - 1
                                : value.length;
  return satisfies(static_cast<double>(count) <=> limit.value.number, limit.facet);
}

}  // namespace oddsmith::datatypes
