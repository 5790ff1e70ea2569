# What each folder may include; docs/architecture.md says why. Linking alone would not tell, as headers need no library.
# The build runs this as a script, with ROOT and STAMP, on the files that changed since it last passed.

set(schema "core|study/(toml|schema|results)")
set(keys "${schema}|(structure|analyses|drivers)/([a-z_]+/)*(keys|warnings|list)")
set(engine "core|platform|catalogue|geometry|properties|study")
set(computing "${engine}|statics|elasticity|structure")

# Pairs of a file's path and the paths that it may include. The first pair that fits a file holds.
set(rules
  "core/"                        "core"
  "platform/"                    "core|platform"
  "catalogue/"                   "core|catalogue"
  "geometry/"                    "core|platform|geometry"
  "properties/"                  "core|properties"
  "statics/"                     "core|platform|statics"
  "elasticity/"                  "core|platform|elasticity"
  "mesher/"                      "core|platform|geometry/volume/mesher_protocol|mesher"
  "study/(toml|schema|results)/" "${schema}|platform"
  "study/"                       "${engine}"
  "report/"                      "${schema}|platform|report"
  ".*/keys[.]"                   "${keys}"
  "structure/"                   "${computing}"
  "analyses/[a-z_]+/report/"     "${computing}|report|analyses"
  "analyses/"                    "${computing}|analyses"
  "drivers/([a-z_]+/)?report/"   "${computing}|report|analyses|drivers"
  "drivers/"                     "${computing}|analyses|drivers"
  "library/"                     "${engine}|analyses|drivers|library"
  "plugin/forms[./]"             "${keys}|platform|plugin/(forms|protocol)"
  "plugin/"                      "${computing}|report|analyses|drivers|plugin"
  "cli/"                         "${computing}|report|analyses|drivers|plugin|cli"
  "ui/panels/"                   "${schema}|platform|plugin|ui/panels"
  "ui/"                          "${schema}|platform|geometry|plugin|ui")

set(folders core platform catalogue geometry properties statics elasticity mesher study report structure analyses drivers library plugin cli ui)

if(NOT CMAKE_SCRIPT_MODE_FILE)
  list(TRANSFORM folders APPEND "/*.?pp")
  file(GLOB_RECURSE layered CONFIGURE_DEPENDS ${folders})
  add_custom_command(OUTPUT layers.stamp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DSTAMP=${PROJECT_BINARY_DIR}/layers.stamp -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${layered} ${CMAKE_CURRENT_LIST_FILE}
    COMMENT "Checking what each folder includes")
  add_custom_target(guldin_layers ALL DEPENDS layers.stamp)
  return()
endif()

list(TRANSFORM folders REPLACE ".+" "${ROOT}/\\0/*.?pp")
file(GLOB_RECURSE files RELATIVE ${ROOT} ${folders})
foreach(file IN LISTS files)
  if(NOT ${ROOT}/${file} IS_NEWER_THAN ${STAMP} AND NOT ${CMAKE_CURRENT_LIST_FILE} IS_NEWER_THAN ${STAMP})
    continue()
  endif()
  set(rest ${rules})
  list(POP_FRONT rest path allowed)
  while(NOT file MATCHES "^${path}")
    list(POP_FRONT rest path allowed)
  endwhile()
  file(STRINGS ${ROOT}/${file} includes REGEX "^#include \"[a-z]+/")
  foreach(include IN LISTS includes)
    # The report/ folder of an analysis is only for those that may use report/ itself.
    if(NOT include MATCHES "\"(${allowed})[/.]" OR (include MATCHES "/report/" AND NOT allowed MATCHES "report"))
      string(APPEND faults "\n  ${file} may not ${include}")
    endif()
  endforeach()
endforeach()
if(faults)
  message(FATAL_ERROR "These includes break the layers of cmake/Layers.cmake:${faults}")
endif()
file(TOUCH ${STAMP})
