#include "recover/odd.hpp"

#include "xml/namespaces.hpp"

namespace oddsmith::recover {

using xml::Sketch;

Sketch tei_root() {
  return {"TEI", {{"xmlns", std::string(ns::tei)}, {"xmlns:rng", std::string(ns::rng)}}};
}

Sketch file_description(Sketch title, xml::Sketches publication, xml::Sketches source) {
  for (xml::Sketches* part : {&publication, &source}) {
    if (part->empty()) part->push_back({"p"});
  }
  return {"fileDesc",
          {},
          {{"titleStmt", {}, {std::move(title)}},
           {"publicationStmt", {}, std::move(publication)},
           {"sourceDesc", {}, std::move(source)}}};
}

Sketch as_odd(const Design& design, Specs specs, const std::string& source_name) {
  Sketch body{"body"};
  for (const Module& module : design.modules) {
    Sketch group{"specGrp", {{"xml:id", module.name}}, {{"moduleSpec", {{"ident", module.name}}}}};
    for (auto& [key, spec] : specs.all) {
      if (spec.token("module") == module.name) group.add(std::exchange(spec, {}));
    }
    if (group.children.size() == 1) continue;
    Sketch& section = body.add({"div", {}, {xml::with_text("head", module.name)}});
    for (const auto& paragraph : module.preamble) section.add(xml::with_text("p", paragraph));
    section.add(std::move(group));
    specs.schema.add({"specGrpRef", {{"target", '#' + module.name}}});
  }
  for (auto& [key, spec] : specs.all) {
    if (!spec.name.empty()) specs.schema.add(std::move(spec));
  }
  const Sketch title = xml::with_text("title", std::string(specs.schema.token("ident")));
  body.add({"div"}).add(std::move(specs.schema));
  Sketch root = tei_root();
  root.add(
      {"teiHeader",
       {},
       {file_description(title, {}, {xml::with_text("p", "Imported from " + source_name + '.')})}});
  root.add({"text"}).add(std::move(body));
  return root;
}

}  // namespace oddsmith::recover
