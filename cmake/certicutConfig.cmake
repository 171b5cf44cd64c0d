include(CMakeFindDependencyMacro)
find_dependency(OpenMP COMPONENTS CXX)
find_dependency(ZLIB)
find_dependency(fmt)

if(NOT TARGET certicut::certicut)
  include(${CMAKE_CURRENT_LIST_DIR}/certicutTargets.cmake)
  # `Cluster` loads the MPI module from there.
  get_filename_component(certicut_MODULE_DIR ${CMAKE_CURRENT_LIST_DIR}/../../certicut ABSOLUTE)
  target_link_options(certicut::certicut INTERFACE LINKER:-rpath,${certicut_MODULE_DIR})
endif()
