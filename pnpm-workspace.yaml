packages: [packages/*, apps/*]
engineStrict: true # catches indirect dependencies that dropped Node 20
shellEmulator: true
updateNotifier: false
lockfileIncludeTarballUrl: false
catalog:
  zod: ^4.6.7
ignoredBuiltDependencies: ["@serialport/bindings-cpp", esbuild] # their prebuilt binaries are inside the packages
