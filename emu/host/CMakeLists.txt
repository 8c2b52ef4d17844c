set(processor ${CMAKE_SYSTEM_PROCESSOR}.cpp)
if(NOT EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${processor})
  message(FATAL_ERROR "ledcade runs on x86-64 and AArch64 hosts")
endif()
ledcade_layer(host
  SOURCES child_process.cpp descriptor.cpp empty_loop_watch.cpp fiber.cpp file_calls.cpp
          loaded_module.cpp mappings.cpp this_process.cpp trap_watch.cpp ${processor}
  USES Boost::context ${CMAKE_DL_LIBS})
