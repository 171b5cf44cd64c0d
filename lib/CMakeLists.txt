file(GLOB_RECURSE sources CONFIGURE_DEPENDS certicut/*.cpp)
list(FILTER sources EXCLUDE REGEX /distributed/mpi/)
add_library(certicut STATIC ${sources})
add_library(certicut::certicut ALIAS certicut)
# Highway includes kernels.cpp again, and the engines and Clp bring macros of their own.
list(FILTER sources EXCLUDE REGEX "linalg/(kernels|[a-z]*_engine|[a-z]*_program).cpp")
certicut_group_by_folder(certicut ${sources})

# What is installed has to keep working for good.
target_sources(certicut PUBLIC FILE_SET HEADERS FILES
  certicut/certicut.hpp
  certicut/certificate/certificate.hpp
  certicut/certificate/certificate_file.hpp
  certicut/distributed/cluster.hpp
  certicut/distributed/transport.hpp
  certicut/graph/cut.hpp
  certicut/graph/graph.hpp
  certicut/inequalities/inequality.hpp
  certicut/io/labels.hpp
  certicut/io/problem.hpp
  certicut/io/solution_file.hpp
  certicut/model/model.hpp
  certicut/support/buffer.hpp
  certicut/support/choices.hpp
  certicut/support/error.hpp
  certicut/support/progress.hpp
  certicut/support/stop_token.hpp
)
target_compile_features(certicut PUBLIC cxx_std_20)
target_compile_definitions(certicut PRIVATE CERTICUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(certicut PRIVATE certicut_numerics OpenMP::OpenMP_CXX ZLIB::ZLIB fmt::fmt
                      ${CMAKE_DL_LIBS})

add_library(certicut_mpi MODULE certicut/distributed/mpi/mpi_transport.cpp)
set_target_properties(certicut_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(certicut_mpi PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(certicut_mpi PRIVATE MPI::MPI_CXX)
