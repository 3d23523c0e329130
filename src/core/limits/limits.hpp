#pragma once

#include <cstddef>

/// Bounds far above real use. Past one, the input is refused instead of exhausting the machine.
namespace oddsmith::limits {

inline constexpr std::size_t file_bytes = std::size_t{512} << 20U;
inline constexpr std::size_t element_depth = 250;
/// The same in a document that is validated, which needs no recursion.
inline constexpr std::size_t streamed_depth = 100'000;
/// Nodes, and bytes of text, that entities and XInclude may add to the documents of one run.
inline constexpr std::size_t expanded_nodes = 2'000'000;
inline constexpr std::size_t expanded_bytes = std::size_t{64} << 20U;
/// In one document, where a constraint takes their axis.
inline constexpr std::size_t namespace_nodes = 2'000'000;
/// Files, groups or sources that lead to one another.
inline constexpr std::size_t include_depth = 64;
/// Classes or patterns that lead to one another without an element between them.
inline constexpr std::size_t reference_depth = 250;
inline constexpr unsigned occurrences = 1000;
/// Particles in one content model once its counts are written out.
inline constexpr std::size_t model_size = 100'000;

/// Patterns that validation may derive for one document.
inline constexpr std::size_t derived_patterns = 2'000'000;

/// Past these, a comparison of two datatypes, or of two content models, is left undecided.
inline constexpr std::size_t derived_strings = 50'000;
inline constexpr std::size_t compared_states = 50'000;
inline constexpr std::size_t compared_start_tags = 2'000;

/// Further versions of the elements of a DTD, which its inclusions and exclusions call for.
inline constexpr std::size_t exception_contexts = 20'000;
/// After so many, the parser of SGML gives a document up.
inline constexpr std::size_t sgml_errors = 10'000;

/// Operators or parentheses inside one another in XPath, and the items of one of its values.
inline constexpr std::size_t expression_depth = 500;
inline constexpr std::size_t sequence_length = 5'000'000;

/// What the page of the editor may send at once.
inline constexpr std::size_t request_bytes = std::size_t{32} << 20U;

/// Elements, attributes and texts in a document that shows a difference.
inline constexpr double witness_size = 1'000'000;

}  // namespace oddsmith::limits
