# find_package(glsc) gives glsc::glsc, the shared library, and glsc::static.
if(TARGET glsc::glsc)
  return()
endif()

# Links are followed first, since /lib may be one to /usr/lib.
get_filename_component(_glsc_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_glsc_prefix "${_glsc_prefix}/../../.." ABSOLUTE)

add_library(glsc::glsc SHARED IMPORTED)
set_target_properties(glsc::glsc PROPERTIES
  IMPORTED_LOCATION "${_glsc_prefix}/lib/libGLSC.so.1"
  IMPORTED_SONAME libGLSC.so.1
  INTERFACE_LINK_LIBRARIES m)

add_library(glsc::static STATIC IMPORTED)
set_target_properties(glsc::static PROPERTIES
  IMPORTED_LOCATION "${_glsc_prefix}/lib/libGLSC.a"
  INTERFACE_LINK_LIBRARIES "m;dl;pthread")

set_target_properties(glsc::glsc glsc::static PROPERTIES
  INTERFACE_INCLUDE_DIRECTORIES "${_glsc_prefix}/include;${_glsc_prefix}/include/GLSC/compat")
unset(_glsc_prefix)
