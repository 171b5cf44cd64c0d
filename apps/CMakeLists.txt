file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(certicut_cli ${cli_sources})
set_target_properties(certicut_cli PROPERTIES OUTPUT_NAME certicut BUILD_RPATH "$ORIGIN/../lib")
add_dependencies(certicut_cli certicut_mpi)
target_include_directories(certicut_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(certicut_cli PRIVATE CERTICUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(certicut_cli PRIVATE certicut CLI11::CLI11 fmt::fmt
                      nlohmann_json::nlohmann_json)

if(CERTICUT_TESTS)
  find_package(benchmark REQUIRED)
  add_executable(certicut_kernels bench/kernels.cpp)
  target_link_libraries(certicut_kernels PRIVATE certicut benchmark::benchmark)
endif()
