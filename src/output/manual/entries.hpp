#pragma once

#include "output/manual/attributes.hpp"
#include "output/manual/discussions.hpp"

/// This header makes the reference entry of each element, class, macro, datatype and module.
namespace oddsmith::manual {

class Entries {
 public:
  explicit Entries(ManualContext& context)
      : context_(context),
        build_(context.build),
        containment_(context.schema, context.spec_index, context.build),
        attributes_(context, containment_),
        discussions_(context) {}

  ManualNode of(const Entry& entry);

 private:
  ManualNodes facts_of(const Entry& entry, const ProseContext& scope);
  ManualNodes classification_of(const Entry& entry) const;
  ManualNodes members_of(const Entry& entry) const;
  ManualNodes uses_of(const Entry& entry) const;
  ManualNodes content_model_of(const Entry& entry, const ProseContext& scope);
  ManualNodes constraints_on(const Entry& entry, const ProseContext& scope);

  ManualContext& context_;
  const NodeBuilder& build_;
  Containment containment_;
  AttributeSectionBuilder attributes_;
  Discussions discussions_;
};

}  // namespace oddsmith::manual
