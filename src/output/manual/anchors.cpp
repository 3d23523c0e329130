#include "output/manual/anchors.hpp"

#include <fmt/core.h>

#include "core/xml/namespaces.hpp"
#include "output/manual/labels.hpp"

namespace oddsmith::manual {
namespace {

constexpr std::size_t longest_id = 80;

std::string as_id(std::string_view wanted) {
  std::string id = !wanted.empty() && is_letter(wanted.front()) ? "" : "id-";
  for (const char c : wanted) {
    if (is_letter(c) || is_digit(c) || c == '.' || c == '_') {
      id += c;
    } else if (const auto byte = static_cast<unsigned char>(c); byte >= 0x80) {
      id += fmt::format("{:02x}", byte);
    } else if (!id.ends_with('-')) {
      id += '-';
    }
  }
  id.resize(std::min(id.size(), longest_id));
  if (id.ends_with('-')) id.pop_back();
  return id;
}

void place(std::span<const ManualNode> nodes, const Anchor* page) {
  for (const ManualNode& node : nodes) {
    const Anchor* parent = node.kind == Kind::entry ? node.anchor : page;
    if (node.anchor != nullptr) node.anchor->page = parent;
    const bool has_none =
        node.kind == Kind::names || node.kind == Kind::details || node.kind == Kind::listing;
    if (!has_none) place(node.children, parent);
  }
}

}  // namespace

Anchors::Anchors(const NodeBuilder& build) : build_(build) {
  // Windows has no files of these names.
  for (const auto name : split_whitespace("aux con nul prn com1 com2 lpt1 lpt2"))
    uses_[std::string(name)] = 1;
}

Anchor* Anchors::named(std::string_view wanted) {
  const std::string stem = as_id(wanted);
  std::string id = stem;
  unsigned& uses = uses_[ascii_lower(stem)];
  if (uses++ > 0) {
    for (id = fmt::format("{}_{}", stem, uses); uses_[ascii_lower(id)]++ > 0;)
      id = fmt::format("{}_{}", stem, ++uses);
  }
  return build_.save_one(Anchor{*ids_.insert(build_.save(id)).first});
}

void Anchors::add_alias(Anchor& anchor, const std::string& alias) {
  if (!ids_.contains(alias)) anchor.alias = *ids_.insert(build_.save(alias)).first;
}

Anchor* Anchors::of(const void* subject, std::string_view wanted) {
  Anchor*& anchor = by_subject_[subject];
  return anchor != nullptr ? anchor : anchor = named(wanted);
}

Anchor* Anchors::of(const xml::Node& node) {
  if (const auto id = node.trimmed_attribute("xml:id"); !id.empty()) return of(&node, id);
  const xml::Node* head = node.child(ns::tei, "head");
  return of(&node, head == nullptr ? std::string(node.local()) : ascii_lower(plain_label(*head)));
}

Anchor* Anchors::claim(const xml::Node& node) {
  return claimed_.insert(&node).second ? of(node) : nullptr;
}

void place_anchors(const Manual& manual) {
  manual.home->page = manual.home;
  place(manual.title_page, manual.home);
  place(manual.opening, manual.home);
  for (const ManualNode& chapter : manual.chapters()) place({&chapter, 1}, chapter.anchor);
}

}  // namespace oddsmith::manual
