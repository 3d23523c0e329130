cmake_minimum_required(VERSION 3.25)
project(OddsmithExample LANGUAGES CXX)

set(ODDSMITH_GIT "" CACHE STRING "A git URL to build Oddsmith from; empty for the one that is installed")
if(ODDSMITH_GIT)
  include(FetchContent)
  FetchContent_Declare(Oddsmith GIT_REPOSITORY "${ODDSMITH_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(Oddsmith)
else()
  find_package(Oddsmith 0.1 REQUIRED)
endif()

add_executable(publish publish.cpp)
target_link_libraries(publish PRIVATE Oddsmith::oddsmith)
