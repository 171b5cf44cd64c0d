file(GLOB_RECURSE sources CONFIGURE_DEPENDS certicut/*.cpp)
add_library(certicut STATIC ${sources})
target_include_directories(certicut PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(certicut PRIVATE certicut_numerics OpenMP::OpenMP_CXX ZLIB::ZLIB fmt::fmt)
