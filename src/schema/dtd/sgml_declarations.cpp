#include "schema/dtd/sgml_declarations.hpp"

#include <string_view>

namespace oddsmith::dtd {
namespace {

// clang-format off
/// The 1998 rules ("WWW") let two attributes of an element share a value.
constexpr std::string_view opening = R"sgml(<!SGML "ISO 8879:1986 (WWW)"
CHARSET
  BASESET "ISO Registration Number 177//CHARSET ISO/IEC 10646-1:1993 UCS-4
           with implementation level 3//ESC 2/5 2/15 4/6")sgml";

constexpr std::string_view graphic_characters = R"sgml(
  DESCSET 0 9 UNUSED  9 2 9  11 2 UNUSED  13 1 13  14 18 UNUSED  32 95 32  127 33 UNUSED
          160 55136 160  55296 2048 UNUSED  57344 1056768 57344)sgml";

/// Old files have characters between 127 and 159, so the parser must take those too.
constexpr std::string_view characters_with_controls = R"sgml(
  DESCSET 0 9 UNUSED  9 2 9  11 2 UNUSED  13 1 13  14 18 UNUSED  32 55264 32
          55296 2048 UNUSED  57344 8190 57344  65534 2 UNUSED  65536 1048576 65536)sgml";

/// There is no limit on sizes, so that the TEI's capacities are met many times over.
constexpr std::string_view capacity_and_syntax = R"sgml(
CAPACITY NONE
SCOPE DOCUMENT
SYNTAX
  SHUNCHAR NONE
  BASESET "ISO Registration Number 177//CHARSET ISO/IEC 10646-1:1993 UCS-4
           with implementation level 3//ESC 2/5 2/15 4/6"
  DESCSET 0 1114112 0
  FUNCTION RE 13  RS 10  SPACE 32  TAB SEPCHAR 9)sgml";

constexpr std::string_view modular_dtd_rules = R"sgml(
  NAMING
    LCNMSTRT ""  UCNMSTRT ""  NAMESTRT 58 95 192-214 216-246 248-55295
    LCNMCHAR ""  UCNMCHAR ""  NAMECHAR 45 46 183
    NAMECASE GENERAL NO ENTITY NO
  DELIM GENERAL SGMLREF HCRO "&#38;#x" SHORTREF NONE
  NAMES SGMLREF
  QUANTITY NONE
  ENTITIES "amp" 38 "lt" 60 "gt" 62 "quot" 34 "apos" 39
FEATURES
  MINIMIZE DATATAG NO  OMITTAG YES  RANK NO  SHORTTAG YES
  LINK SIMPLE NO  IMPLICIT NO  EXPLICIT NO
  OTHER CONCUR NO  SUBDOC NO  FORMAL NO
APPINFO NONE>
)sgml";

constexpr std::string_view sgml_rules = R"sgml(
  NAMING LCNMSTRT "" UCNMSTRT "" LCNMCHAR "-._" UCNMCHAR "-._" NAMECASE GENERAL YES ENTITY NO
  DELIM GENERAL SGMLREF HCRO "&#38;#x" SHORTREF SGMLREF
  NAMES SGMLREF QUANTITY NONE
FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES
  LINK SIMPLE NO IMPLICIT NO EXPLICIT NO
  OTHER CONCUR NO SUBDOC YES 10 FORMAL NO
APPINFO NONE>
)sgml";

constexpr std::string_view xml_rules = R"sgml(
  NAMING LCNMSTRT "" UCNMSTRT "" NAMESTRT 58 95 192-214 216-246 248-767 880-893 895-8191 8204 8205
    8304-8591 11264-12271 12289-55295 63744-64975 65008-65533
    LCNMCHAR "" UCNMCHAR "" NAMECHAR 45 46 183 768-879 8255 8256 NAMECASE GENERAL NO ENTITY NO
  DELIM GENERAL SGMLREF HCRO "&#38;#x" NESTC "/" NET ">" PIC "?>" SHORTREF NONE
  NAMES SGMLREF QUANTITY NONE
  ENTITIES "amp" 38 "lt" 60 "gt" 62 "quot" 34 "apos" 39
FEATURES MINIMIZE DATATAG NO OMITTAG NO RANK NO
    SHORTTAG STARTTAG EMPTY NO UNCLOSED NO NETENABL IMMEDNET ENDTAG EMPTY NO UNCLOSED NO
    ATTRIB DEFAULT YES OMITNAME NO VALUE NO
    EMPTYNRM YES IMPLYDEF ATTLIST NO DOCTYPE NO ELEMENT NO ENTITY NO NOTATION NO
  LINK SIMPLE NO IMPLICIT NO EXPLICIT NO
  OTHER CONCUR NO SUBDOC NO FORMAL NO URN NO KEEPRSRE YES VALIDITY TYPE ENTITIES REF ANY INTEGRAL YES
APPINFO NONE>
)sgml";

// clang-format on

std::string assemble_declaration(std::string_view characters, std::string_view rules) {
  return std::string(opening).append(characters).append(capacity_and_syntax).append(rules);
}

}  // namespace

std::string default_sgml_declaration(Syntax syntax) {
  return assemble_declaration(characters_with_controls,
                              syntax == Syntax::xml ? xml_rules : sgml_rules);
}

std::string modular_sgml_declaration() {
  return assemble_declaration(graphic_characters, modular_dtd_rules);
}

}  // namespace oddsmith::dtd
