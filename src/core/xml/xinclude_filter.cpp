#include "core/xml/xinclude_filter.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/prefilter.hpp"
#include "core/xml/xpointer.hpp"

namespace oddsmith::xml {
namespace {

SourceLocation end_of_tag(const Node& element) {
  const std::size_t end = tag_end(element.source->bytes, element.offset);
  const bool is_literal =
      element.source->bytes[element.offset] == '<' && end != std::string_view::npos;
  return is_literal ? SourceLocation{element.source, static_cast<std::uint32_t>(end)}
                    : element.location();
}

}  // namespace

void XIncludeFilter::read(const std::string& uri, SourceLocation at) {
  const auto guard = files_.enter(uri, at);
  open_.push_back(Disposition::passed);
  const std::size_t depth = open_.size();
  parser_.read(uri, *this);
  open_.resize(depth - 1);
}

std::string XIncludeFilter::base_of(const StartTag& tag) const {
  const bool has_own = !bases_.empty() && bases_.back().text == tag.end.text;
  return has_own ? bases_.back().uri : tag.end.text->uri;
}

void XIncludeFilter::start(const StartTag& tag) {
  const bool is_xinclude = tag.name->ns == ns::xinclude;
  if (!is_passing()) {
    start_inside_include(tag);
    return;
  }
  if (is_xinclude && tag.name->local == "fallback") report_(misplaced_fallback(), tag.end);
  const bool is_include = is_xinclude && tag.name->local == "include";
  open_.push_back(is_include ? Disposition::include : Disposition::passed);
  if (const auto base = trimmed_attribute_in(tag.attributes, "xml:base"); !base.empty())
    bases_.push_back({open_.size(), tag.end.text, resolve_uri(base_of(tag), base)});
  if (!is_include) {
    next_.start(tag);
    return;
  }
  const std::size_t depth = open_.size();
  std::optional<Inclusion> inclusion;
  try {
    include(tag, inclusion.emplace(tag.attributes));
  } catch (const DiagnosticError& error) {
    if (!inclusion || (is_refusal(error) && open_.size() <= depth + 1)) {
      open_.resize(depth);
      report_(error, tag.end);
      return;
    }
    // What has been passed on cannot be taken back, so an error inside the file ends the document.
    if (open_.size() > depth + 1 || !allows_fallback(error)) {
      if (error.code() == Code::cycle && open_.size() == depth) {
        report_(error, tag.end);
        return;
      }
      throw;
    }
    open_.resize(depth);
    pending_fallbacks_.push_back({depth, error, tag.end});
  }
}

void XIncludeFilter::start_inside_include(const StartTag& tag) {
  const bool is_child = open_.back() != Disposition::dropped;
  try {
    if (is_child)
      check_child_of_include(*tag.name, open_.back() == Disposition::include_with_fallback);
  } catch (const DiagnosticError& error) {
    report_(error, tag.end);
  }
  const bool is_fallback =
      is_child && tag.name->ns == ns::xinclude && tag.name->local == "fallback";
  if (is_fallback) open_.back() = Disposition::include_with_fallback;
  const bool falls_back =
      is_fallback && !pending_fallbacks_.empty() && pending_fallbacks_.back().depth == open_.size();
  if (falls_back) pending_fallbacks_.pop_back();
  open_.push_back(falls_back ? Disposition::fallback : Disposition::dropped);
}

void XIncludeFilter::end(SourceLocation at) {
  if (open_.back() == Disposition::passed) next_.end(at);
  if (!bases_.empty() && bases_.back().depth == open_.size()) bases_.pop_back();
  if (!pending_fallbacks_.empty() && pending_fallbacks_.back().depth == open_.size()) {
    report_(pending_fallbacks_.back().error, pending_fallbacks_.back().at);
    pending_fallbacks_.pop_back();
  }
  open_.pop_back();
}

void XIncludeFilter::text(std::string_view text, SourceLocation at) {
  if (is_passing()) next_.text(text, at);
}

void XIncludeFilter::include(const StartTag& tag, const Inclusion& inclusion) {
  const auto [href, pointer, encoding, is_text] = inclusion;
  const std::string uri = href.empty() ? tag.end.text->uri : resolve_reference(base_of(tag), href);
  parser_.arena().expansion().add_file({});
  if (is_text) {
    next_.text(load_text(parser_.loader(), uri, encoding).bytes, tag.end);
  } else if (pointer.empty()) {
    read(uri);
  } else {
    include_selection(uri, pointer, tag.end);
  }
}

/// A pointer needs a tree.
void XIncludeFilter::include_selection(const std::string& uri, std::string_view pointer,
                                       SourceLocation at) {
  const std::size_t earlier_errors = document_diagnostics_.count();
  const Node& document = documents_.open(uri);
  if (document_diagnostics_.count() > earlier_errors)
    report_(DiagnosticError(Code::bad_include,
                            fmt::format("in '{}', {}", document.source->name,
                                        document_diagnostics_.sorted().back().message)),
            at);
  const auto nodes = select(document, pointer);
  if (nodes.empty())
    throw DiagnosticError(Code::bad_include, fmt::format("'{}' selects nothing in '{}'", pointer,
                                                         document.source->name));
  for (const Node* node : nodes) replay(*node, true);
}

void XIncludeFilter::replay(const Node& node, bool is_top) {
  parser_.arena().expansion().add(1, node.text.size(), node.location());
  if (node.kind == Node::Kind::text) {
    next_.text(node.text, node.location());
    return;
  }
  std::vector<NamespaceBinding> declarations;
  for (const NamespaceBinding* each = node.bindings;
       each != nullptr && (is_top || each != node.parent->bindings); each = each->outer)
    declarations.insert(declarations.begin(), *each);
  if (node.is_element()) next_.start({node.name, node.attributes, declarations, end_of_tag(node)});
  for (const Node& child : node.children()) replay(child, false);
  if (node.is_element()) next_.end(end_of_tag(node));
}

}  // namespace oddsmith::xml
