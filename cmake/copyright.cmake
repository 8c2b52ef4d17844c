# The file `copyright`: our licence, and the notices of the libraries whose code is inside what we
# install. Those are taken from the packages that it was built with, so they fit their versions.

block()
  file(READ ${PROJECT_SOURCE_DIR}/LICENSE text)
  string(REPEAT "=" 80 rule)
  foreach(library
      "Dear ImGui|MIT|libimgui-dev"
      "CLI11|BSD-3-Clause|libcli11-dev"
      "JSON for Modern C++|MIT|nlohmann-json3-dev"
      "{fmt}|MIT|libfmt-dev"
      "toml++|MIT|libtomlplusplus-dev"
      "stb|MIT or public domain|libstb-dev"
      "Boost|BSL-1.0|libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev"
      "Verilator's run-time library, in the FPGA modules and support/|Artistic-2.0, of the two that it offers|verilator")
    string(REPLACE "|" ";" library "${library}")
    list(POP_FRONT library name licence package)
    string(APPEND text "\n${rule}\nIt contains code of ${name}.\nLicence: ${licence}.\n${rule}\n\n")
    if(EXISTS /usr/share/doc/${package}/copyright)
      file(READ /usr/share/doc/${package}/copyright notice)
      string(APPEND text "${notice}")
    else()
      string(APPEND text "This system does not have its notice; see its source.\n")
    endif()
  endforeach()
  file(WRITE ${PROJECT_BINARY_DIR}/copyright "${text}")
endblock()
