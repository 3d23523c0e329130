#pragma once

#include <string_view>

namespace oddsmith::schema_writers {

/// An SGML declaration for the modular DTD: names as in XML, tags that may be omitted, and no
/// limit on sizes. The 1998 rules ("WWW") let two attributes of an element share a value.
inline constexpr std::string_view sgml_declaration = R"sgml(<!SGML "ISO 8879:1986 (WWW)"
CHARSET
  BASESET "ISO Registration Number 177//CHARSET ISO/IEC 10646-1:1993 UCS-4
           with implementation level 3//ESC 2/5 2/15 4/6"
  DESCSET 0 9 UNUSED  9 2 9  11 2 UNUSED  13 1 13  14 18 UNUSED  32 95 32  127 33 UNUSED
          160 55136 160  55296 2048 UNUSED  57344 1056768 57344
CAPACITY NONE
SCOPE DOCUMENT
SYNTAX
  SHUNCHAR NONE
  BASESET "ISO Registration Number 177//CHARSET ISO/IEC 10646-1:1993 UCS-4
           with implementation level 3//ESC 2/5 2/15 4/6"
  DESCSET 0 1114112 0
  FUNCTION RE 13  RS 10  SPACE 32  TAB SEPCHAR 9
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

}  // namespace oddsmith::schema_writers
