#pragma once

#include <unordered_map>
#include <unordered_set>

#include "output/manual/node_builder.hpp"

/// This header gives ids to the places in a manual that links can lead to.
namespace oddsmith::manual {

/// The TEI Stylesheets put this before the name of a spec, to make the id of its entry.
inline constexpr std::string_view stylesheets_id_prefix = "TEI.";

/// Gives out anchors, with ids that stay the same while the ODD grows.
class Anchors {
 public:
  explicit Anchors(const NodeBuilder& build);

  Anchor* named(std::string_view wanted);

  /// Returns the one anchor of a node of the ODD, or of an attribute.
  Anchor* of(const void* subject, std::string_view wanted);
  Anchor* of(const xml::Node& node);

  /// Returns null from the second call on, since a piece of prose can be shown in several places.
  Anchor* claim(const xml::Node& node);

  /// Gives an anchor a second id, unless that is taken. No anchor may be made after this.
  void add_alias(Anchor& anchor, const std::string& alias);

 private:
  const NodeBuilder& build_;
  std::unordered_map<std::string, unsigned> uses_;  ///< The key is the id in lower case.
  std::unordered_set<std::string_view> ids_;
  std::unordered_map<const void*, Anchor*> by_subject_;
  std::unordered_set<const xml::Node*> claimed_;
};

/// Tells each anchor in a manual which page it is on.
void place_anchors(const Manual& manual);

}  // namespace oddsmith::manual
