#include "legacy/classic/driver_files.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "legacy/classic/declarations.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::classic {
namespace {

using Files = std::vector<const DtdFile*>;

/// Returns the file that a peRef embeds, if it is one of these.
const DtdFile* embedded_by(const Entry& entry, const DtdFile& parent,
                           const std::vector<DtdFile>& files, const TagSet& tags) {
  const Crystal* entity = entry.kind == Entry::Kind::reference
                              ? tags.crystals.parameter_entity(entry.node->trimmed_attribute("n"))
                              : nullptr;
  const dtd::Tokens tokens =
      entity == nullptr ? dtd::Tokens{} : dtd::tokenize(definition_of(*entity));
  if (tokens.size() < 2) return nullptr;
  const std::string name = resolve_uri(parent.name, tokens.back().inner());
  const auto found =
      std::find_if(files.begin(), files.end(), [&](auto& each) { return each.name == name; });
  return found == files.end() ? nullptr : &*found;
}

/// Returns a file, and all that it leads to.
Files closure_of(const DtdFile& first, const std::vector<DtdFile>& files, const TagSet& tags) {
  Files reached{&first};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const DtdFile& parent = *reached[i];
    for (const Origin& origin : parent.origins) {
      const DtdFile* inner =
          origin.entry == nullptr ? nullptr : embedded_by(*origin.entry, parent, files, tags);
      if (inner != nullptr && !contains(reached, inner)) reached.push_back(inner);
    }
  }
  return reached;
}

std::set<std::string> elements_of(const Files& files) {
  std::set<std::string> names;
  for (const DtdFile* file : files) {
    for (const Origin& origin : file->origins) {
      if (origin.entry != nullptr && origin.entry->kind == Entry::Kind::element)
        names.insert(origin.entry->crystal->name);
    }
  }
  return names;
}

std::vector<std::string> named_files(const std::vector<DtdFile>& files, std::string_view wanted) {
  StringViews known;
  for (const DtdFile& file : files) known.push_back(file.name);
  std::vector<std::string> names;
  for (const std::string list = replace_all(wanted, ",", " ");
       const auto name : split_whitespace(list)) {
    if (!contains(known, name))
      throw DiagnosticError(
          Code::usage, fmt::format("no fragment goes to a file '{}'", name),
          did_you_mean(name, known, "for a classic Odd, --spec names files of its DTD"),
          Blame::environment);
    names.emplace_back(name);
  }
  return names;
}

}  // namespace

std::vector<std::string> driver_files(const std::vector<DtdFile>& files, const TagSet& tags,
                                      std::string_view wanted, Diagnostics& diagnostics) {
  if (!wanted.empty()) return named_files(files, wanted);
  std::map<const DtdFile*, Files> closures;
  for (const DtdFile& file : files) closures[&file] = closure_of(file, files, tags);
  std::vector<std::string> names;
  std::set<std::string> declared;
  for (const DtdFile& file : files) {
    const Files& own = closures[&file];
    // Files that embed each other are left in, for the parser to refuse.
    if (std::any_of(closures.begin(), closures.end(), [&](auto& each) {
          return contains(each.second, &file) && !contains(own, each.first);
        }))
      continue;
    const std::set<std::string> elements = elements_of(own);
    const auto again = std::find_if(elements.begin(), elements.end(),
                                    [&](auto& each) { return declared.contains(each); });
    if (again != elements.end()) {
      diagnostics.add({Code::alternative_file, file.origins.front().at,
                       fmt::format("'{}' declares '{}' again, so it is taken for an alternative, "
                                   "and is in no other output than the DTD",
                                   file.name, *again),
                       fmt::format("choose it with --spec {}", file.name)});
      continue;
    }
    declared.insert(elements.begin(), elements.end());
    names.push_back(file.name);
  }
  return names;
}

}  // namespace oddsmith::classic
