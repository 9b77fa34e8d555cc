"""An installed LatticeGas serves a user who is not root, once the checkout is gone."""

from manual import ROOT, snippets

USE = """
cp tests/install/use "$HOME"
mount -t tmpfs tmpfs "$PWD"
cd "$HOME"
setpriv --reuid=nobody --regid=nogroup --clear-groups ./use "$prefix"

mkdir project
printf %s "$1" >project/CMakeLists.txt
printf %s "$2" >project/main.cpp
cmake -S project -B project/build -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
cmake --build project/build
project/build/separate | grep -E '^0\\.[789]'
"""
PROJECT = [snippets(ROOT / "docs" / "python.md", kind)[0] for kind in ("cmake", "cpp")]


def test_the_packages_need_no_variable_and_leave_nothing_behind(shell):
    install = """
        sudo apt-get install --no-install-recommends "$(./run package)"
        tests/install/use-pip "$PWD"/build/latticegas-*.whl
        prefix=/usr
    """
    remove = """
        pvpython -c 'import latticegas'
        sudo apt-get remove -y latticegas
        [[ -z $(find /usr/{bin,include,lib,share,share/doc} -maxdepth 2 -iname '*latticegas*') ]]
    """
    shell(install + USE + remove, *PROJECT)


def test_a_prefix_needs_one_variable_and_may_be_moved(shell):
    install = """
        cmake --install build/default --prefix "$HOME/first"
        prefix="$HOME/a prefix"
        mv "$HOME/first" "$prefix"
        export PV_PLUGIN_PATH=$prefix/lib/LatticeGas
    """
    shell(install + USE, *PROJECT)
