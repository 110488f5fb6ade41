# shellcheck shell=bash disable=SC2154
# The part of ./simoom that only a checkout has: it builds the sources when they have changed.

# By content, since a checkout or a copy changes the times of files.
source_checksum() (
    cd "$root" || exit
    shopt -s nullglob
    find pom.xml .mvn ./*/pom.xml ./*/src/main clients/*/pom.xml clients/*/src/main -type f -exec cksum {} + |
        LC_ALL=C sort | checksum
)

check_maven() {
    local advice='Install it (on Debian or Ubuntu: apt install maven).' version
    command -v mvn >/dev/null || fail "Simoom has to be built first, which needs Maven 3.8 or later. $advice"
    version=$(mvn -B --version 2>&1) || fail "Maven does not run: $version"
    if [[ $version =~ Maven\ ([0-9]+)\.([0-9]+) ]] && ((100 * BASH_REMATCH[1] + BASH_REMATCH[2] < 308)); then
        fail "Simoom needs Maven 3.8 or later, but mvn is ${BASH_REMATCH[0]}. $advice"
    fi
}

# Each build has a folder of its own that never changes, so no later build can disturb a run.
build() {
    local log=$builds/build.log jars=$root/cli/target/launcher/lib old
    check_maven
    echo "Building Simoom; the first time takes a minute or two. The log is $log" >&2
    rm -rf "$jars"
    if ! (cd "$root" && mvn -B -Dmaven.test.skip -Dbuild.folder=target/launcher -Plauncher \
        -pl cli -am package) </dev/null >"$log" 2>&1 9>&-; then
        { grep -m 20 '^\[ERROR\] .' "$log" || tail -n 20 "$log"; } >&2
        fail "the build failed. The whole log is $log"
    fi
    [[ $app == *-"$(source_checksum)" ]] || fail "the sources changed during the build. Run the command again."
    for old in "$builds"/build-*; do
        if [[ -d $old/lib ]] && lock -n 7 7<"$old/lib"; then
            rm -rf "$old"
        fi
    done
    mkdir -p "$app"
    mv "$jars" "$app/lib"
}

# Sets app to the folder whose lib holds the jars of today's sources.
find_or_make_build() {
    local builds=$root/target/launcher
    app=$builds/build-$(source_checksum)
    if [[ ! -d $app/lib ]]; then
        { mkdir -p "$builds" && [[ -w $builds ]]; } 2>/dev/null ||
            fail "Simoom has to be built first, but you cannot write to $builds. Run it once as the owner, or use a copy."
        {
            if command -v flock >/dev/null && ! lock -n 9; then
                echo "Waiting for another build of Simoom in $root" >&2
                lock 9 || :
            fi
            [[ -d $app/lib ]] || build
        } 9>"$builds/lock"
    fi
    # The JVM inherits this lock, which keeps later builds from deleting its jars.
    exec 8<"$app/lib"
    lock -s 8 || :
}
