#include "core/host/wildcards.hpp"

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"

namespace oddsmith {
namespace {

bool has_wildcard(std::string_view text) {
  return text.find_first_of("*?") != std::string_view::npos;
}

std::vector<Path> paths_matching(const Path& pattern, const Host& host) {
  if (!has_wildcard(pattern.string())) return {pattern};
  const std::string wanted = pattern.filename();
  std::vector<Path> found;
  for (const Path& folder : paths_matching(pattern.parent(), host)) {
    if (!has_wildcard(wanted)) {
      if (host.exists((folder / wanted).string())) found.push_back(folder / wanted);
      continue;
    }
    for (const FolderEntry& each : list_if_readable(host, folder.empty() ? "." : folder.string())) {
      const bool is_hidden = each.name.starts_with('.') && !wanted.starts_with('.');
      if (!is_hidden && matches_wildcards(ascii_lower(wanted), ascii_lower(each.name)))
        found.push_back(folder / each.name);
    }
  }
  return found;
}

void add_glob_matches(const Path& path, std::string_view pattern, const Host& host,
                      std::set<Path>& found) {
  const std::string name = path.empty() ? "." : path.string();
  if (pattern.empty() || pattern == "**") {
    if (host.exists(name)) found.insert(Path(name).normalized());
    return;
  }
  const std::string_view step = pattern.substr(0, pattern.find('/'));
  const std::string_view rest = pattern.substr(std::min(step.size() + 1, pattern.size()));
  if (!has_wildcard(step) || step == "**")
    add_glob_matches(step == "**" ? path : path / step, rest, host, found);
  if (!has_wildcard(step) || !host.status(name).is_folder()) return;
  for (const FolderEntry& each : host.list(name)) {
    if (each.name.starts_with('.') && !step.starts_with('.')) continue;
    if (step == "**") {
      if (each.status.is_folder() && !each.status.is_link)
        add_glob_matches(path / each.name, pattern, host, found);
    } else if (matches_wildcards(step, each.name)) {
      add_glob_matches(path / each.name, rest, host, found);
    }
  }
}

}  // namespace

std::set<Path> expand_glob(const Path& folder, std::string_view pattern, const Host& host) {
  std::set<Path> found;
  const std::size_t literal_size =
      Path(pattern).is_absolute() ? pattern.rfind('/', pattern.find_first_of("*?")) + 1 : 0;
  add_glob_matches(literal_size > 0 ? Path(pattern.substr(0, literal_size)) : folder,
                   pattern.substr(literal_size), host, found);
  return found;
}

/// After a mismatch, only the last '*' needs to take more of the name.
bool matches_wildcards(std::string_view pattern, std::string_view name) {
  std::optional<std::pair<std::string_view, std::string_view>> after_star;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      after_star = {pattern, name};
    } else if (pattern.starts_with('?') || (!pattern.empty() && pattern.front() == name.front())) {
      const bool takes_character = pattern.starts_with('?');
      pattern.remove_prefix(1);
      name.remove_prefix(1);
      while (takes_character && !name.empty() && is_utf8_continuation(name.front()))
        name.remove_prefix(1);
    } else if (after_star) {
      after_star->second.remove_prefix(1);
      pattern = after_star->first;
      name = after_star->second;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::vector<std::string> expand_wildcards(const std::vector<std::string>& arguments,
                                          const Host& host) {
  std::vector<std::string> expanded;
  for (const std::string& argument : arguments) {
    const bool may_be_path = !argument.starts_with('-') && scheme_of(argument).empty();
    const std::vector<Path> paths =
        may_be_path ? paths_matching(argument, host) : std::vector<Path>();
    if (paths.empty()) expanded.push_back(argument);
    for (const Path& path : paths) {
      // The name of a file must not pass for an option.
      expanded.push_back((path.string().starts_with('-') ? "./" : "") + path.string());
    }
  }
  return expanded;
}

}  // namespace oddsmith
