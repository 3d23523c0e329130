#pragma once

#include <functional>

#include "xml/library.hpp"
#include "xml/stream.hpp"

namespace oddsmith::xml {

/// Passes events on, with each XInclude replaced by what it includes.
class Includer : public Events {
 public:
  /// Gets the faults of includes. The document goes on without what they name.
  using Report = std::function<void(const Failure&, Position)>;

  Includer(Streams& streams, Events& next, Report report)
      : streams_(streams), next_(next), report_(std::move(report)) {}

  void read(const std::string& address, Position at = {});

  void start(const StartTag& tag) override;
  void end(Position at) override;
  void text(std::string_view text, Position at) override;
  void comment(std::string_view text, Position at) override {
    if (is_passing()) next_.comment(text, at);
  }
  void instruction(std::string_view target, std::string_view text, Position at) override {
    if (is_passing()) next_.instruction(target, text, at);
  }
  void flaw(const Flaw& flaw, Position at) override { next_.flaw(flaw, at); }
  void missing_dtd(std::string_view cause, Position doctype) override {
    next_.missing_dtd(cause, doctype);
  }
  void unparsed_entity(std::string_view name) override { next_.unparsed_entity(name); }
  void file(const SourceText& text) override {
    if (is_passing()) next_.file(text);
  }

 private:
  /// What became of an open element.
  enum class Fate : std::uint8_t { passed, include, include_with_fallback, fallback, dropped };
  struct Base {
    std::size_t depth;
    const SourceText* text;
    std::string address;
  };
  struct Missed {
    std::size_t depth;
    Failure failure;
    Position at;
  };

  bool is_passing() const {
    return open_.empty() || open_.back() == Fate::passed || open_.back() == Fate::fallback;
  }
  std::string base_of(const StartTag& tag) const;
  void start_inside_include(const StartTag& tag);
  void include(const StartTag& tag, const Inclusion& inclusion);
  void include_part(const std::string& address, std::string_view pointer, Position at);
  void replay(const Node& node, bool is_top);

  Streams& streams_;
  Events& next_;
  Report report_;
  std::vector<Fate> open_;
  std::vector<Base> bases_;
  std::vector<Missed> missed_;  ///< Open includes that wait for a fallback.
  Trail files_{"includes"};
  Diagnostics of_parts_;
  Library parts_{streams_.store(), streams_.loader(), of_parts_};
};

}  // namespace oddsmith::xml
