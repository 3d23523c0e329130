#include "schema/xpath/functions/collections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/functions/addresses.hpp"
#include "schema/xpath/regex.hpp"

namespace oddsmith::xpath {
namespace {

struct CollectionOptions {
  std::optional<std::string> pattern;
  bool recurses = false;
  bool skips_faulty_files = false;
};

/// As in Saxon, all but '*', '?' and '.' keeps its meaning in a regular expression, so that
/// "*.(xml|tei)" works.
std::string regex_for_wildcards(std::string_view pattern) {
  return replace_all(replace_all(replace_all(pattern, ".", "\\."), "*", ".*"), "?", ".?");
}

void read_parameter(std::string_view parameter, CollectionOptions& options) {
  const std::string_view name = trim(parameter.substr(0, parameter.find('=')));
  const std::string value = percent_decode(trim(parameter.substr(parameter.find('=') + 1)));
  if (name == "select") {
    options.pattern = regex_for_wildcards(value);
  } else if (name == "match") {
    options.pattern = value;
  } else if (name == "recurse" && is_one_of("yes no", value)) {
    options.recurses = value == "yes";
  } else if (name == "on-error" && is_one_of("fail warning ignore", value)) {
    options.skips_faulty_files = value != "fail";
  } else if (!name.empty() && name != "stable") {
    throw Error(fmt::format("'{}' in the address of a collection is not supported", parameter),
                Error::Kind::other, "it can have select, match, recurse and on-error");
  }
}

CollectionOptions read_query(std::string_view query) {
  CollectionOptions options;
  while (!query.empty()) {
    const std::size_t end = std::min(query.find_first_of(";&"), query.size());
    read_parameter(query.substr(0, end), options);
    query.remove_prefix(std::min(end + 1, query.size()));
  }
  return options;
}

/// Hidden files are left out, such as the "._a.xml" that macOS puts beside "a.xml". A link to a
/// folder is not followed, since it may lead round in a circle.
void add_files(const Path& folder, const Regex& names, bool recurses, xml::ResourceLoader& loader,
               std::vector<std::string>& paths) {
  for (const FolderEntry& entry : loader.list(folder.string())) {
    if (entry.name.starts_with('.')) continue;
    if (entry.status.is_regular() && !names.search(entry.name).empty())
      paths.push_back((folder / entry.name).string());
    if (recurses && entry.status.is_folder() && !entry.status.is_link)
      add_files(folder / entry.name, names, true, loader, paths);
  }
}

}  // namespace

Collection list_collection(const std::string& address, const std::string& base,
                           xml::ResourceLoader& loader) {
  const std::size_t mark = std::min(address.find('?'), address.size());
  const CollectionOptions options =
      read_query(std::string_view(address).substr(std::min(mark + 1, address.size())));
  const std::string folder = resolve_location(mark == 0 ? "." : address.substr(0, mark), base);
  if (!scheme_of(folder).empty())
    throw Error(fmt::format("a collection at '{}' is not supported", folder), Error::Kind::other,
                "name a folder on this machine");
  Collection collection{.skips_faulty_files = options.skips_faulty_files};
  add_files(loader.locate_folder(folder),
            Regex(fmt::format("^({})$", options.pattern.value_or(".*")), "s"), options.recurses,
            loader, collection.paths);
  std::sort(collection.paths.begin(), collection.paths.end());
  return collection;
}

}  // namespace oddsmith::xpath
