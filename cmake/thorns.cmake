# Compiles the thorns of the thorn list. Sets thorn_targets and thorn_folders.

get_filename_component(thorn_list "${NOPAL_THORNLIST}" ABSOLUTE BASE_DIR "${PROJECT_SOURCE_DIR}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${thorn_list}")
file(STRINGS "${thorn_list}" lines ENCODING UTF-8)
set(thorn_folders "")
foreach(line IN LISTS lines)
  string(REGEX REPLACE "#.*" "" line "${line}")
  string(STRIP "${line}" line)
  if(line STREQUAL "")
    continue()
  endif()
  get_filename_component(folder "${line}" ABSOLUTE BASE_DIR "${PROJECT_SOURCE_DIR}/thorns")
  if(NOT EXISTS "${folder}/interface.yaml")
    message(FATAL_ERROR "${thorn_list} names ${line}, but there is no ${folder}/interface.yaml")
  endif()
  list(APPEND thorn_folders "${folder}")
endforeach()
list(REMOVE_DUPLICATES thorn_folders)

# Turns interface files into headers, glue and a list function, under `output`.
function(nopal_compile_interfaces target output)
  set(products "${output}/thorn_list.cpp")
  foreach(file IN LISTS ARGN)
    file(STRINGS "${file}" name REGEX "^name:")
    string(REGEX REPLACE "^name: *([A-Za-z0-9_]+).*" "\\1" name "${name}")
    list(APPEND products "${output}/${name}/interface.hpp" "${output}/${name}/glue.cpp")
  endforeach()
  add_custom_command(
    OUTPUT "${output}/stamp"
    BYPRODUCTS ${products}
    COMMAND nopal-interface-compiler "${output}" ${ARGN}
    COMMAND "${CMAKE_COMMAND}" -E touch "${output}/stamp"
    DEPENDS nopal-interface-compiler ${ARGN}
    COMMENT "Compiling interface files"
    VERBATIM)
  add_custom_target(${target} DEPENDS "${output}/stamp")
endfunction()

# A thorn sees its own sources, and what the thorns that it requires or implements export.
function(nopal_use_thorn target folder)
  target_include_directories(${target} PRIVATE "${folder}/src" "${folder}/include")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folder}/interface.yaml")
  file(STRINGS "${folder}/interface.yaml" needs REGEX "^(requires|implements):")
  foreach(other IN LISTS thorn_folders)
    get_filename_component(name "${other}" NAME)
    if(EXISTS "${other}/include" AND "${needs};" MATCHES "[^A-Za-z0-9_]${name}[^A-Za-z0-9_]")
      target_include_directories(${target} PRIVATE "${other}/include")
    endif()
  endforeach()
  target_link_libraries(${target} PRIVATE nopal_scheduler)
  add_dependencies(${target} nopal_headers)
endfunction()

list(TRANSFORM thorn_folders APPEND /interface.yaml OUTPUT_VARIABLE interface_files)
nopal_compile_interfaces(nopal_headers "${generated}" "${PROJECT_SOURCE_DIR}/scheduler/interface.yaml" ${interface_files})

set(thorn_targets "")
foreach(folder IN LISTS thorn_folders)
  get_filename_component(name "${folder}" NAME)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/src/*.cpp")
  add_library(thorn_${name} OBJECT ${sources} "${generated}/${name}/glue.cpp")
  nopal_use_thorn(thorn_${name} "${folder}")
  target_precompile_headers(thorn_${name} REUSE_FROM nopal_scheduler)
  list(APPEND thorn_targets thorn_${name})
endforeach()
