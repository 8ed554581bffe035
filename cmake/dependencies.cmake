# tools/setup installs all of these from Debian's packages.
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_path(PCG_INCLUDE_DIR pcg_random.hpp REQUIRED)
