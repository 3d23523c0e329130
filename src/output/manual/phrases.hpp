#pragma once

#include <string_view>

/// This header lists the words that a manual adds to those of the ODD, such as its headings.
///
/// To add a language, copy languages/en.toml to a file that is named after the language, and
/// translate it. The build finds the file, and fails if it lacks a phrase or has another order.
namespace oddsmith::manual {

/// It has no default value, so a table that leaves a phrase out does not compile.
struct Translation {
  constexpr Translation(const char* words) : text(words) {}

  std::string_view text;
};

struct Phrases {
  Translation tag;  ///< This is the language's tag in BCP 47.
  Translation open_quote;
  Translation close_quote;
  Translation open_inner_quote;
  Translation close_inner_quote;
  Translation colon;

  // These stand around the text.
  Translation contents;
  Translation reference;
  Translation notes;
  Translation search;
  Translation nothing_found;
  Translation previous;
  Translation next;
  Translation skip;
  Translation copy;
  Translation copied;
  Translation project_home;
  Translation schemas;
  Translation version;
  Translation funded_by;
  Translation sponsored_by;
  Translation how_to_cite;
  Translation change_log;

  // These are used in prose.
  Translation figure;
  Translation table;
  Translation example;
  Translation invalid_example;
  Translation not_in_schema;
  Translation invalid_in_schema;
  Translation note;
  Translation image;
  Translation editor;
  Translation pages;
  Translation volume;
  Translation issue;
  Translation source;
  Translation licence;
  Translation declarations;
  Translation includes;
  Translation only;
  Translation without;

  // These name the kinds of spec.
  Translation schema;
  Translation element;
  Translation elements;
  Translation model_class;
  Translation model_classes;
  Translation attribute_class;
  Translation attribute_classes;
  Translation macro;
  Translation macros;
  Translation datatype;
  Translation datatypes;
  Translation module;
  Translation modules;
  Translation attribute;
  Translation attributes;
  Translation constraint;
  Translation constraints;

  // These are for the chapters of the reference.
  Translation overview;
  Translation roots;
  Translation attribute_index;
  Translation deprecations;
  Translation unused;
  Translation unused_explained;

  // These are used in reference entries.
  Translation name_space;
  Translation no_namespace;
  Translation declared_as;
  Translation member_of;
  Translation see_also;
  Translation discussed_in;
  Translation classes;
  Translation contained_by;
  Translation may_contain;
  Translation members;
  Translation through_classes;
  Translation used_by;
  Translation content_model;
  Translation processing_model;
  Translation examples;
  Translation more_examples;
  Translation remarks;
  Translation is_root;
  Translation no_parent;
  Translation is_empty;
  Translation has_text;
  Translation has_text_and;
  Translation has_data;
  Translation never_valid;
  Translation others;
  Translation deprecated_until;
  Translation code;
  Translation output;
  Translation condition;
  Translation behaviour;
  Translation parameters;
  Translation rendition;

  // These describe attributes.
  Translation inherited;
  Translation optional;
  Translation recommended;
  Translation required;
  Translation required_if_applicable;
  Translation recommended_if_applicable;
  Translation alternative;
  Translation exactly_one;
  Translation at_most_one;
  Translation refines;
  Translation default_value;
  Translation values;
  Translation legal_values;
  Translation suggested_values;
  Translation sample_values;
  Translation spaced;

  // These are used in content models.
  Translation text;
  Translation empty;
  Translation not_allowed;
  Translation any_element;
  Translation any_attribute;
  Translation in;
  Translation except;
  Translation list;
  Translation one_of;
  Translation any_order;

  // These describe the changes from the source.
  Translation changes;
  Translation selection;
  Translation left_out;
  Translation modules_left_out;
  Translation additions;
  Translation alterations;
  Translation deletions;
  Translation added;
  Translation changed;
  Translation replaced;
  Translation deleted;
  Translation renamed;
  Translation classes_joined;
  Translation classes_left;
  Translation attributes_added;
  Translation attributes_deleted;
  Translation values_deleted;
  Translation constraints_added;
  Translation constraints_deleted;
  Translation new_processing_model;
  Translation new_documentation;
};

/// This is the key of a phrase in every language, such as `&Phrases::contents`.
using Phrase = Translation Phrases::*;

}  // namespace oddsmith::manual
