#include "schema/xpath/functions/library.hpp"

namespace oddsmith::xpath {
namespace {

auto chapters() {
  return std::array{sequence_functions(), string_functions(),       node_functions(),
                    regex_functions(),    number_functions(),       key_functions(),
                    document_functions(), time_functions(),         formatting_functions(),
                    map_functions(),      higher_order_functions(), array_functions()};
}

const Function* find_by_table_name(std::string_view name) {
  for (const auto chapter : chapters()) {
    for (const Function& each : chapter) {
      if (each.name == name) return &each;
    }
  }
  return nullptr;
}

}  // namespace

const Function* find_function(const QName& name) {
  const std::string prefix(name_for(library_namespaces, std::string_view(name.ns)));
  if (prefix.empty()) return nullptr;
  return find_by_table_name(prefix == "fn" ? name.local : prefix + ':' + name.local);
}

const Function& library_function(std::string_view name) { return *find_by_table_name(name); }

StringViews function_names(std::string_view uri) {
  StringViews names;
  for (const auto chapter : chapters()) {
    for (const Function& each : chapter) {
      const auto colon = each.name.find(':');
      const auto prefix = colon == std::string_view::npos ? "fn" : each.name.substr(0, colon);
      if (lookup(library_namespaces, prefix) == uri && each.name != split_at_matches)
        names.push_back(each.name.substr(colon + 1));
    }
  }
  return names;
}

bool is_unsupported_function(const QName& name) {
  return name.ns == ns::functions &&
         is_one_of(
             "accumulator-after accumulator-before available-environment-variables "
             "available-system-properties copy-of current-group current-grouping-key "
             "element-available environment-variable function-available function-lookup json-doc "
             "json-to-xml load-xquery-module parse-ietf-date parse-json random-number-generator "
             "serialize snapshot system-property transform type-available "
             "unparsed-entity-public-id unparsed-entity-uri xml-to-json",
             name.local);
}

const expr::FunctionCall* as_call_of(const Expression& expression, std::string_view name) {
  const auto* call = expression.as<expr::FunctionCall>();
  return call != nullptr && call->function->name == name ? call : nullptr;
}

}  // namespace oddsmith::xpath
