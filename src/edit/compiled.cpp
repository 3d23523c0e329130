#include "edit/compiled.hpp"

#include "read/spec.hpp"

namespace oddsmith::edit {
namespace {

/// A schemaSpec that selects nothing yet still has a source to choose from, unless it declares a
/// vocabulary of its own.
std::vector<std::string> source_addresses(const Schema& schema, const std::string& default_source,
                                          xml::Library& library) {
  if (!schema.source_names.empty()) return schema.source_names;
  const xml::Node& schema_spec = *schema.settings.origin;
  if (const auto named = schema_spec.token("source"); !named.empty())
    return {library.address_of(schema_spec, "source", named)};
  return schema.specs.begin() == schema.specs.end() ? std::vector{default_source}
                                                    : std::vector<std::string>();
}

}  // namespace

Compiled::Compiled(std::string given, const std::string& address, xml::Loader& loader,
                   std::size_t index, const std::string& default_source,
                   std::shared_ptr<compile::Stock> sources_kept)
    : text(std::move(given)), stock(std::move(sources_kept)) {
  try {
    xml::Library library(store, loader, diagnostics);
    document = &library.open(address);
    if (const auto all = compile::find_schema_specs(*document); index > 0 && index < all.size())
      spec = all[index]->token("ident");
    schema = compile::compile(*document,
                              {.default_source = default_source,
                               .spec = spec,
                               .needs_grammar = false,
                               .stock = stock.get()},
                              library, diagnostics);
    for (const auto& each :
         schema ? source_addresses(*schema, default_source, library) : std::vector<std::string>()) {
      if (library.withholds(each)) continue;
      if (const Vocabulary* source = stock->find(each)) sources.push_back(source);
    }
  } catch (const Failure& failure) {
    diagnostics.report(failure);
  }
}

bool Compiled::is_own(const xml::Node& node) const {
  return node.source == document->source && node.offset < text.size() && text[node.offset] == '<' &&
         std::string_view(text).substr(node.offset + 1).starts_with(node.name->qualified);
}

const Spec* Compiled::original(std::string_view key) const {
  for (const Vocabulary* source : sources) {
    if (const Spec* known = source->specs.find(key)) return known;
  }
  return nullptr;
}

const Spec& Compiled::any(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  if (known == nullptr) known = original(key);
  if (known == nullptr) refuse(fmt::format("neither the schema nor its source has '{}'", key));
  return *known;
}

const Spec& Compiled::present(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  if (known == nullptr) refuse(fmt::format("'{}' is not in the schema", key));
  return *known;
}

std::vector<const xml::Node*> Compiled::own_declarations(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  std::vector<const xml::Node*> found;
  if (known != nullptr && !contains(schema->requests, known->origin))
    found.push_back(known->origin);
  for (const xml::Node* node : schema->requests) {
    const bool is_named = read::is_spec(*node) && node->local() != "moduleSpec" &&
                          fmt::format("{}{}", node->token("prefix"), node->token("ident")) == key;
    if (is_named || (known != nullptr && contains(known->changes, node))) found.push_back(node);
  }
  std::erase_if(found, [&](const xml::Node* node) { return !is_own(*node); });
  return found;
}

void refuse(const std::string& message, std::string hint) {
  throw Failure("refused", message, std::move(hint));
}

}  // namespace oddsmith::edit
