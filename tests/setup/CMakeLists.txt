foreach(check SerialKokkosIsRefused KokkosMustSuitTheGpu MissingProgramsAreNamed)
  add_test(NAME setup.${check}
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} "${CMAKE_COMMAND}")
endforeach()
add_test(NAME setup.GpuCheckReportsEachCase COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/gpu-check")
add_test(NAME setup.EngineKeepsItsHabits COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/habits")
