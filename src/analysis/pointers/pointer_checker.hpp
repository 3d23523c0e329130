#pragma once

#include "analysis/pointers/follower.hpp"
#include "analysis/pointers/inclusions.hpp"

/// This header checks the pointers of one document while it is streamed.
namespace oddsmith::pointers {

struct BrokenPointer {
  Message message;
  std::string attribute;
};

/// What is told once for a run, and not at each pointer.
struct Unfollowed {
  std::set<std::string> missing_media;
  std::map<std::string, std::string> unreadable_files;  ///< Each has its cause.
};

/// What the documents of a run share.
struct RunState {
  TargetFiles& targets;
  Inclusions& inclusions;
};

/// A pointer is kept only until its target is seen.
class PointerChecker {
 public:
  /// Only the TEI and MEI are known to mean a pointer by every URI. An ODD is taken to follow them.
  enum class Vocabularies { tei_and_mei, any };

  PointerChecker(std::string document, Vocabularies vocabularies, RunState run,
                 resolve::Resolver& resolver)
      : document_(std::move(document)),
        vocabularies_(vocabularies),
        run_(run),
        resolver_(resolver) {}

  void start(const xml::StartTag& tag);
  void end();
  /// These two take an attribute of the latest tag, by what the schema says of it.
  void add_id(const xml::Attribute& attribute);
  void add_pointers(const xml::Attribute& attribute, SourceLocation tag_end);
  /// Is called where a part of the document is missing, which may have any ID.
  void note_missing_part() { lacks_part_ = true; }

  /// Must be called after the last event.
  std::vector<BrokenPointer> finish(Unfollowed& unfollowed);

 private:
  struct Base {
    std::size_t depth;
    const SourceText* text;
    std::string uri;
  };
  struct Pending {
    std::string pointer;
    std::string attribute;
    SourceLocation at;
    std::string base;  ///< It is empty where no xml:base applies.
    PrefixDefinitions::Scope scope;
  };

  const std::string& base_in(const SourceText& text) const;
  Origin origin_of(const SourceText& text, std::string_view base,
                   PrefixDefinitions::Scope scope) const;
  void add_prefix(const xml::StartTag& tag);
  bool is_in_a_whole(const std::string& id);
  Message describe(const Pending& pending, const Outcome& outcome);

  std::string document_;
  Vocabularies vocabularies_;
  RunState run_;
  resolve::Resolver& resolver_;
  NameSet ids_;
  PrefixDefinitions prefixes_;
  Follower follower_{run_.targets, resolver_, ids_, prefixes_};
  std::vector<Base> bases_;
  std::string root_base_;
  /// Each open TEI or teiCorpus element is here with its depth.
  std::vector<std::pair<std::size_t, PrefixDefinitions::Scope>> scopes_{{0, 0}};
  std::vector<Pending> pending_;
  std::vector<BrokenPointer> faulty_prefixes_;
  std::optional<std::vector<Inclusions::Whole>> wholes_;
  std::size_t depth_ = 0;
  /// This is the depth of the open element in which pointers are left alone, if there is one.
  std::optional<std::size_t> ignored_from_;
  bool lacks_part_ = false;
};

}  // namespace oddsmith::pointers
