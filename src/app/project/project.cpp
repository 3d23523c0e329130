#include "app/project/project.hpp"

#include "core/base/uri.hpp"

namespace oddsmith::project {

std::vector<std::string> values_of(const Settings& settings) {
  std::vector<std::string> values;
  values.reserve(settings.size());
  for (const Setting& each : settings) values.push_back(each.value);
  return values;
}

std::optional<std::string> find_project_file(const Host& host) {
  std::string up;
  for (Path folder = host.current_folder();; folder = folder.parent(), up += "../") {
    if (std::string path = up + std::string(file_name); host.status(path).is_regular()) return path;
    if (folder.parent() == folder) return std::nullopt;
  }
}

bool is_odd(const Setting& schema) {
  return !is_one_of(".rng .rnc .sch .isosch .dtd .dec .xsd",
                    ascii_lower(Path(schema.value).extension()));
}

bool check_exists(const Setting& file, const resolve::ConfinedHost& files,
                  Diagnostics& diagnostics) try {
  if (!scheme_of(file.value).empty() || find_existing_variant(file.value, files)) return true;
  files.require(file.value);
  throw missing_file_error(file.value, files);
} catch (const DiagnosticError& error) {
  diagnostics.add(error.message_at(file.at));
  return false;
}

}  // namespace oddsmith::project
