name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  HVAC_REQUIRE_TOOLS: "1"
  TURBO_TELEMETRY_DISABLED: "1"

jobs:
  package:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
        package:
          [
            btsnoop,
            cli,
            core,
            crypto,
            dashboard,
            esphome,
            ge-appliance,
            gea2-erd-client,
            gea2-framing,
            gea3-erd-client,
            gree,
            hub,
            matter,
            mqtt,
            server,
            automation,
            service,
            transports,
            vmi,
            vmi-codec,
          ]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      # Tests make network and mount namespaces, which Ubuntu forbids to ordinary users.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/install-tools
      - run: npm run bootstrap
      - run: npx pnpm --filter @hvac/${{ matrix.package }} build
      - run: npx pnpm --filter @hvac/${{ matrix.package }} test
      - run: npx pnpm --filter @hvac/${{ matrix.package }} lint

  whole:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the install tests clone this checkout
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      # This installs the system tools too, among them buildah for the image and nginx for the proxy tests.
      - run: .ci/run
