# What `cmake --install` installs, and how `cpack` packs it.

include(GNUInstallDirs)

install(TARGETS tipls)
install(DIRECTORY docs examples DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)

install(FILES "${notices}" DESTINATION "${CMAKE_INSTALL_DOCDIR}")

configure_file(packaging/tipls.1.in tipls.1 @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/tipls.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/completion.bash RENAME tipls
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

# Under /usr, /usr/local and ~/.local, Neovim loads what is in this folder without being told.
install(DIRECTORY editors/neovim/
    DESTINATION "${CMAKE_INSTALL_DATADIR}/nvim/site/pack/tipls/start/tipls"
    PATTERN test EXCLUDE
    PATTERN .luacheckrc EXCLUDE)
install(FILES editors/helix/languages.toml DESTINATION "${CMAKE_INSTALL_DOCDIR}/editors/helix")
install(FILES editors/emacs/tip-mode.el DESTINATION "${CMAKE_INSTALL_DATADIR}/emacs/site-lisp")

set(CPACK_PACKAGE_CONTACT "The tipls project")
set(CPACK_PACKAGE_VENDOR "The tipls project")
string(TOLOWER "tipls-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}"
    CPACK_PACKAGE_FILE_NAME)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, neovim (>= 0.7)")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Shows dataflow analysis in the editor for the teaching languages TIP, SIP and
WHILE, and checks, runs and optimises their programs on the command line.")

find_program(TIPLS_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(WIN32)
    set(CPACK_GENERATOR ZIP)
elseif(TIPLS_DPKG_SHLIBDEPS)
    set(CPACK_GENERATOR TGZ DEB)
else()
    set(CPACK_GENERATOR TGZ)
endif()

include(CPack)
