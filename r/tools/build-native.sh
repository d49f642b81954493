#!/bin/sh
# Builds the Rust library as libmztab_r.a. It runs in `src`.
#
# `workspace` has links to the crates that it needs, which `R CMD build` turns into copies. With the
# crate in `rust` they make a workspace of their own, so the package builds anywhere.
# MZTAB_CARGO_PROFILE=dev builds it faster, and CARGO_TARGET_DIR keeps what was built.
set -eu
PATH=$PATH:$HOME/.cargo/bin
if ! command -v cargo >/dev/null; then
  echo "mztab needs Rust 1.95 or later to build; see https://rustup.rs" >&2
  exit 1
fi

trap 'rm -rf build' EXIT
rm -rf build
cp -RLp workspace build
cp -Rp rust build/r
sed -e 's/^members = .*/members = ["r"]/' -e '/^default-members/d' workspace/Cargo.toml >build/Cargo.toml

profile=${MZTAB_CARGO_PROFILE:-release}
target=${CARGO_TARGET_DIR:-build/target}
cargo build --manifest-path build/Cargo.toml --profile "$profile" --target-dir "$target"
if [ "$profile" = dev ]; then folder=debug; else folder=$profile; fi
cp "$target/$folder/libmztab_r.a" .
