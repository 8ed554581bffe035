include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS sudokugen EXPORT sudokugen INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/sudokugen TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sudokugen)
install(EXPORT sudokugen NAMESPACE sudokugen:: FILE sudokugenConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(sudokugenConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/sudokugenConfigVersion.cmake DESTINATION ${package_dir})

# Relative to the file itself, so that it is right under any prefix.
file(RELATIVE_PATH headers_from_libdir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/sudokugen.pc.in sudokugen.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sudokugen.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
