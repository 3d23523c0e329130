#include "core/xml/xpointer.hpp"

#include <fmt/core.h>
#include <libxml/tree.h>
#include <libxml/valid.h>
#include <libxml/xpointer.h>

#include <map>

#include "core/diagnostics/error.hpp"
#include "core/xml/libxml.hpp"

namespace oddsmith::xml {
namespace {

/// Copies a tree into libxml2's form, which its XPath needs, and maps each copy back to its
/// original.
class LibxmlCopy {
 public:
  explicit LibxmlCopy(const Node& document) : document_(xmlNewDoc(nullptr)) {
    copy_children(document, reinterpret_cast<xmlNode*>(document_.get()));
  }

  xmlDoc* document() const { return document_.get(); }

  const Node* original(const xmlNode* copy) const {
    const auto found = originals_.find(copy);
    return found == originals_.end() ? nullptr : found->second;
  }

 private:
  void copy_children(const Node& node, xmlNode* parent) {
    originals_[parent] = &node;
    for (const Node& child : node.children()) {
      if (child.is_element()) {
        copy_element(child, parent);
      } else if (child.kind == Node::Kind::text) {
        xmlNode* text = xmlNewDocText(document(), to_libxml(std::string(child.text)));
        originals_.emplace(xmlAddChild(parent, text), &child);
      }
    }
  }

  void copy_element(const Node& node, xmlNode* parent) {
    xmlNode* copy =
        xmlNewDocNode(document(), nullptr, to_libxml(std::string(node.local())), nullptr);
    xmlAddChild(parent, copy);
    xmlSetNs(copy, namespace_of(*node.name, copy));
    for (const auto& [name, value] : node.attributes) {
      xmlAttr* attribute =
          xmlNewNsProp(copy, namespace_of(*name, copy), to_libxml(std::string(name->local)),
                       to_libxml(std::string(value)));
      // libxml2 knows xml:id by itself.
      if (name->is_id && name->qualified != "xml:id")
        xmlAddID(nullptr, document(), to_libxml(std::string(value)), attribute);
    }
    copy_children(node, copy);
  }

  xmlNs* namespace_of(const Name& name, xmlNode* element) const {
    if (name.ns.empty()) return nullptr;
    const std::string uri(name.ns);
    if (xmlNs* known = xmlSearchNsByHref(document(), element, to_libxml(uri))) return known;
    const std::string prefix(name.prefix());
    return xmlNewNs(element, to_libxml(uri), prefix.empty() ? nullptr : to_libxml(prefix));
  }

  Owned<xmlDoc, xmlFreeDoc> document_;
  std::map<const xmlNode*, const Node*> originals_;
};

}  // namespace

std::vector<const Node*> select(const Node& document, std::string_view pointer) {
  if (is_ncname(pointer)) {
    const Node* found = find_by_id(document, pointer);
    return found == nullptr ? std::vector<const Node*>{} : std::vector{found};
  }
  const LibxmlCopy libxml_copy(document);
  const Owned<xmlXPathContext, xmlXPathFreeContext> context(
      xmlXPathNewContext(libxml_copy.document()));
  context->error = [](void* /*unused*/, auto /*error*/) {};
  const Owned<xmlXPathObject, xmlXPathFreeObject> result(
      xmlXPtrEval(to_libxml(std::string(pointer)), context.get()));
  if (result ? result->type != XPATH_NODESET : context->lastError.code != XML_ERR_OK) {
    throw DiagnosticError(Code::bad_include,
                          fmt::format("cannot evaluate the XPointer '{}'", pointer),
                          "give an ID, element(/1/2), or xmlns(t=URI)xpointer(//t:name)");
  }
  std::vector<const Node*> nodes;
  for (int i = 0; result && i < xmlXPathNodeSetGetLength(result->nodesetval); ++i) {
    if (const Node* node = libxml_copy.original(result->nodesetval->nodeTab[i]))
      nodes.push_back(node);
  }
  return nodes;
}

}  // namespace oddsmith::xml
