#pragma once

#include "output/manual/context.hpp"

/// This header finds the sections of the project's own prose that discuss each spec.
namespace oddsmith::manual {

class Discussions {
 public:
  explicit Discussions(ManualContext& context);

  /// Returns links to the sections that have most to say of a spec, in their order.
  ManualNodes of(const Entry& entry) const;

 private:
  struct Discussion {
    const xml::Node* section;
    unsigned weight;
  };

  void read(const xml::Node& parent, const xml::Node* section);
  void note(const Entry* entry, const xml::Node& section, unsigned weight);

  ManualContext& context_;
  std::unordered_map<const Entry*, std::vector<Discussion>> found_;
};

}  // namespace oddsmith::manual
