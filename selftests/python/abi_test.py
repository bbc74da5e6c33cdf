# SPDX-License-Identifier: MIT
"""The package's copy of the C interface, against the installed headers and libraries."""
import ctypes
import os
import re
import subprocess
import sys

import j1708
from j1708 import _bus_abi, _sign_abi
from j1708._loader import Library
from rig import Case, output

NAMES = {**vars(_bus_abi), **vars(_sign_abi)}
STRUCTURES = [each for each in NAMES.values()
              if isinstance(each, type) and ctypes.Structure in each.__bases__]
CONSTANTS = {name: value for name, value in NAMES.items() if re.match("(J1708|J1587|SIGN)_", name)}
LIBRARIES = [each for each in NAMES.values() if isinstance(each, Library)]

# fits<C's type, ours> allows for const, for enums, and for void * in place of any pointer.
# long and long long are one type to ctypes where they have one size, so each is a "whole".
PRELUDE = """
#include <cstddef>
#include <type_traits>
#include <j1708/j1587_decoder.h>
#include <j1708/j1587_scanner.h>
#include <j1708/log.h>
#include <sign.h>
#include <sign/picture.h>
using namespace std;

template <class C, class Ours> struct like : is_same<C, Ours> {};
template <class C, class Ours> constexpr bool fits = like<remove_cv_t<C>, Ours>::value;
template <class C, class Ours> requires is_enum_v<C>
struct like<C, Ours> : is_same<underlying_type_t<C>, Ours> {};
template <class C, class Ours>
struct like<C *, Ours *> : bool_constant<is_void_v<Ours> || fits<C, Ours>> {};
template <class C, class Ours, size_t N> struct like<C[N], Ours[N]> : like<C, Ours> {};
template <class R, class... A, class S, class... B> requires (sizeof...(A) == sizeof...(B))
struct like<R(A...), S(B...)> : bool_constant<fits<R, S> && (fits<A, B> && ...)> {};
template <size_t Size, bool Signed> struct whole {};
template <class C, size_t Size, bool Signed> requires is_integral_v<C>
struct like<C, whole<Size, Signed>>
    : bool_constant<sizeof(C) == Size && is_signed_v<C> == Signed> {};
template <class T> using pointer = T *;
template <class T, size_t N> using array_of = T[N];
"""

SIMPLE = {"?": "bool", "c": "char", "B": "unsigned char", "H": "unsigned short", "i": "int",
          "I": "unsigned", "d": "double", "z": "char *", "P": "void *"}


def function_type(result, arguments):
    return f"{c_type(result)}({', '.join(map(c_type, arguments))})"


def c_type(ours):
    if ours is None:
        return "void"
    if issubclass(ours, ctypes.Structure):
        return f"struct {ours.__name__}"
    if issubclass(ours, ctypes.Array):
        return f"array_of<{c_type(ours._type_)}, {ours._length_}>"
    if issubclass(ours, ctypes._Pointer):
        return f"pointer<{c_type(ours._type_)}>"
    if issubclass(ours, ctypes._CFuncPtr):
        return f"pointer<{function_type(ours._restype_, ours._argtypes_)}>"
    return SIMPLE.get(ours._type_) or f"whole<{ctypes.sizeof(ours)}, {int(ours(-1).value < 0)}>"


def layout_of(structure):
    tag = c_type(structure)
    yield f"sizeof({tag}) == {ctypes.sizeof(structure)}"
    for name, ours in structure._fields_:
        yield f"offsetof({tag}, {name}) == {getattr(structure, name).offset}"
        yield f"fits<decltype((({tag} *)0)->{name}), {c_type(ours)}>"


def prototype_of(name, result, *arguments):
    return f"fits<decltype({name}), {function_type(result, arguments)}>"


def complaints(claims):
    source = PRELUDE + "".join(f'static_assert({claim}, "{claim}");\n' for claim in claims)
    compiler = subprocess.run(["c++", "-std=c++20", "-I", os.environ["J1708_INCLUDE"], "-x", "c++",
                               "-fsyntax-only", "-"], input=source, text=True, capture_output=True)
    return [line for line in compiler.stderr.splitlines() if "error" in line]


class Headers(Case):
    def test_each_structure_has_the_layout_and_the_types_of_c(self):
        self.assertGreater(len(STRUCTURES), 20)
        self.assertEqual(complaints(claim for each in STRUCTURES for claim in layout_of(each)), [])

    def test_each_constant_has_its_value(self):
        self.assertGreater(len(CONSTANTS), 50)
        self.assertEqual(complaints(f"{name} == {value}" for name, value in CONSTANTS.items()), [])

    def test_each_function_has_its_prototype(self):
        self.assertEqual(len(LIBRARIES), 4)
        self.assertEqual(complaints(prototype_of(name, *types) for each in LIBRARIES
                                    for name, types in each.prototypes.items()), [])

    def test_a_mistake_is_caught(self):
        def face(*fields):
            return layout_of(type("sign_face", (ctypes.Structure,), {"_fields_": fields}))

        width, height, has_colours = _sign_abi.sign_face._fields_
        for claims in (face(height, width, has_colours), face(width, height),
                       face(("width", ctypes.c_uint), height, has_colours),
                       [prototype_of("j1708_get_fd", ctypes.c_int)],
                       [prototype_of("j1708_get_fd", ctypes.c_long, ctypes.c_void_p)],
                       [prototype_of("j1708_get_fd", ctypes.c_int, ctypes.c_char_p)]):
            self.assertIn("static assertion failed", " ".join(complaints(claims)))


class Installation(Case):
    def test_it_has_the_version_of_the_tools(self):
        self.assertEqual(output("j1708dump", "--version").split()[-1], j1708.__version__)

    def test_a_missing_library_is_named_with_its_package(self):
        with self.assertRaisesRegex(ImportError, "libabsent.so.0.*package absent0.*make install"):
            Library("libabsent", "absent0", call=(None,)).call()

    def test_an_older_library_is_refused(self):
        with self.assertRaisesRegex(ImportError, "this release or a later one.*j1708_newer"):
            Library("libj1708", "libj1708-0", j1708_newer=(None,)).load()

    def test_the_import_says_what_to_install(self):
        result = subprocess.run([sys.executable, "-c", "import j1708"], text=True,
                                capture_output=True, env={**os.environ, "LD_LIBRARY_PATH": ""})
        if not result.returncode:
            self.skipTest("this system has libj1708 installed")
        self.assertRegex(result.stderr, "ImportError: .*Debian package libj1708-0")
