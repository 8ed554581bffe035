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

install(TARGETS sudokugen_cli)
install(FILES ${PROJECT_BINARY_DIR}/tools/describe/sudokugen.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/tools/describe/sudokugen.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME sudokugen)
install(PROGRAMS tools/slurm/submit tools/slurm/shard.sbatch tools/slurm/verify.sbatch
  DESTINATION ${CMAKE_INSTALL_DATADIR}/sudokugen/slurm)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sudokugen authors" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "A command and a C++20 library. Grids are exactly uniform up to 9x9,\nand reach 65025x65025.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "xxhash, zstd")
include(CPack)
