#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/xml/node.hpp"

/// This header writes XML as text, with escaping, namespace declarations and indentation.
namespace oddsmith::xml {

/// Writes well-formed XML. Elements are indented until text or a verbatim copy forbids it.
class Writer {
 public:
  /// Ends its element when it goes out of scope. Attributes and declarations come before content.
  class ElementScope {
   public:
    explicit ElementScope(Writer& writer) : writer_(writer) {}
    ElementScope(const ElementScope&) = delete;
    ElementScope& operator=(const ElementScope&) = delete;
    ~ElementScope() { writer_.end(); }

   private:
    Writer& writer_;
  };

  using Attributes = std::initializer_list<std::pair<std::string_view, std::string_view>>;

  /// Takes the place of an element during a copy. Returns false to let the copy go on as usual.
  using Substitute = std::function<bool(const Node&)>;

  Writer();

  [[nodiscard]] ElementScope element(std::string_view name, Attributes attributes = {});
  void leaf(std::string_view name, Attributes attributes = {}, std::string_view content = {});

  /// These two are for an element that outlives any one scope.
  void start(std::string_view name);
  void end();

  /// Starts an element as `node` starts, with the namespaces that were in scope there.
  [[nodiscard]] ElementScope element_like(const Node& node);

  void attribute(std::string_view name, std::string_view value);
  /// Writes nothing for an empty value.
  void optional_attribute(std::string_view name, std::string_view value);
  void attribute(const Attribute& original);
  /// Declares a namespace, unless the prefix has that meaning already.
  void declare(std::string_view prefix, std::string_view uri);

  void text(std::string_view content);
  void comment(std::string_view content);

  /// Copies a node with its own white space. An xml:id that was written before is left out.
  void copy(const Node& node, const Substitute& substitute = {});
  void copy_children(const Node& node, const Substitute& substitute = {});

  void reserve(std::size_t bytes) { out_.reserve(bytes); }
  std::string finish() &&;

 private:
  struct Open {
    std::string name;
    std::size_t outer_bindings;
    bool has_content = false;
    bool is_verbatim = false;
  };

  void begin_content();
  void begin_markup();
  void new_line(std::size_t depth);

  std::string out_;
  std::vector<Open> open_;
  std::vector<std::pair<std::string, std::string>> bindings_;
  std::set<std::string, std::less<>> ids_;
};

}  // namespace oddsmith::xml
