#include "core/xml/xinclude_filter.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/raw_tag.hpp"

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
  if (!is_passing()) {
    start_inside_include(tag);
    return;
  }
  if (is_fallback(*tag.name)) report_(misplaced_fallback(), tag.end);
  open_.push_back(is_include(*tag.name) ? Disposition::include : Disposition::passed);
  if (const auto base = trimmed_attribute_in(tag.attributes, "xml:base"); !base.empty())
    bases_.push_back({open_.size(), tag.end.text, resolve_uri(base_of(tag), base)});
  if (open_.back() == Disposition::include) {
    start_include(tag);
  } else {
    next_.start(tag);
  }
}

void XIncludeFilter::start_include(const StartTag& tag) {
  const auto report = [&](const DiagnosticError& error) { report_(error, tag.end); };
  const auto inclusion = read_inclusion(tag.attributes, report);
  if (!inclusion) return;
  const std::size_t depth = open_.size();
  try {
    include(tag, *inclusion);
  } catch (const DiagnosticError& error) {
    // What has been passed on cannot be taken back, so an error inside the file ends the document.
    if (open_.size() > depth + 1) throw;
    const bool closes_cycle = error.code() == Code::cycle && open_.size() == depth;
    if (!allows_fallback(error) && !is_refusal(error) && !closes_cycle) throw;
    open_.resize(depth);
    if (allows_fallback(error)) {
      pending_fallbacks_.push_back({depth, error, tag.end});
    } else {
      report(error);
    }
  }
}

void XIncludeFilter::start_inside_include(const StartTag& tag) {
  const auto report = [&](const DiagnosticError& error) { report_(error, tag.end); };
  const bool is_child = open_.back() != Disposition::dropped;
  const bool has_fallback = open_.back() == Disposition::include_with_fallback;
  if (!is_child || !check_child_of_include(*tag.name, has_fallback, report)) {
    open_.push_back(Disposition::dropped);
    return;
  }
  open_.back() = Disposition::include_with_fallback;
  const bool falls_back =
      !pending_fallbacks_.empty() && pending_fallbacks_.back().depth == open_.size();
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
  const std::string uri = target_uri(inclusion, *tag.end.text, [&](std::string_view href) {
    return resolve_reference(base_of(tag), href);
  });
  parser_.arena().expansion().add_file({});
  if (inclusion.kind == Inclusion::Kind::text) {
    next_.text(load_text(parser_.loader(), uri, inclusion.encoding).bytes, tag.end);
  } else if (inclusion.kind == Inclusion::Kind::document) {
    read(uri);
  } else {
    include_selection(uri, inclusion, tag.end);
  }
}

/// A pointer needs a tree.
void XIncludeFilter::include_selection(const std::string& uri, const Inclusion& inclusion,
                                       SourceLocation at) {
  const std::size_t earlier_errors = document_diagnostics_.count();
  const Node& document = documents_.open(uri);
  if (document_diagnostics_.count() > earlier_errors)
    report_(DiagnosticError(Code::bad_include,
                            fmt::format("in '{}', {}", document.source->name,
                                        document_diagnostics_.sorted().back().message)),
            at);
  for (const Node* node : select_included(inclusion, document)) replay(*node, true);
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
