# What `cmake --install` installs, and how `cpack` packs it.

include(GNUInstallDirs)

install(TARGETS tipls)
install(DIRECTORY examples DESTINATION "${CMAKE_INSTALL_DOCDIR}")
