#include <fmt/core.h>

#define TOML_ENABLE_FORMATTERS 0
#define TOML_ENABLE_WINDOWS_COMPAT 0
#include <toml++/toml.h>

#include "app/commands/formats.hpp"
#include "app/project/project.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/resolve/catalog.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/encoding.hpp"
#include "output/manual/addresses.hpp"
#include "output/manual/indexes.hpp"

namespace oddsmith::project {
namespace {

constexpr std::string_view project_keys = "source catalogs strict disable schema";
constexpr std::string_view schema_keys =
    "file documents exclude to output css logo home footer word-reference latex-preamble leave-out";
constexpr const char* use_slashes = "write a path with '/', also on Windows";

std::uint32_t offset_of(std::string_view text, toml::source_position position) {
  std::string_view rest = text;
  for (auto line = position.line; line > 1; --line) rest.remove_prefix(rest.find('\n') + 1);
  for (auto column = position.column; column > 1 && !rest.empty(); --column) pop_code_point(rest);
  return static_cast<std::uint32_t>(text.size() - rest.size());
}

class ProjectReader {
 public:
  ProjectReader(Project& project, const resolve::ConfinedHost& files, Diagnostics& diagnostics)
      : project_(project), files_(files), diagnostics_(diagnostics) {}

  void read() try {
    read_top(toml::parse(std::string_view(project_.text->bytes)));
  } catch (const toml::parse_error& error) {
    const SourceLocation at{project_.text.get(),
                            offset_of(project_.text->bytes, error.source().begin)};
    const std::string_view description = error.description();
    const std::size_t colon = description.find(": ");
    fail(at,
         fmt::format("this is not TOML: {}",
                     colon == std::string_view::npos ? description : description.substr(colon + 2)),
         contains(to_place(at).source_line, '\\')
             ? use_slashes
             : R"(a setting is written as key = "value", with straight quotes)");
  }

 private:
  SourceLocation location_of(const toml::source_region& region) const {
    const std::uint32_t start = offset_of(project_.text->bytes, region.begin);
    const std::uint32_t end = offset_of(project_.text->bytes, region.end);
    return {project_.text.get(), start, std::max(start, end) - start};
  }

  void fail(SourceLocation at, std::string text, Hint hint = {}) {
    diagnostics_.add({Code::bad_project, at, std::move(text), std::move(hint)});
  }

  /// A key of the other table has most likely been put in the wrong place.
  void check_keys(const toml::table& table, std::string_view known, std::string_view of_other,
                  std::string_view where_other) {
    const StringViews names = split_whitespace(known);
    for (const auto& [key, value] : table) {
      if (contains(names, key.str())) continue;
      fail(location_of(key.source()), fmt::format("there is no key '{}' here", key.str()),
           is_one_of(of_other, key.str())
               ? Hint(fmt::format("move it {} [[schema]]", where_other))
               : did_you_mean(key.str(), names, "the keys are " + quoted_list(names, "and")));
    }
  }

  std::optional<Setting> string_in(const toml::node* node, std::string_view key) {
    if (node == nullptr) return std::nullopt;
    const SourceLocation at = location_of(node->source());
    const std::string value = node->value_or(std::string());
    if (value.empty()) {
      fail(at, fmt::format("'{}' takes text in quotes, which is not empty", key));
    } else if (sanitize_for_terminal(value) != value) {
      fail(at, "a backslash makes a control character here", use_slashes);
    } else {
      return Setting{replace_all(value, "\\", "/"), at};
    }
    return std::nullopt;
  }

  /// One string stands for a list of one.
  Settings strings(const toml::table& table, std::string_view key) {
    Settings all;
    const auto add = [&](const toml::node* node) {
      if (auto setting = string_in(node, key)) all.push_back(std::move(*setting));
    };
    if (const toml::array* list = table[key].as_array()) {
      for (const toml::node& each : *list) add(&each);
    } else {
      add(table.get(key));
    }
    return all;
  }

  Settings choices(const toml::table& table, std::string_view key, std::string_view noun,
                   const StringViews& known) {
    Settings all = strings(table, key);
    for (const auto& [value, at] : all) {
      if (!contains(known, value))
        fail(at, fmt::format("there is no {} '{}'", noun, value),
             did_you_mean(value, known, "choose from " + quoted_list(known, "and")));
    }
    return all;
  }

  Setting resolved(Setting setting) const {
    setting.value = resolve_uri(project_.text->uri, setting.value);
    return setting;
  }

  Settings paths(const toml::table& table, std::string_view key) {
    Settings all = strings(table, key);
    for (Setting& each : all) each = resolved(std::move(each));
    return all;
  }

  template <class Check>
  void report_failure_of(const Setting& setting, const Check& check) try {
    check();
  } catch (const DiagnosticError& error) {
    diagnostics_.report(error, setting.at);
  }

  /// The resolver trusts a catalog with all that it leads to, but this file may be a stranger's.
  void check_catalog(const Setting& catalog) {
    if (!check_exists(catalog, files_, diagnostics_) || !files_.has_root()) return;
    report_failure_of(catalog, [&] {
      resolve::Catalogs catalogs;
      catalogs.add(catalog.value, files_);
      for (const std::string& target : catalogs.referenced_paths()) {
        if (!scheme_of(target).empty())
          throw DiagnosticError(Code::outside_root,
                                fmt::format("this catalog leads to '{}', outside the root", target),
                                "if you trust it, name it with --catalog");
        for (const std::string& spelling : path_variants(target)) files_.require(spelling);
      }
    });
  }

  void read_top(const toml::table& table) {
    check_keys(table, project_keys, schema_keys, "below a line");
    if (const auto source = string_in(table.get("source"), "source")) {
      project_.source = resolved(*source).value;
      report_failure_of(*source, [&] { resolve::expand_name(project_.source); });
    }
    project_.catalogs = paths(table, "catalogs");
    for (const Setting& each : project_.catalogs) check_catalog(each);
    project_.disabled = values_of(choices(table, "disable", "warning", warning_code_names()));
    if (const toml::node* strict = table.get("strict")) {
      if (!strict->is_boolean())
        fail(location_of(strict->source()), "'strict' takes true or false, with no quotes");
      project_.is_strict = strict->value_or(false);
    }

    const toml::node* schemas = table.get("schema");
    if (schemas == nullptr) return;
    if (!schemas->is_array_of_tables()) {
      fail(location_of(schemas->source()), "a schema starts with the line [[schema]]",
           "it has two brackets on each side");
      return;
    }
    for (const toml::node& each : *schemas->as_array())
      project_.schemas.push_back(read_schema(*each.as_table()));
  }

  std::string existing_file(const toml::table& table, std::string_view key) {
    const auto file = string_in(table.get(key), key);
    return file && check_exists(resolved(*file), files_, diagnostics_) ? resolved(*file).value : "";
  }

  ManualOptions read_manual_options(const toml::table& table) {
    ManualOptions options{.css = existing_file(table, "css"),
                          .logo = existing_file(table, "logo"),
                          .word_reference = existing_file(table, "word-reference"),
                          .latex_preamble = existing_file(table, "latex-preamble"),
                          .leave_out = values_of(choices(table, "leave-out", "generated chapter",
                                                         manual::optional_chapters()))};
    if (const auto home = string_in(table.get("home"), "home"))
      report_failure_of(*home, [&] { options.home = manual::home_url(home->value); });
    // It is no path, so its backslashes and line ends are as they were meant.
    if (const toml::node* footer = table.get("footer")) {
      if (!footer->is_string())
        fail(location_of(footer->source()), "'footer' takes text in quotes");
      options.footer = sanitize_for_terminal(footer->value_or(std::string()));
    }
    return options;
  }

  SchemaEntry read_schema(const toml::table& table) {
    check_keys(table, schema_keys, project_keys, "above the first");
    SchemaEntry entry{paths(table, "file"),
                      strings(table, "documents"),
                      strings(table, "exclude"),
                      choices(table, "to", "format", commands::format_names()),
                      string_in(table.get("output"), "output"),
                      read_manual_options(table)};
    if (table.empty())
      fail(location_of(table.source()), "this schema has neither 'file' nor 'documents'");
    if (entry.output) {
      entry.output = resolved(*entry.output);
      if (!files_.allows(entry.output->value))
        diagnostics_.add({Code::outside_root, entry.output->at,
                          "this folder is outside the root, and is not written to",
                          "if you trust it, give it as a further --root"});
    }
    const bool has_odd = std::any_of(entry.files.begin(), entry.files.end(), is_odd);
    if (!has_odd && !entry.formats.empty() && diagnostics_.error_count() == 0)
      fail(entry.formats.front().at, "only an ODD can be built, and 'file' names none");
    return entry;
  }

  Project& project_;
  const resolve::ConfinedHost& files_;
  Diagnostics& diagnostics_;
};

}  // namespace

std::optional<Project> read_project(const std::string& path, const resolve::ConfinedHost& files,
                                    Diagnostics& diagnostics) try {
  SourceText text{path, path, files.read(path)};
  xml::decode_undeclared(text);
  Project project{std::make_shared<SourceText>(std::move(text)), Path(path).parent()};
  ProjectReader(project, files, diagnostics).read();
  if (diagnostics.error_count() > 0) return std::nullopt;
  return project;
} catch (const DiagnosticError& error) {
  diagnostics.report(error);
  return std::nullopt;
}

}  // namespace oddsmith::project
