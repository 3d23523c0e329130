#include "legacy/dtd_import/odd.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith::dtd_import {

using xml::ElementValue;

ElementValue tei_root() {
  return {"TEI", {{"xmlns", std::string(ns::tei)}, {"xmlns:rng", std::string(ns::rng)}}};
}

ElementValue file_description(ElementValue title, xml::ElementValues publication,
                              xml::ElementValues source) {
  for (xml::ElementValues* part : {&publication, &source}) {
    if (part->empty()) part->push_back({"p"});
  }
  return {"fileDesc",
          {},
          {{"titleStmt", {}, {std::move(title)}},
           {"publicationStmt", {}, std::move(publication)},
           {"sourceDesc", {}, std::move(source)}}};
}

ElementValue as_odd(const DtdStructure& structure, Specs specs, const std::string& source_name) {
  ElementValue body{"body"};
  for (const Module& module : structure.modules) {
    ElementValue group{
        "specGrp", {{"xml:id", module.name}}, {{"moduleSpec", {{"ident", module.name}}}}};
    for (auto& [key, spec] : specs.all) {
      if (spec.trimmed_attribute("module") == module.name) group.add(std::exchange(spec, {}));
    }
    if (group.children.size() == 1) continue;
    ElementValue& section = body.add({"div", {}, {xml::with_text("head", module.name)}});
    for (const auto& paragraph : module.preamble) section.add(xml::with_text("p", paragraph));
    section.add(std::move(group));
    specs.schema.add({"specGrpRef", {{"target", '#' + module.name}}});
  }
  for (auto& [key, spec] : specs.all) {
    if (!spec.name.empty()) specs.schema.add(std::move(spec));
  }
  const ElementValue title =
      xml::with_text("title", std::string(specs.schema.trimmed_attribute("ident")));
  body.add({"div"}).add(std::move(specs.schema));
  ElementValue root = tei_root();
  root.add(
      {"teiHeader",
       {},
       {file_description(title, {}, {xml::with_text("p", "Imported from " + source_name + '.')})}});
  root.add({"text"}).add(std::move(body));
  return root;
}

}  // namespace oddsmith::dtd_import
