# Compiles the sources of each folder together. Most of a file's time goes into the same headers, in
# the compiler and in clang-tidy alike. So names in anonymous namespaces are unique within a folder.
function(certicut_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CERTICUT_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
