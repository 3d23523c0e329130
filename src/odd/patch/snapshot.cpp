#include "odd/patch/snapshot.hpp"

#include <utility>

#include "odd/compile/gather.hpp"
#include "odd/read/spec.hpp"

namespace oddsmith::patch {
namespace {

/// A schemaSpec that selects nothing yet still has a source to choose from, unless it declares a
/// vocabulary of its own.
std::vector<std::string> source_addresses(const compile::ResolvedOdd& schema,
                                          const std::string& default_source,
                                          xml::DocumentCache& documents) {
  if (!schema.source_names.empty()) return schema.source_names;
  const xml::Node& schema_spec = *schema.settings.origin;
  if (const auto named = schema_spec.trimmed_attribute("source"); !named.empty())
    return {documents.uri_of(schema_spec, "source", named)};
  return schema.specs.begin() == schema.specs.end() ? std::vector{default_source}
                                                    : std::vector<std::string>();
}

/// Returns the texts that XInclude and specGrpRef bring in.
std::set<const SourceText*> other_texts_of(const OddSnapshot& snapshot) {
  std::set<const SourceText*> found;
  xml::walk(*snapshot.document, [&](const xml::Node& node) {
    if (node.source != node.parent->source) found.insert(node.source);
    return true;
  });
  if (snapshot.schema) {
    for (const xml::Node* item : snapshot.schema->schema_spec_items) found.insert(item->source);
  }
  found.erase(snapshot.document->source);
  return found;
}

}  // namespace

const std::string& OddTexts::of(const std::string& path) const {
  if (path.empty()) return main;
  const auto found = included.find(path);
  if (found == included.end()) reject_edit(fmt::format("the ODD includes no file '{}'", path));
  return found->second;
}

std::string& OddTexts::of(const std::string& path) {
  return const_cast<std::string&>(std::as_const(*this).of(path));
}

OddSnapshot::OddSnapshot(OddTexts given, const std::string& uri, xml::ResourceLoader& loader,
                         std::size_t index, const std::string& default_source,
                         std::shared_ptr<compile::SourceCache> sources_kept,
                         const MayEdit& may_edit)
    : texts(std::move(given)), source_cache(std::move(sources_kept)) {
  try {
    xml::DocumentCache documents(arena, loader, diagnostics);
    document = &documents.open(uri);
    if (const auto all = compile::find_schema_specs(*document); index > 0 && index < all.size())
      spec = all[index]->trimmed_attribute("ident");
    schema = compile::resolve_specs(*document,
                                    {.default_source = default_source,
                                     .spec = spec,

                                     .source_cache = source_cache.get()},
                                    documents, diagnostics);
    for (const SourceText* each :
         may_edit ? other_texts_of(*this) : std::set<const SourceText*>()) {
      if (!documents.has_opened(*each) || !may_edit(each->uri)) continue;
      texts.included[each->uri] = each->bytes;
      included_sources.push_back(each);
    }
    for (const auto& each : schema ? source_addresses(*schema, default_source, documents)
                                   : std::vector<std::string>()) {
      if (documents.withholds(each)) continue;
      if (const SpecSet* source = source_cache->find(each)) sources.push_back(source);
    }
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
  }
}

bool OddSnapshot::is_in_text(const xml::Node& node) const {
  const std::string file = file_of(node);
  if (!file.empty() && !contains(included_sources, node.source)) return false;
  const std::string& text = texts.of(file);
  return node.offset < text.size() && text[node.offset] == '<' &&
         std::string_view(text).substr(node.offset + 1).starts_with(node.name->qualified);
}

const Spec* OddSnapshot::original(std::string_view key) const {
  for (const SpecSet* source : sources) {
    if (const Spec* known = source->specs.find(key)) return known;
  }
  return nullptr;
}

const Spec& OddSnapshot::require_spec_or_original(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  if (known == nullptr) known = original(key);
  if (known == nullptr) reject_edit(fmt::format("neither the schema nor its source has '{}'", key));
  return *known;
}

const Spec& OddSnapshot::require_spec(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  if (known == nullptr) reject_edit(fmt::format("'{}' is not in the schema", key));
  return *known;
}

bool OddSnapshot::may_be_shared(const xml::Node& node) const {
  const xml::Node* schema_spec = schema.value().settings.origin;
  if (node.source != schema_spec->source) return true;
  for (const xml::Node* outer = &node; outer != nullptr; outer = outer->parent) {
    if (outer == schema_spec) return false;
  }
  return compile::find_schema_specs(*document).size() > 1;
}

std::vector<const xml::Node*> OddSnapshot::own_declarations(std::string_view key) const {
  const Spec* known = schema.value().specs.find(key);
  std::vector<const xml::Node*> found;
  if (known != nullptr && !contains(schema->schema_spec_items, known->origin))
    found.push_back(known->origin);
  for (const xml::Node* node : schema->schema_spec_items) {
    const bool is_named = read::is_spec(*node) && node->local() != "moduleSpec" &&
                          fmt::format("{}{}", node->trimmed_attribute("prefix"),
                                      node->trimmed_attribute("ident")) == key;
    if (is_named || (known != nullptr && contains(known->changes, node))) found.push_back(node);
  }
  std::erase_if(found, [&](const xml::Node* node) { return !is_in_text(*node); });
  return found;
}

void reject_edit(const std::string& message, std::string hint) {
  throw DiagnosticError(Code::refused, message, std::move(hint));
}

}  // namespace oddsmith::patch
