#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/text.hpp"
#include "oddsmith/diagnostic.hpp"

/// This header lists every code that a diagnostic can have. The table in codes.cpp gives each its
/// released name, its default severity and its explanation.
namespace oddsmith {

/// The table has its rows in this order.
enum class Code : std::uint8_t {
  // These are errors.
  attribute_not_allowed,
  bad_base,
  bad_catalog,
  bad_count,
  bad_datatype,
  bad_declaration,
  bad_grammar,
  bad_include,
  bad_mapping,
  bad_name,
  bad_project,
  bad_request,
  bad_schema,
  bad_sgml,
  bad_source,
  bad_value,
  bad_xpath,
  changed_by_migration,
  conflict,
  cycle,
  download,
  duplicate_id,
  element_not_allowed,
  encoding,
  illegal_pattern,
  internal,
  limit,
  missing_attribute,
  missing_bar,
  missing_element,
  no_route,
  no_schema,
  no_schema_spec,
  no_source,
  not_inferred,
  not_p4,
  not_suppressed,
  not_valid,
  not_well_formed,
  outside_root,
  refused,
  stale,
  text_not_allowed,
  unexpected,
  unknown_id,
  unreadable_file,
  unwritable_file,
  usage,
  used_too_early,

  // These are warnings.
  added_again,
  ambiguous_model,
  bad_example,
  bad_teiform,
  broken_pointer,
  dead_constraint,
  dead_reference,
  empty_list,
  faulty_schematron,
  id_clash,
  ignored,
  impossible_value,
  incomplete_dtd,
  memberships_lost,
  missing_dtd,
  missing_image,
  name_clash,
  no_description,
  no_effect,
  no_start,
  not_conformant,
  not_evaluated,
  not_in_source,
  not_inherited,
  nothing_to_alter,
  pointers_not_followed,
  prefix_clash,
  read_as,
  required_element_dropped,
  schematron,
  tei_namespace,
  too_late,
  undeclared_element,
  undeclared_prefix,
  unknown_attribute,
  unknown_element,
  unknown_group,
  unknown_module,
  unknown_name,
  unreachable_element,
  unusable_element,
  unused_group,
  unused_spec,
  unused_xml_model,
  wrong_kind,
  xml_declaration,

  // These are notes.
  alternative_file,
  default_source,
  guessed_root,
  kept,
  lost_attribute_ties,
  lost_cdata,
  lost_count,
  lost_datatype,
  lost_entity,
  lost_exclusion,
  lost_inclusion,
  lost_mixed,
  lost_namesakes,
  lost_namespace,
  lost_notation,
  lost_omission,
  lost_order,
  lost_prefix,
  lost_root,
  lost_shortref,
  lost_text,
  lost_type,
  lost_wildcard,
  missing_media,
  more_errors,
  more_warnings,
  no_witness,
  not_cached,
  other_release,
  parts,
  schema_warnings,
  still_invalid,
  unheeded_option,

  // These are answers.
  approximation,
  checked,
  class_extended,
  constraint,
  deleted,
  edit,
  edited,
  explanation,
  extension,
  gained,
  lost,
  needs_a_person,
  added,
  perhaps_gained,
  perhaps_lost,
  perhaps_unclean,
  renamed,
  revised,
  source,
  standing,
  unclean,
  verdict,

  count  ///< This is no code. It counts the others.
};

/// An answer is a line of what a command was asked for. JSON gives it as a note.
enum class CodeKind : std::uint8_t { error, warning, note, answer };

struct CodeInfo {
  Code code;
  std::string_view name;
  /// This is the default. Only a code whose default is a warning can be disabled.
  CodeKind kind;
  /// This is one paragraph for users, with backticks around what they would type.
  std::string_view explanation;
};

std::span<const CodeInfo> all_codes();
const CodeInfo& info_for(Code code);
std::optional<Code> find_code(std::string_view name);
Severity default_severity(Code code);
std::string_view name_of(Severity severity);

inline std::string_view name_of(Code code) { return info_for(code).name; }
inline bool is_warning_code(Code code) { return info_for(code).kind == CodeKind::warning; }
inline bool has_code(const Diagnostic& diagnostic, Code code) {
  return diagnostic.code == name_of(code);
}

/// Returns the code of this name if users may disable it.
std::optional<Code> find_warning_code(std::string_view name);
StringViews warning_code_names();

}  // namespace oddsmith
