#include "core/resolve/catalog.hpp"

#include <array>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/deny_all_loader.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/parser.hpp"

namespace oddsmith::resolve {
namespace {

/// The keywords and literals of an SGML Open catalog, without its comments.
StringViews sgml_tokens(std::string_view text) {
  StringViews tokens;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    const bool is_comment = text.starts_with("--");
    const bool is_literal = text.front() == '"' || text.front() == '\'';
    const std::string_view delimiter = text.substr(0, is_comment ? 2 : is_literal ? 1 : 0);
    text.remove_prefix(delimiter.size());
    const auto end = delimiter.empty() ? text.find_first_of(" \t\r\n") : text.find(delimiter);
    if (!is_comment) tokens.push_back(text.substr(0, end));
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + delimiter.size());
  }
  return tokens;
}

}  // namespace

void Catalogs::add(const std::string& path, const Host& host) {
  if (!paths_.insert(path).second) return;
  SourceText text{path, path, host.read(path)};
  SourceText decoded = text;
  xml::decode(decoded);
  catalogs_.push_back(trim(decoded.bytes).starts_with('<') ? read_xml(std::move(text))
                                                           : read_sgml(decoded));
  // The standards say to pass over a further catalog that is not there.
  for (const auto& next : std::vector(catalogs_.back().next)) {
    if (const auto found = find_existing_variant(next, host)) add(*found, host);
  }
}

std::string Catalogs::key_for(Match match, std::string_view written) {
  if (match == Match::public_id) return normalize_space(written);
  std::string key;
  for (const char c : trim(written)) {
    const bool needs_escape = c == ' ' || static_cast<unsigned char>(c) >= 0x80;
    key += needs_escape ? percent_encode({&c, 1}) : std::string(1, c == '\\' ? '/' : c);
  }
  return key;
}

Catalogs::Catalog Catalogs::read_xml(SourceText text) {
  struct EntrySyntax {
    std::string_view element, key, target;
    Match match;
  };
  static constexpr std::array<EntrySyntax, 7> forms{{
      {"uri", "name", "uri", Match::whole},
      {"system", "systemId", "uri", Match::whole},
      {"rewriteURI", "uriStartString", "rewritePrefix", Match::prefix},
      {"rewriteSystem", "systemIdStartString", "rewritePrefix", Match::prefix},
      {"uriSuffix", "uriSuffix", "uri", Match::suffix},
      {"systemSuffix", "systemIdSuffix", "uri", Match::suffix},
      {"public", "publicId", "uri", Match::public_id},
  }};
  xml::Arena arena;
  DenyAllLoader loader;
  const xml::Node& document = xml::parse(std::move(text), arena, loader);
  if (document.child(ns::catalog, "catalog") == nullptr) {
    throw DiagnosticError(
        (*document.elements().begin()).location(), Code::bad_catalog, "this is not a catalog",
        std::string("its root must be <catalog xmlns=\"").append(ns::catalog) + "\">");
  }
  Catalog catalog;
  xml::walk(document, [&](const xml::Node& node) {
    const auto target = [&](auto name) {
      return resolve_uri(node.base(), node.trimmed_attribute(name));
    };
    if (node.attribute("catalog")) catalog.next.push_back(target("catalog"));
    for (const auto& form : forms) {
      if (!node.is(ns::catalog, form.element)) continue;
      catalog.entries.push_back(
          {form.match, key_for(form.match, node.trimmed_attribute(form.key)), target(form.target)});
    }
    return node.is_in(ns::catalog);
  });
  return catalog;
}

Catalogs::Catalog Catalogs::read_sgml(const SourceText& text) {
  const StringViews tokens = sgml_tokens(text.bytes);
  Catalog catalog;
  std::string base = text.uri;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const std::string keyword = ascii_lower(tokens[i]);
    if (keyword == "base") {
      base = resolve_uri(base, tokens[++i]);
    } else if (keyword == "override") {
      catalog.overrides = ascii_lower(tokens[++i]) == "yes";
    } else if (keyword == "sgmldecl") {
      catalog.entries.push_back({Match::public_id, "SGMLDECL", resolve_uri(base, tokens[++i])});
    } else if ((keyword == "doctype" || keyword == "entity") && i + 2 < tokens.size()) {
      catalog.entries.push_back({Match::public_id,
                                 keyword == "doctype" ? "DOCTYPE " + ascii_lower(tokens[i + 1])
                                                      : "ENTITY " + std::string(tokens[i + 1]),
                                 resolve_uri(base, tokens[i + 2])});
      i += 2;
    } else if (keyword == "catalog") {
      catalog.next.push_back(resolve_uri(base, tokens[++i]));
    } else if ((keyword == "system" || keyword == "public") && i + 2 < tokens.size()) {
      const Match match = keyword == "system" ? Match::whole : Match::public_id;
      catalog.entries.push_back(
          {match, key_for(match, tokens[i + 1]), resolve_uri(base, tokens[i + 2])});
      i += 2;
    }
  }
  return catalog;
}

std::optional<std::string> Catalogs::look_up(const Catalog& catalog, std::string_view uri,
                                             std::string_view public_id) {
  const auto matches = [&](const Entry& entry) {
    switch (entry.match) {
      case Match::whole: return uri == entry.key;
      case Match::prefix: return uri.starts_with(entry.key);
      case Match::suffix: return uri.ends_with(entry.key);
      case Match::public_id: return public_id == entry.key;
    }
    return false;
  };
  const Entry* best = nullptr;
  for (const auto& entry : catalog.entries) {
    if (entry.key.empty() || !matches(entry)) continue;
    if (best == nullptr || entry.match < best->match ||
        (entry.match == best->match && entry.key.size() > best->key.size())) {
      best = &entry;
    }
  }
  if (best == nullptr) return std::nullopt;
  if (best->match != Match::prefix) return best->target;
  return best->target + std::string(uri.substr(best->key.size()));
}

std::vector<std::string> Catalogs::referenced_paths() const {
  std::vector<std::string> all(paths_.begin(), paths_.end());
  for (const auto& catalog : catalogs_) {
    for (const auto& entry : catalog.entries) all.push_back(entry.target);
  }
  return all;
}

std::optional<std::string> Catalogs::resolve(std::string_view uri,
                                             std::string_view public_id) const {
  const std::string address_key = key_for(Match::whole, uri);
  const std::string public_key = key_for(Match::public_id, public_id);
  for (const auto& catalog : catalogs_) {
    if (auto target = look_up(catalog, address_key, public_key)) return target;
  }
  return std::nullopt;
}

}  // namespace oddsmith::resolve
