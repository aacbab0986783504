name: ograde
description: Checks an assignment's answers, and that its cost grows as each exercise demands
inputs:
  path:
    description: The folder or file to check
    default: .
  packages:
    description: The Debian packages of the languages in use, with spaces between
    default: python3 g++ default-jdk-headless ocaml-nox
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        digest=$(find Cargo.* build.rs src reference exercises -type f -print0 | sort -z | xargs -0 sha256sum | sha256sum)
        echo "digest=${digest:0:32}" >>"$GITHUB_OUTPUT"
    - uses: actions/cache@v5
      with:
        path: |
          ~/.cache/ograde
          ~/.local/share/ograde
        key: ograde-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.digest }}
    - shell: bash
      env:
        PACKAGES: ${{ inputs.packages }}
      run: |
        read -ra packages <<<"valgrind gcc binutils $PACKAGES"
        if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
          as_root=()
          ((EUID == 0)) || as_root=(sudo)
          "${as_root[@]}" apt-get update -qq
          "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}"
        fi
    - shell: bash
      env:
        SUBMISSION: ${{ inputs.path }}
      run: |
        root=$HOME/.local/share/ograde
        [[ -x $root/bin/ograde ]] || cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$root"
        "$root/bin/ograde" check --format github -- "$SUBMISSION"
