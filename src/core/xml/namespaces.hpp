#pragma once

#include <string_view>

/// This header names the XML namespaces that Oddsmith knows.
namespace oddsmith::ns {

inline constexpr std::string_view annotations =
    "http://relaxng.org/ns/compatibility/annotations/1.0";
inline constexpr std::string_view array_functions = "http://www.w3.org/2005/xpath-functions/array";
inline constexpr std::string_view catalog = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
inline constexpr std::string_view dtd_datatypes =
    "http://relaxng.org/ns/compatibility/datatypes/1.0";
inline constexpr std::string_view examples = "http://www.tei-c.org/ns/Examples";
inline constexpr std::string_view functions = "http://www.w3.org/2005/xpath-functions";
inline constexpr std::string_view map_functions = "http://www.w3.org/2005/xpath-functions/map";
inline constexpr std::string_view math_functions = "http://www.w3.org/2005/xpath-functions/math";
inline constexpr std::string_view mei = "http://www.music-encoding.org/ns/mei";
inline constexpr std::string_view old_schematron = "http://www.ascc.net/xml/schematron";
inline constexpr std::string_view quick_fix =
    "http://www.schematron-quickfix.com/validator/process";
inline constexpr std::string_view rng = "http://relaxng.org/ns/structure/1.0";
inline constexpr std::string_view schematron = "http://purl.oclc.org/dsdl/schematron";
inline constexpr std::string_view svrl = "http://purl.oclc.org/dsdl/svrl";
inline constexpr std::string_view tei = "http://www.tei-c.org/ns/1.0";
inline constexpr std::string_view xinclude = "http://www.w3.org/2001/XInclude";
inline constexpr std::string_view xlink = "http://www.w3.org/1999/xlink";
inline constexpr std::string_view xml = "http://www.w3.org/XML/1998/namespace";
inline constexpr std::string_view xsd = "http://www.w3.org/2001/XMLSchema";
inline constexpr std::string_view xsd_datatypes = "http://www.w3.org/2001/XMLSchema-datatypes";
inline constexpr std::string_view xsd_instance = "http://www.w3.org/2001/XMLSchema-instance";
inline constexpr std::string_view xslt = "http://www.w3.org/1999/XSL/Transform";

}  // namespace oddsmith::ns
