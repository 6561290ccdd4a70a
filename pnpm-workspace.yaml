packages: [packages/*, apps/*]
engineStrict: true # catches indirect dependencies that dropped Node 20
shellEmulator: true
updateNotifier: false
lockfileIncludeTarballUrl: false
catalog:
  zod: ^4.6.7
ignoredBuiltDependencies: [
    "@serialport/bindings-cpp",
    "@stoprocent/bluetooth-hci-socket",
    "@stoprocent/noble",
    esbuild,
    usb,
  ] # their prebuilt binaries are inside the packages
overrides:
  dbus-next>usocket: "-" # it has to be compiled, and BlueZ's bus works without it
  light-my-request: ~6.6.0 # later ones need Node 22
  xml2js>sax: ^1.4.1 # later ones need Node 22
