#include "output/manual/discussions.hpp"

#include "output/manual/inline_references.hpp"

namespace oddsmith::manual {
namespace {

/// A heading or a specDesc says that a section is about a spec. Other words may only touch on it.
constexpr unsigned weight_of_subject = 10;
constexpr unsigned weight_of_mention = 1;

constexpr std::size_t most_sections = 8;

}  // namespace

Discussions::Discussions(ManualContext& context) : context_(context) {
  read(context.document, nullptr);
}

void Discussions::read(const xml::Node& parent, const xml::Node* section) {
  for (const xml::Node& node : parent.elements()) {
    // What a spec says of others is no part of the section that it stands in.
    if (!node.is_in(ns::tei) || node.local().ends_with("Spec")) continue;
    if (section != nullptr && node.local() == "specDesc")
      note(context_.spec_index.named(node.trimmed_attribute("key")), *section, weight_of_subject);
    if (section != nullptr)
      note(entry_mentioned_by(context_, node), *section,
           parent.local() == "head" ? weight_of_subject : weight_of_mention);
    read(node, context_.numbering.has_section(node) ? &node : section);
  }
}

void Discussions::note(const Entry* entry, const xml::Node& section, unsigned weight) {
  if (entry == nullptr) return;
  std::vector<Discussion>& all = found_[entry];
  const auto known = std::find_if(all.rbegin(), all.rend(),
                                  [&](const Discussion& each) { return each.section == &section; });
  if (known == all.rend()) {
    all.push_back({&section, weight});
  } else {
    known->weight += weight;
  }
}

ManualNodes Discussions::of(const Entry& entry) const {
  const auto found = found_.find(&entry);
  if (found == found_.end()) return {};
  std::vector<const Discussion*> chosen;
  for (const Discussion& each : found->second) chosen.push_back(&each);
  std::stable_sort(chosen.begin(), chosen.end(),
                   [](auto* a, auto* b) { return a->weight > b->weight; });
  chosen.resize(std::min(chosen.size(), most_sections));
  std::sort(chosen.begin(), chosen.end());
  std::vector<ManualNodes> links;
  for (const Discussion* each : chosen) {
    const auto [wrapper, label] = context_.links.to_node(*each->section);
    links.push_back(context_.build.wrap(wrapper, label));
  }
  return joined(links, "; ");
}

}  // namespace oddsmith::manual
