install(TARGETS ledcade RUNTIME DESTINATION bin)
foreach(folder machines support examples)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/${folder} DESTINATION lib/ledcade)
endforeach()
