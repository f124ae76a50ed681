# Copies the notices of what is linked in, from the Debian packages that it came from. A package
# must not go out without one, so a missing file is an error.
function(drsc_copy_notices folder)
  file(MAKE_DIRECTORY ${folder}/notices)
  foreach(package IN LISTS ARGN)
    set(notice /usr/share/doc/${package}/copyright)
    if(NOT EXISTS ${notice})
      message(FATAL_ERROR "There is no ${notice}. Packages are made on Debian, from its libraries.")
    endif()
    string(REGEX REPLACE "-dev$" "" name ${package})
    file(COPY_FILE ${notice} ${folder}/notices/${name})
  endforeach()
endfunction()
