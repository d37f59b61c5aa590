# Installing, and the Debian package. Many programs have the names of Kaldi's, so they stay off the
# PATH, beside the recipes, and the one command `quorum` reaches both.
include(GNUInstallDirs)
set(home ${CMAKE_INSTALL_LIBEXECDIR}/quorum)
set(manual ${CMAKE_INSTALL_DATAROOTDIR}/doc/quorum)

get_property(programs DIRECTORY bin PROPERTY BUILDSYSTEM_TARGETS)
install(TARGETS ${programs} RUNTIME DESTINATION ${home}/programs)

set(readable OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
install(DIRECTORY egs DESTINATION ${home}
        PATTERN "*.md" EXCLUDE
        PATTERN work EXCLUDE  # Left by a recipe that was started from its own folder.
        PATTERN "*.sh" PERMISSIONS ${readable} OWNER_EXECUTE GROUP_EXECUTE WORLD_EXECUTE)

# A relative link, so that the installed tree can be moved.
file(RELATIVE_PATH command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/quorum/egs/utils/quorum.sh)
file(CREATE_LINK ${command} ${PROJECT_BINARY_DIR}/quorum SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/quorum TYPE BIN)

# The pages keep their places relative to one another, for their links' sake.
file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS README.md LICENSE docs/* egs/*/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page PARENT_PATH folder)
  install(FILES ${page} DESTINATION ${manual}/${folder})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME quorum)
set(CPACK_PACKAGE_CONTACT "The Quorum project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "toolkit for speech recognisers that are trained to be combined")
set(CPACK_PACKAGE_DESCRIPTION
    "Quorum trains speech recognisers whose errors differ, and lets them vote.
Its programs read and write Kaldi's files, and are run through the command quorum.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps adds the libraries that are linked. The scripts' other tools are essential packages.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "bash (>= 5.1), mawk | awk")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, slurm-client")
include(CPack)
