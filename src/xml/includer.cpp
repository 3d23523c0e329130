#include "xml/includer.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "base/text.hpp"
#include "xml/namespaces.hpp"
#include "xml/skim.hpp"
#include "xml/xpointer.hpp"

namespace oddsmith::xml {
namespace {

Position end_of_tag(const Node& element) {
  const std::size_t end = tag_end(element.source->bytes, element.offset);
  const bool is_spelt_out =
      element.source->bytes[element.offset] == '<' && end != std::string_view::npos;
  return is_spelt_out ? Position{element.source, static_cast<std::uint32_t>(end)}
                      : element.position();
}

}  // namespace

void Includer::read(const std::string& address, Position at) {
  const auto step = files_.enter(address, at);
  open_.push_back(Fate::passed);
  const std::size_t depth = open_.size();
  streams_.read(address, *this);
  open_.resize(depth - 1);
}

std::string Includer::base_of(const StartTag& tag) const {
  const bool has_own = !bases_.empty() && bases_.back().text == tag.end.text;
  return has_own ? bases_.back().address : tag.end.text->address;
}

void Includer::start(const StartTag& tag) {
  const bool is_ours = tag.name->ns == ns::xinclude;
  if (!is_passing()) return start_inside_include(tag);
  if (is_ours && tag.name->local == "fallback") report_(stray_fallback(), tag.end);
  const bool is_include = is_ours && tag.name->local == "include";
  open_.push_back(is_include ? Fate::include : Fate::passed);
  if (const auto base = token_in(tag.attributes, "xml:base"); !base.empty())
    bases_.push_back({open_.size(), tag.end.text, resolve_address(base_of(tag), base)});
  if (!is_include) return next_.start(tag);
  const std::size_t depth = open_.size();
  std::optional<Inclusion> inclusion;
  try {
    include(tag, inclusion.emplace(tag.attributes));
  } catch (const Failure& failure) {
    if (!inclusion || (is_refusal(failure) && open_.size() <= depth + 1)) {
      open_.resize(depth);
      return report_(failure, tag.end);
    }
    // What has been passed on cannot be taken back, so a fault inside the file ends the document.
    if (open_.size() > depth + 1 || !allows_fallback(failure)) {
      if (failure.diagnostic().code == "cycle" && open_.size() == depth)
        return report_(failure, tag.end);
      throw;
    }
    open_.resize(depth);
    missed_.push_back({depth, failure, tag.end});
  }
}

void Includer::start_inside_include(const StartTag& tag) {
  const bool is_child = open_.back() != Fate::dropped;
  try {
    if (is_child) check_child_of_include(*tag.name, open_.back() == Fate::include_with_fallback);
  } catch (const Failure& failure) {
    report_(failure, tag.end);
  }
  const bool is_fallback =
      is_child && tag.name->ns == ns::xinclude && tag.name->local == "fallback";
  if (is_fallback) open_.back() = Fate::include_with_fallback;
  const bool falls_back = is_fallback && !missed_.empty() && missed_.back().depth == open_.size();
  if (falls_back) missed_.pop_back();
  open_.push_back(falls_back ? Fate::fallback : Fate::dropped);
}

void Includer::end(Position at) {
  if (open_.back() == Fate::passed) next_.end(at);
  if (!bases_.empty() && bases_.back().depth == open_.size()) bases_.pop_back();
  if (!missed_.empty() && missed_.back().depth == open_.size()) {
    report_(missed_.back().failure, missed_.back().at);
    missed_.pop_back();
  }
  open_.pop_back();
}

void Includer::text(std::string_view text, Position at) {
  if (is_passing()) next_.text(text, at);
}

void Includer::include(const StartTag& tag, const Inclusion& inclusion) {
  const auto [href, pointer, encoding, is_text] = inclusion;
  const std::string address = href.empty() ? tag.end.text->address : follow(base_of(tag), href);
  streams_.store().expansion().add_file({});
  if (is_text) {
    next_.text(load_text(streams_.loader(), address, encoding).bytes, tag.end);
  } else if (pointer.empty()) {
    read(address);
  } else {
    include_part(address, pointer, tag.end);
  }
}

/// A pointer needs a tree.
void Includer::include_part(const std::string& address, std::string_view pointer, Position at) {
  const std::size_t earlier_faults = of_parts_.count();
  const Node& document = parts_.open(address);
  if (of_parts_.count() > earlier_faults)
    report_(Failure("bad-include", fmt::format("in '{}', {}", document.source->name,
                                               of_parts_.sorted().back().message)),
            at);
  const auto nodes = select(document, pointer);
  if (nodes.empty())
    throw Failure("bad-include",
                  fmt::format("'{}' selects nothing in '{}'", pointer, document.source->name));
  for (const Node* node : nodes) replay(*node, true);
}

void Includer::replay(const Node& node, bool is_top) {
  streams_.store().expansion().add(1, node.text.size(), node.position());
  if (node.kind == Node::Kind::text) return next_.text(node.text, node.position());
  std::vector<Binding> declarations;
  for (const Binding* each = node.bindings;
       each != nullptr && (is_top || each != node.parent->bindings); each = each->outer)
    declarations.insert(declarations.begin(), *each);
  if (node.is_element()) next_.start({node.name, node.attributes, declarations, end_of_tag(node)});
  for (const Node& child : node.children()) replay(child, false);
  if (node.is_element()) next_.end(end_of_tag(node));
}

}  // namespace oddsmith::xml
