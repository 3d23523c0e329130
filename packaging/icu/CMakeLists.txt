# Builds the part of ICU that Oddsmith calls: case mapping, normalisation, bidirectional text and the
# widths of characters. ICU's own build needs a second build for this machine, and brings 30 MB of data.
cmake_minimum_required(VERSION 3.25)
project(SmallIcu LANGUAGES C CXX)

set(common "${SOURCE}/source/common")
set(names
  appendable bmpset bytesinkutil bytestream bytestrie charstr cmemory cstring edits emojiprops loadednormalizer2impl
  localebuilder locid loclikely loclikelysubtags locmap lsr normalizer2 normalizer2impl patternprops propname putil
  resource stringpiece uarrsort ubidi ubidi_props ubidiln ubidiwrt
  ucase ucasemap uchar ucharstrie ucharstrieiterator ucln_cmn
  ucmndata ucol_swp ucptrie udata udatamem udataswp uenum uhash uinvchar uloc uloc_keytype uloc_tag umapfile umath
  umutablecptrie umutex unifilt unifunct uniset unisetspan unistr unistr_case uobject uprops uresbund uresdata
  uscript_props ustrcase ustrcase_locale ustrenum ustring ustrtrns utf_impl util utrace utrie2 utrie_swap uvector
  uvectr32 wintz)
list(TRANSFORM names REPLACE ".+" "${common}/\\0.cpp" OUTPUT_VARIABLE sources)
add_library(icuuc STATIC ${sources})
target_compile_features(icuuc PRIVATE cxx_std_17)
target_include_directories(icuuc PRIVATE "${common}" "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(icuuc PRIVATE U_COMMON_IMPLEMENTATION)

# The headers take these settings too, as they do after ICU's own build.
set(settings "")
foreach(each IN ITEMS "U_STATIC_IMPLEMENTATION 1" "U_CHARSET_IS_UTF8 1" "U_ENABLE_DYLOAD 0" "UCONFIG_NO_FILE_IO 1"
    "UCONFIG_NO_CONVERSION 1" "UCONFIG_NO_BREAK_ITERATION 1" "UCONFIG_NO_SERVICE 1")
  string(APPEND settings "#define ${each}\n")
endforeach()
file(READ "${common}/unicode/uconfig.h" defaults)
file(WRITE "${common}/unicode/uconfig.h" "${settings}${defaults}")

# Of all its data, only the table for NFKC is not in the code itself.
find_program(ICUPKG icupkg PATHS /usr/sbin REQUIRED)
find_program(GENCCODE genccode PATHS /usr/sbin REQUIRED)
file(GLOB all_data "${SOURCE}/source/data/in/icudt*l.dat")
cmake_path(GET all_data STEM package)
string(REGEX REPLACE "l$" "" entry_point "${package}")
add_custom_command(OUTPUT "${package}_dat.c"
  COMMAND "${ICUPKG}" --sourcedir "${SOURCE}/source/data/in" --add nfkc.nrm new "${package}.dat"
  COMMAND "${GENCCODE}" "${package}.dat"
  VERBATIM)
# The library looks for its data under a name that lacks the letter for the byte order.
target_sources(icuuc PRIVATE "${package}_dat.c")
set_source_files_properties("${package}_dat.c" PROPERTIES COMPILE_DEFINITIONS "${package}_dat=${entry_point}_dat")

install(TARGETS icuuc)
install(DIRECTORY "${common}/unicode" TYPE INCLUDE)
