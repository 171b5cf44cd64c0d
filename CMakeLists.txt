cmake_minimum_required(VERSION 3.25)
project(certicut VERSION 1.0.0 LANGUAGES CXX)

option(CERTICUT_TESTS "Build the tests and the kernel benchmark" ${PROJECT_IS_TOP_LEVEL})
option(CERTICUT_WERROR "Treat compiler warnings as errors" OFF)
option(CERTICUT_UNITY "Compile the sources of each folder together" ON)
option(CERTICUT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CERTICUT_FUZZ "Build the libFuzzer target of the readers; needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# The proofs need IEEE arithmetic as written: no fast-math, and no fusing beyond the kernels' own.
add_compile_options(-fno-math-errno -ffp-contract=off -Wall -Wextra -Wshadow -Wconversion
                    $<$<BOOL:${CERTICUT_WERROR}>:-Werror>)
# Inside a project without a build type, the kernels would not be optimised.
add_compile_options($<$<CONFIG:>:-O2>)
if(CERTICUT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  # The sanitizer makes the dlopen call itself, and so sees only an RPATH, not a RUNPATH.
  add_link_options(-fsanitize=address,undefined LINKER:--disable-new-dtags)
endif()
if(CERTICUT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -Wno-sign-conversion)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Unity.cmake)
add_subdirectory(lib)
add_subdirectory(apps)
if(PROJECT_IS_TOP_LEVEL AND NOT CERTICUT_SANITIZE)
  include(cmake/Install.cmake)
endif()
if(CERTICUT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
