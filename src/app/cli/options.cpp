#include "app/cli/options.hpp"

#include "legacy/p4/customisation.hpp"

namespace oddsmith::cli {

Options common_options(CommonValues& values) {
  StringList formats;
  for (const auto& [name, format] : message_formats) formats.emplace_back(name);
  return {{"--offline", "", "Never download", Switch{&values.is_offline}},
          {"--catalog", "FILE", "An XML or SGML Open catalog; may be repeated", &values.catalogs},
          {"--root", "DIR", "Read nothing outside this folder but what you name; may be repeated",
           &values.roots},
          {.names = "--message-format",
           .value = "FORMAT",
           .help = "text on standard error; or json, github, sarif or junit on standard output",
           .target = &values.message_format,
           .choices = formats}};
}

Option source_option(std::string& source) {
  return {"--source", "SOURCE",
          "tei:4.11.0, mei:5.0, a file or a URL, where the ODD names none (default: tei:current)",
          &source};
}

Option spec_option(std::string& spec) {
  return {"--spec", "IDENT", "One of several schemaSpecs (default: the first)", &spec};
}

Option language_option(std::string& language) {
  return {"--lang", "LANG", "The language of descriptions (default: the ODD's docLang)", &language};
}

Option jobs_option(unsigned& jobs) {
  return {"-j,--jobs", "N", "Documents to read at once (default: one for each core)",
          Number{[&jobs](int count) { jobs = static_cast<unsigned>(count); }, 1, 1024}};
}

Option watch_option(bool& watches) {
  return {"--watch", "", "Run again whenever a file that was read changes", Switch{&watches}};
}

Option strict_option(bool& is_strict) {
  return {"--strict", "", "Treat warnings as errors", Switch{&is_strict}};
}

Option disable_option(StringList& codes) {
  const StringViews known = warning_code_names();
  return {.names = "--disable",
          .value = "LIST",
          .help = "Codes of warnings to turn off, separated by commas",
          .target = &codes,
          .suggestions = {known.begin(), known.end()}};
}

Option expect_option(const StringList& outcomes, StringList& expected, const std::string& remark) {
  return {.names = "--expect",
          .value = "LIST",
          .help = "Fail unless the result is one of these, separated by commas: " +
                  join(outcomes, ", ") + remark,
          .target = &expected,
          .choices = outcomes};
}

Options tag_set_options(p4::TagSetSelection& selection) {
  return {{"--base", "LIST", "P4's base tag set; several, with mixed or general among them",
           &selection.bases},
          {"--with", "LIST", "P4's additional tag sets", &selection.additions}};
}

Options extension_file_options(p4::TagSetSelection& selection) {
  return {{"--ent", "FILE", "The file of TEI.extensions.ent", &selection.entity_file},
          {"--dtd", "FILE", "The file of TEI.extensions.dtd", &selection.element_file}};
}

Option p4_source_option(p4::TagSetSelection& selection) {
  return {"--source", "SOURCE", "P4's tei2.dtd (default: tei:p4)", &selection.driver};
}

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace oddsmith::cli
