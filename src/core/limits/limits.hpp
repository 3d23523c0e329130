#pragma once

#include <cstddef>
#include <cstdint>

/// This header has every limit on the size of an input. Each is far above real use. Past one, the
/// input is refused instead of exhausting the machine.
namespace oddsmith::limits {

inline constexpr std::size_t file_bytes = std::size_t{512} << 20U;
inline constexpr std::size_t element_depth = 250;
/// A document that is validated may be deeper, since that needs no recursion.
inline constexpr std::size_t streamed_depth = 100'000;
/// Entities and XInclude may add so many nodes, and so many bytes of text, to the documents of one
/// run.
inline constexpr std::size_t expanded_nodes = 2'000'000;
inline constexpr std::size_t expanded_bytes = std::size_t{64} << 20U;
/// This applies to one document, where a constraint takes the namespace axis.
inline constexpr std::size_t namespace_nodes = 2'000'000;
/// So many files, groups or sources may lead to one another.
inline constexpr std::size_t include_depth = 64;
/// So many classes or patterns may lead to one another without an element between them.
inline constexpr std::size_t reference_depth = 250;
inline constexpr unsigned occurrences = 1000;
/// One content model may have so many particles once its counts are written out.
inline constexpr std::size_t model_size = 100'000;

/// Validation may derive so many patterns for one document.
inline constexpr std::size_t derived_patterns = 2'000'000;

/// Past these, a comparison of two datatypes, or of two content models, is left undecided.
inline constexpr std::size_t derived_strings = 50'000;
inline constexpr std::size_t compared_states = 50'000;
inline constexpr std::size_t compared_start_tags = 2'000;

/// A DTD's inclusions and exclusions may call for so many further versions of its elements.
inline constexpr std::size_t exception_contexts = 20'000;
/// After so many, the parser of SGML gives a document up.
inline constexpr std::size_t sgml_errors = 10'000;

/// So many operators or parentheses of XPath may lie inside one another, and so many maps or
/// arrays.
inline constexpr std::size_t expression_depth = 500;
/// These limit one value of XPath.
inline constexpr std::size_t sequence_length = 5'000'000;
inline constexpr std::size_t string_bytes = file_bytes;
inline constexpr std::size_t number_digits = 2'000;
/// So many calls of functions may wait for one another, and may take so much of the stack together.
/// A function that calls itself as the last thing that it does need not wait.
inline constexpr std::size_t call_depth = 1'024;
inline constexpr std::size_t evaluation_stack_bytes = std::size_t{6} << 20U;
inline constexpr std::size_t tail_calls = 1'000'000;
/// One test at one node may take so many steps, and so many more for each node that has been read.
inline constexpr std::uint64_t evaluation_steps = 200'000'000;
inline constexpr std::uint64_t evaluation_steps_per_node = 100;
/// The constraints may build so many nodes for one document.
inline constexpr std::size_t constructed_nodes = 10'000'000;
/// Once the files that constraints read have so many nodes, a further one is not kept for the run.
inline constexpr std::size_t shared_nodes = 10'000'000;
/// This applies where a document has constraints.
inline constexpr std::size_t attributes_of_element = 65'535;

/// The page of the editor may send so much at once.
inline constexpr std::size_t request_bytes = std::size_t{32} << 20U;

/// A document that shows a difference may have so many elements, attributes and texts.
inline constexpr double witness_size = 1'000'000;

}  // namespace oddsmith::limits
