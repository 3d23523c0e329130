#pragma once

#include "edit/workpiece.hpp"

/// Where ODD wants the parts of a spec, and which of them say nothing.
namespace oddsmith::edit {

inline bool is_change(const Markup& piece) { return piece.token("mode") == "change"; }
inline bool is_deletion(const Markup& piece) { return piece.token("mode") == "delete"; }

/// In the place that the TEI's schema gives it.
Markup& add_part(Markup& holder, const xml::Sketch& part);

/// The same, in the place of the part of that name if there is one.
Markup& replace_part(Markup& holder, const xml::Sketch& part);

/// The part of that name, which is added if need be. In a change, a new one is a change too.
Markup& list_in(Markup& holder, const char* name);

/// The list of a spec that an attribute can be added to.
Markup& attribute_list_in(Markup& spec);

/// The children of a name whose `attribute` has a value.
Pieces children_with(const Pieces& parents, std::string_view name, std::string_view attribute,
                     std::string_view value);
Pieces children_of(const Pieces& parents, std::string_view name);

/// Removes a piece, and each change around it that is left with nothing to say.
void withdraw(Markup* piece);
void withdraw(const Pieces& pieces);
void withdraw_deletions(const Pieces& pieces);
/// The same for a piece that may have nothing to say itself.
void tidy(Markup& piece);

/// Throws Failure unless it can be the name of an element, an attribute or a class.
void require_name(const std::string& name);

}  // namespace oddsmith::edit
