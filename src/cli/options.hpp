#pragma once

#include <CLI/CLI.hpp>

#include "driver/legacy.hpp"

/// The options that several commands share. CLI11 is slow to compile, so only main.cpp includes
/// this.
namespace oddsmith::cli {

inline void declare_language(CLI::App& command, std::string& language) {
  command
      .add_option("--lang", language, "The language of descriptions (default: the ODD's docLang)")
      ->type_name("LANG");
}

inline void declare_warning_options(CLI::App& command, bool& is_strict,
                                    std::vector<std::string>& disabled) {
  command.add_flag("--strict", is_strict, "Treat warnings as errors");
  command.add_option("--disable", disabled, "Codes of warnings to drop, with commas between")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("LIST");
}

inline void declare_expectation(CLI::App& command, const std::string& what,
                                const std::vector<std::string>& outcomes,
                                std::vector<std::string>& expected) {
  command
      .add_option("--expect", expected,
                  "Fail unless it is one of these, with commas between: " + join(outcomes, ", "))
      ->check(CLI::IsMember(outcomes).description(""))
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name(what);
}

inline void declare_odd_options(CLI::App& command, std::string& source, std::string& spec) {
  command
      .add_option(
          "--source", source,
          "tei:4.11.0, mei:5.0, a file or a URL, where the ODD names none (default: tei:current)")
      ->type_name("SOURCE");
  command.add_option("--spec", spec, "One of several schemaSpecs (default: the first)")
      ->type_name("IDENT");
}

inline void declare_tag_sets(CLI::App& command, legacy::Selection& selection) {
  command
      .add_option("--base", selection.bases,
                  "P4's base tag set; several, with mixed or general among them")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("LIST");
  command.add_option("--with", selection.additions, "P4's additional tag sets")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("LIST");
}

inline void declare_extension_files(CLI::App& command, legacy::Selection& selection) {
  command.add_option("--ent", selection.entity_file, "The file of TEI.extensions.ent")
      ->type_name("FILE");
  command.add_option("--dtd", selection.element_file, "The file of TEI.extensions.dtd")
      ->type_name("FILE");
}

inline void declare_p4_source(CLI::App& command, legacy::Selection& selection) {
  command.add_option("--source", selection.driver, "P4's tei2.dtd (default: tei:p4)")
      ->type_name("SOURCE");
}

inline void declare_dtd_to_file(CLI::App& command, std::string& file, legacy::Selection& selection,
                                std::string& output) {
  command.add_option("FILE", file, "A document or a DTD")->type_name("");
  declare_tag_sets(command, selection);
  declare_extension_files(command, selection);
  command
      .add_option("--auxiliary", selection.auxiliary,
                  "An auxiliary DTD of P4: tsd, wsd, fsd or ihs")
      ->type_name("NAME");
  declare_p4_source(command, selection);
  command.add_option("-o,--output", output, "The file to write (default: standard output)")
      ->type_name("FILE");
}

inline void declare_inspection(CLI::App& command, driver::InspectRequest& request) {
  command.add_option("FILE", request.odd, "The ODD, or a DTD or a document that has one")
      ->required()
      ->type_name("");
  declare_odd_options(command, request.source, request.spec);
  declare_language(command, request.language);
  command.add_flag("--full", request.lists_all, "Cut no list of names short");
}

}  // namespace oddsmith::cli
