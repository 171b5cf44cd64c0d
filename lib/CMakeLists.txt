file(GLOB_RECURSE sources CONFIGURE_DEPENDS certicut/*.cpp)
list(FILTER sources EXCLUDE REGEX /mpi/)
add_library(certicut STATIC ${sources})
# Highway includes kernels.cpp again, and the engines bring macros of their own.
list(FILTER sources EXCLUDE REGEX "kernels|_engine|linear_program")
certicut_group_by_folder(certicut ${sources})
target_include_directories(certicut PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(certicut PRIVATE certicut_numerics OpenMP::OpenMP_CXX ZLIB::ZLIB fmt::fmt)
target_link_libraries(certicut PRIVATE ${CMAKE_DL_LIBS})

add_library(certicut_mpi MODULE certicut/distributed/mpi/mpi_transport.cpp)
set_target_properties(certicut_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(certicut_mpi PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(certicut_mpi PRIVATE MPI::MPI_CXX)
